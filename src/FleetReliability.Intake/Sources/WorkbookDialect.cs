using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FleetReliability.Intake.Sources;

/// <summary>What an xlsx workbook says of itself, and a copy of it in the one dialect that the library reads.</summary>
/// <param name="CountsFrom1904">Its day numbers start in 1904, as on old Macs.</param>
/// <param name="IsUncalculated">The program that wrote it left its formulas to whoever opens it.</param>
/// <param name="NeedsCopy">It is Strict, or says "true" for 1904 or a hidden row, where the library knows only "1".</param>
internal sealed record WorkbookDialect(bool CountsFrom1904, bool IsUncalculated, bool NeedsCopy)
{
    private const string StrictRoot = "http://purl.oclc.org/ooxml/";

    private static readonly (string Strict, string Transitional)[] Namespaces =
    [
        ($"{StrictRoot}spreadsheetml/main", "http://schemas.openxmlformats.org/spreadsheetml/2006/main"),
        ($"{StrictRoot}officeDocument/relationships", "http://schemas.openxmlformats.org/officeDocument/2006/relationships"),
    ];

    public static WorkbookDialect Of(ZipArchive archive)
    {
        using var stream = archive.Entries.First(IsWorkbook).Open();
        var root = XDocument.Load(XmlReader.Create(stream)).Root!;
        string? Setting(string element, string name) =>
            root.Elements().FirstOrDefault(each => each.Name.LocalName == element)?.Attribute(name)?.Value.Trim();

        var epoch = Setting("workbookPr", "date1904");
        var isStrict = root.Name.NamespaceName.StartsWith(StrictRoot, StringComparison.Ordinal);
        return new WorkbookDialect(
            CountsFrom1904: epoch is "1" or "true",
            IsUncalculated: Setting("calcPr", "fullCalcOnLoad") is "1" or "true",
            NeedsCopy: isStrict || epoch == "true" || archive.Entries.Any(SpellsOutHidden));
    }

    public static bool IsWorkbook(ZipArchiveEntry entry) =>
        entry.FullName.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase);

    /// <summary>The XML parts alone, which hold all the cells.</summary>
    public static byte[] Copy(ZipArchive archive)
    {
        using var content = new MemoryStream();
        using (var copy = new ZipArchive(content, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in archive.Entries.Where(entry => Path.GetExtension(entry.FullName) is ".xml" or ".rels"))
            {
                using var source = part.Open();
                using var target = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                using var reader = XmlReader.Create(source);
                using var writer = XmlWriter.Create(target, new() { NewLineHandling = NewLineHandling.Entitize });
                Translate(reader, writer);
            }
        }

        return content.ToArray();
    }

    private static bool SpellsOutHidden(ZipArchiveEntry entry)
    {
        var wanted = "hidden=\"true\""u8;
        using var stream = entry.FullName.Contains("worksheets/", StringComparison.Ordinal) ? entry.Open() : Stream.Null;
        var buffer = new byte[1 << 16];
        while (stream.ReadAtLeast(buffer.AsSpan(wanted.Length), buffer.Length - wanted.Length, throwOnEndOfStream: false) is > 0 and var read)
        {
            if (buffer.AsSpan(0, wanted.Length + read).IndexOf(wanted) >= 0)
            {
                return true;
            }

            buffer.AsSpan(read, wanted.Length).CopyTo(buffer);
        }

        return false;
    }

    private static void Translate(XmlReader reader, XmlWriter writer)
    {
        while (reader.Read())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    TranslateElement(reader, writer);
                    break;
                case XmlNodeType.EndElement:
                    writer.WriteFullEndElement();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace or XmlNodeType.Whitespace
                    when reader.Depth > 0:
                    writer.WriteString(reader.Value);
                    break;
            }
        }
    }

    private static void TranslateElement(XmlReader reader, XmlWriter writer)
    {
        var isEmpty = reader.IsEmptyElement;
        writer.WriteStartElement(reader.Prefix, reader.LocalName, Transitional(reader.NamespaceURI));
        while (reader.MoveToNextAttribute())
        {
            var value = reader is { LocalName: "date1904" or "hidden" } && reader.Value.Trim() == "true" ? "1" : Transitional(reader.Value);
            writer.WriteAttributeString(reader.Prefix, reader.LocalName, Transitional(reader.NamespaceURI), value);
        }

        if (isEmpty)
        {
            writer.WriteEndElement();
        }
    }

    private static string Transitional(string address) => !address.StartsWith(StrictRoot, StringComparison.Ordinal)
        ? address
        : Namespaces.Aggregate(address, (text, pair) => text.Replace(pair.Strict, pair.Transitional, StringComparison.Ordinal));
}
