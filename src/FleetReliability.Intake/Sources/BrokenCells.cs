using System.Buffers.Binary;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FleetReliability.Intake.Sources;

/// <summary>
/// A workbook's error values, and its formulas that were never calculated. The library gives both as blanks, and a blank in place of a
/// failure date would make a survivor. Sheets, rows and columns count from 0.
/// </summary>
internal sealed class BrokenCells : Dictionary<(int Sheet, int Row, int Column), string>
{
    public const string Uncalculated = "=(not calculated)";

    /// <param name="isUncalculated">Whether a formula's stored 0 or blank only holds the place of its value.</param>
    public static BrokenCells OfXlsx(ZipArchive archive, bool isUncalculated)
    {
        IEnumerable<XElement> Elements(string part, string name)
        {
            using var stream = archive.Entries.First(entry => entry.FullName.EndsWith(part, StringComparison.OrdinalIgnoreCase)).Open();
            return XDocument.Load(XmlReader.Create(stream)).Descendants().Where(element => element.Name.LocalName == name);
        }

        var targets = Elements("workbook.xml.rels", "Relationship")
            .ToDictionary(link => (string)link.Attribute("Id")!, link => (string)link.Attribute("Target")!);
        var found = new BrokenCells();
        foreach (var (sheet, element) in Elements("workbook.xml", "sheet").Index())
        {
            var target = targets.GetValueOrDefault(element.Attributes().First(attribute => attribute.Name.LocalName == "id").Value)?.TrimStart('/');
            if (archive.Entries.FirstOrDefault(entry => target is not null && entry.FullName.EndsWith(target, StringComparison.OrdinalIgnoreCase)) is { } part)
            {
                using var stream = part.Open();
                using var xml = XmlReader.Create(stream);
                found.Scan(sheet, xml, isUncalculated);
            }
        }

        return found;
    }

    /// <summary>Looks for the BOF, BOOLERR and FORMULA records of [MS-XLS] by their bytes. A chance match lands on a cell that has a value.</summary>
    public static BrokenCells OfXls(ReadOnlySpan<byte> content)
    {
        var (found, sheet) = (new BrokenCells(), -1);
        for (; !content.IsEmpty; content = content[1..])
        {
            sheet += content is [0x09, 0x08, 0x10, 0, 0, 0x06, 0x10, 0, ..] ? 1 : 0;
            var code = content switch
            {
                [0x05, 0x02, 0x08, 0, _, _, _, 0, _, _, var constant, 1, ..] => constant,
                [0x06, 0, _, _, _, _, _, 0, _, _, 2, _, var result, _, _, _, 0xFF, 0xFF, ..] => result,
                _ => -1,
            };
            if (code switch
            {
                0 => "#NULL!",
                7 => "#DIV/0!",
                15 => "#VALUE!",
                23 => "#REF!",
                29 => "#NAME?",
                36 => "#NUM!",
                42 => "#N/A",
                _ =>
                null
            } is { } error)
            {
                found[(sheet, BinaryPrimitives.ReadUInt16LittleEndian(content[4..]), content[6])] = error;
            }
        }

        return found;
    }

    private void Scan(int sheet, XmlReader xml, bool isUncalculated)
    {
        var (row, column, type) = (-1, -1, (string?)null);
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "row":
                    (row, column) = (int.TryParse(xml.GetAttribute("r"), out var number) ? number - 1 : row + 1, -1);
                    break;
                case "c":
                    var letters = xml.GetAttribute("r")?.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (26 * sum) + letter - 'A' + 1);
                    (column, type) = (letters - 1 ?? column + 1, xml.GetAttribute("t"));
                    break;
                case "f":
                    this[(sheet, row, column)] = Uncalculated;
                    break;
                case "v" or "is":
                    var value = xml.LocalName == "v" && !xml.IsEmptyElement && xml.Read() ? xml.Value : "";
                    var holdsPlace = (isUncalculated && value is "" or "0") || (value == "" && type is null or "n");
                    if (type == "e" && value != "")
                    {
                        this[(sheet, row, column)] = value;
                    }
                    else if (!holdsPlace || type == "inlineStr")
                    {
                        Remove((sheet, row, column));
                    }

                    break;
            }
        }
    }
}
