using System.Text;

namespace FleetReliability.Intake.Sources;

/// <summary>Tells a workbook from text by its bytes, whatever its name says.</summary>
internal static class Sheets
{
    private const int HeadBytes = 1 << 15;

    /// <summary>A workbook's sheets; or a text file once for each separator that it may have, the likeliest first.</summary>
    /// <exception cref="InputException">The file holds no table.</exception>
    public static List<Sheet> Of(DataFile file, Encoding? stated)
    {
        var head = new byte[Math.Min(HeadBytes, file.Length)];
        using (var stream = file.Open())
        {
            stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        }

        if (head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            return Workbook.Sheets(file, isZipped: head[0] == 0x50);
        }

        var foreign = head.AsSpan().StartsWith("%PDF"u8) ? "a PDF" : head is [0x1F, 0x8B, ..] ? "a compressed file" : null;
        var encoding = foreign is null ? TextEncoding.Of(file, head, stated) : Encoding.UTF8;
        var text = encoding.GetString(head).TrimStart('\uFEFF', ' ', '\r', '\n');
        foreign ??= text is ['<', '?' or '!', ..] or ['<', 'h' or 'H', 't' or 'T', ..] or ['<', 't' or 'T', 'a' or 'A', ..] ? "HTML or XML"
            : text is ['{', '"' or '\r' or '\n', ..] or ['[', '{' or '\r' or '\n', ..] ? "JSON"
            : null;
        if (foreign is not null)
        {
            throw new InputException(new Place(file.Name), null, $"This is {foreign}, not a table. Save the data as CSV or xlsx.");
        }

        // Commas occur inside cells more than the others do, so they lose a tie.
        var lines = text.Split('\n', '\r');
        int Lines(Sheet sheet) => lines.Count(line => line.Contains(sheet.Separator!.Value));
        Sheet With(char separator) => new(file.Name, () => new TextCells(file, encoding, separator)) { Separator = separator, Encoding = encoding };
        return
        [
            .. Array.FindAll([With('\t'), With(';'), With('|')], sheet => Lines(sheet) > 0).Append(With(',')).OrderByDescending(Lines),
            With(TextCells.NoSeparator),
        ];
    }
}
