using System.Globalization;
using System.Text;
using FleetReliability.Intake.Writing;

namespace FleetReliability.Intake.Tests;

/// <summary>A clean CSV file as people, Windows and spreadsheets save it again.</summary>
internal static class Resaving
{
    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    private static readonly Dictionary<string, string> Everyday = new()
    {
        ["serial"] = "Serial No.",
        ["in_service"] = "Install Date",
        ["built"] = "Date of Manufacture",
        ["failed"] = "Failure Date",
        ["mechanism"] = "Failure Mode",
        ["claim"] = "RMA #",
        ["cost"] = "Total Cost (€)",
        ["time"] = "Hours",
        ["count"] = "Number in State",
        ["entry"] = "Truncation Hours",
        ["shipped"] = "Qty",
    };

    public static IReadOnlyDictionary<string, Func<string[][], byte[]>> Ways { get; } = new Dictionary<string, Func<string[][], byte[]>>
    {
        ["UTF-8 with a mark"] = rows => Text(rows, encoding: Encoding.UTF8),
        ["UTF-16 with tabs"] = rows => Text(rows, "\t", encoding: Encoding.Unicode),
        ["UTF-16 big-endian, unmarked"] = rows => Text(rows, encoding: new UnicodeEncoding(bigEndian: true, byteOrderMark: false)),
        ["Windows-1252 and everyday headings"] = rows => Text(
            [[.. rows[0].Select(heading => Everyday.GetValueOrDefault(heading, heading))], .. rows[1..]],
            encoding: CodePagesEncodingProvider.Instance.GetEncoding(1252)),
        ["old Mac line ends"] = rows => Text(rows, end: "\r"),
        ["German"] = rows => Text(Spell(rows, "dd.MM.yyyy", "MM.yyyy", number => $"{number:0.00}".Replace('.', ',')), ";"),
        ["American"] = rows => Text(Quote(Spell(rows, "M/d/yyyy h:mm tt", "MMM-yy", number => $"{number:#,0.00}"))),
        ["British, short years"] = rows => Text(Spell(rows, "dd/MM/yy", "MMMM yyyy")),
        ["named months"] = rows => Text(Quote(Spell(rows, "MMMM d, yyyy", "d-MMM-yy"))),
        ["day numbers"] = rows => Text(Cells(rows, cell => Date(cell) is { } date && cell.Length > 7 ? $"{date.ToOADate()}" : cell)),
        ["time stamps"] = rows => Text(Spell(rows, "yyyy-MM-ddT08:30:00Z", "yyyy-MM-dd")),
        ["spaces and capitals"] = rows => Text(Cells([[.. rows[0].Select(heading => heading.ToUpperInvariant())], .. rows[1..]], cell => $" {cell}\u00A0")),
        ["a report"] = rows => Text([["Field report"], ["Printed", "2026-12-01"], [], .. rows[..4], [], rows[0], .. rows[4..], ["Total", ""], ["Page 1 of 1"]]),
        ["empty margins"] = rows => Text([.. rows.Select(string[] (row) => ["", .. row, "", ""])]),
        ["a workbook"] = rows => Workbook(rows, cell => Date(cell) is { } date ? DateOnly.FromDateTime(date) : Number(cell) ?? (object?)cell),
        ["a workbook of texts"] = rows => Workbook(rows, cell => cell),
    };

    private static DateTime? Date(string cell) =>
        DateTime.TryParseExact(cell, ["yyyy-MM-dd", "yyyy-MM"], Plain, DateTimeStyles.None, out var date) ? date : null;

    private static double? Number(string cell) => cell is not ['0', >= '0', ..] && double.TryParse(cell, Plain, out var number) ? number : null;

    private static string[][] Cells(string[][] rows, Func<string, string> change) => [.. rows.Select(row => Array.ConvertAll(row, cell => change(cell)))];

    private static string[][] Quote(string[][] rows) => Cells(rows, cell => $"\"{cell}\"");

    private static string[][] Spell(string[][] rows, string day, string month, Func<double, string>? spell = null) => Cells(rows, cell =>
        Date(cell)?.ToString(cell.Length > 7 ? day : month, Plain) ?? (Number(cell) is { } number ? spell?.Invoke(number) : null) ?? cell);

    private static byte[] Text(string[][] rows, string separator = ",", string end = "\r\n", Encoding? encoding = null) =>
        [.. encoding?.GetPreamble() ?? [], .. (encoding ?? Encoding.UTF8).GetBytes(string.Join(end, rows.Select(row => string.Join(separator, row))))];

    private static byte[] Workbook(string[][] rows, Func<string, object?> value)
    {
        using var stream = new MemoryStream();
        OutputTable[] sheets = [new("Read me", ["Simulated data"], []), new("Data", ["Field report"], rows.Select(row => row.Select(value).ToList()))];
        sheets.WriteAsync(stream, FileFormat.Xlsx, default).GetAwaiter().GetResult();
        return stream.ToArray();
    }
}
