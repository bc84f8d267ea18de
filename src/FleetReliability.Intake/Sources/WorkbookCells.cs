using System.Buffers;
using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace FleetReliability.Intake.Sources;

/// <summary>The rows of one sheet of an xlsx or xls workbook. Dates are spelled as ISO, and numbers with a decimal point.</summary>
internal sealed class WorkbookCells : CellReader
{
    // The library walks every cell of the rectangle that a sheet spans, used or not.
    private const long MostCells = 500_000_000;

    private readonly ArrayBufferWriter<byte> text = new();
    private readonly Workbook book;
    private readonly int sheet;
    private readonly IExcelDataReader reader;
    private readonly ILookup<int, CellRange> merged;
    private readonly (int End, bool IsTyped)[] cells;
    private readonly (int Through, string? Text)[] carried;
    private int row;

    public WorkbookCells(Workbook book, int index)
    {
        (this.book, sheet, reader) = (book, index, book.Take(index));
        if ((long)reader.RowCount * Math.Max(1, reader.FieldCount) > MostCells || reader.RowCount > Limits.Rows)
        {
            throw new InputException(new Place(book.File.Name), null, $"The sheet {InputProblem.Quote(reader.Name)} spans {reader.RowCount:N0} rows "
                + $"and {reader.FieldCount:N0} columns. Delete the empty ones, or save it as CSV.");
        }

        merged = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow + 1);
        (cells, carried) = (new (int, bool)[reader.FieldCount], new (int, string?)[reader.FieldCount]);
    }

    public override long Line => row;

    public override double Progress => row / (double)Math.Max(1, reader.RowCount);

    public override bool IsTyped(int index) => index < Count && cells[index].IsTyped;

    public override void Dispose() => book.Leave(reader, sheet);

    protected override ReadOnlySpan<byte> Raw(int index) => text.WrittenSpan[(index == 0 ? 0 : cells[index - 1].End)..cells[index].End];

    protected override bool Advance() => Workbook.Guarded(book.File, () =>
    {
        if (!reader.Read())
        {
            return false;
        }

        (row, Count) = (row + 1, 0);
        text.ResetWrittenCount();
        foreach (var range in merged[row].Where(range => range.FromColumn < cells.Length))
        {
            // A label merged over several rows belongs to each. A number does not: it would be counted again.
            carried[range.FromColumn] = (range.ToRow + 1, reader.GetValue(range.FromColumn) as string);
        }

        for (var index = 0; index < cells.Length; index++)
        {
            var value = reader.GetValue(index) ?? book.Broken.GetValueOrDefault((sheet, row - 1, index))
                ?? (row <= carried[index].Through ? carried[index].Text : null);
            if (value is not null)
            {
                Encoding.UTF8.GetBytes(Spell(value, index), text);
                Count = index + 1;
            }

            cells[index] = (text.WrittenCount, value is not (null or string));
        }

        return true;
    });

    // In a format, [$ only opens a bracket.
    private static string? Currency(string? format) => format is null or "General" ? null
        : format.Replace("[$", "", StringComparison.Ordinal).Where(sign => char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol)
            .Select(sign => $"{sign}").FirstOrDefault(Values.NumberText.IsUnit);

    // A format of zeros is how a sheet shows the leading zeros of a serial that it holds as a number.
    private string Spell(object value, int index) => value switch
    {
        DateTime time => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        double or int when Convert.ToDouble(value, CultureInfo.InvariantCulture) is var number && double.IsInteger(number)
            && reader.GetNumberFormatString(index) is ['0', '0', ..] format && !format.AsSpan().ContainsAnyExcept('0', '-')
            => number.ToString(format, CultureInfo.InvariantCulture),
        double number and >= 1e15 => number.ToString("0.0##############E+0", CultureInfo.InvariantCulture),
        double number when Currency(reader.GetNumberFormatString(index)) is { } sign => string.Create(CultureInfo.InvariantCulture, $"{number} {sign}"),
        TimeSpan span => string.Create(CultureInfo.InvariantCulture, $"{span.TotalHours} h"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
