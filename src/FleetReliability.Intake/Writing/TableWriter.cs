using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using FleetReliability.Intake.Sources;
using FleetReliability.Warranty;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FleetReliability.Intake.Writing;

/// <summary>Streams tables as CSV or xlsx, so that they read back the same and no text runs as a formula.</summary>
internal static partial class TableWriter
{
    private const int RowsOnASheet = (1 << 20) - 1;
    private const int LongestTab = 26;
    private const int FlushEvery = 2000;
    private const string MoneyFormat = "#,##0.00";

    /// <summary>In CSV, several tables follow one another, with a blank line between.</summary>
    public static Task WriteAsync(this IEnumerable<OutputTable> tables, Stream stream, FileFormat format, CancellationToken cancel) =>
        format == FileFormat.Csv ? WriteCsvAsync(tables, stream, cancel) : WriteWorkbookAsync(tables, stream, cancel);

    // The mark tells a spreadsheet that the text is UTF-8, and an apostrophe that a cell is text. The reader takes both off again.
    private static async Task WriteCsvAsync(IEnumerable<OutputTable> tables, Stream stream, CancellationToken cancel)
    {
        using var buffer = new MemoryStream();
        using var csv = CsvWriter.Create(buffer, new CsvWriterOptions { WriteByteOrderMark = true, ValidateFieldCount = false }, leaveOpen: true);
        async Task FlushAsync()
        {
            csv.Flush();
            await stream.WriteAsync(buffer.GetBuffer().AsMemory(0, (int)buffer.Length), cancel);
            buffer.SetLength(0);
        }

        var rows = tables.SelectMany((table, index) => (index == 0 ? [] : new IReadOnlyList<object?>[] { ["", ""] }).Append(table.Headings).Concat(table.Rows));
        foreach (var (index, row) in rows.Index())
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell switch
                {
                    string text => TextCells.NeedsEscape(text) ? $"'{text}" : text,
                    DateOnly date => date.Iso(),
                    _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
                });
            }

            csv.EndRecord();
            await (index % FlushEvery == 0 ? FlushAsync() : Task.CompletedTask);
        }

        await FlushAsync();
    }

    private static async Task WriteWorkbookAsync(IEnumerable<OutputTable> tables, Stream stream, CancellationToken cancel)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream, new SpreadCheetahOptions { DocumentProperties = null }, cancel);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        var dated = book.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd") });
        var money = book.AddStyle(new Style { Format = NumberFormat.Custom(MoneyFormat) });
        var total = book.AddStyle(new Style { Format = NumberFormat.Custom(MoneyFormat), Font = { Bold = true } });
        var tabs = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        async Task StartAsync(OutputTable table)
        {
            var options = new WorksheetOptions { FrozenRows = 1 };
            foreach (var (index, heading) in table.Headings.Index())
            {
                options.Column(index + 1).Width = index < table.Widths.Count
                    ? table.Widths[index]
                    : Math.Clamp(heading.Length + 3, table.Headings.Count > 20 ? 9 : 14, 40);
            }

            var name = string.Concat(table.Name.Take(LongestTab).Select(letter => char.IsLetterOrDigit(letter) || letter is '.' or '-' ? letter : ' ')).Trim();
            name = name == "" ? "Sheet" : name;
            await book.StartWorksheetAsync(Enumerable.Range(1, 9999).Select(n => n == 1 ? name : $"{name} {n}").First(tabs.Add), options, cancel);
            await book.AddHeaderRowAsync(table.Headings.Select(Escaped).ToArray(), bold, cancel);
        }

        foreach (var table in tables)
        {
            await StartAsync(table);
            foreach (var (index, row) in table.Rows.Index())
            {
                await (index > 0 && index % RowsOnASheet == 0 ? StartAsync(table) : Task.CompletedTask);
                Cell[] cells =
                [
                    .. row.Select(cell => cell switch
                    {
                        null => new Cell((string?)null),
                        string text => new Cell(Escaped(text)),
                        DateOnly date => new Cell(date.ToDateTime(TimeOnly.MinValue), dated),
                        CellFormula formula => new Cell(
                            new Formula(formula.Text), Number(formula.Value), formula.IsTotal ? total : formula.Value is decimal ? money : null),
                        _ => new Cell(Number(cell), cell is decimal ? money : null),
                    }),
                ];
                await book.AddRowAsync(cells, cancel);
            }
        }

        await book.FinishAsync(cancel);
    }

    private static double Number(object cell) => Convert.ToDouble(cell, CultureInfo.InvariantCulture);

    // A workbook spells what XML cannot hold as _xHHHH_, so text of that form needs its own underscore spelled so too.
    private static string Escaped(string text) => Unwritable().Replace(text, match => $"_x{(int)match.Value[0]:X4}_");

    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}([_\x00-\x08\x0B-\x1F\uFFFE\uFFFF]))"
        + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Unwritable();
}
