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

    private const int DaysFrom1900To1904 = 1462;

    private readonly ArrayBufferWriter<byte> text = new();
    private readonly Workbook book;
    private readonly int sheet;
    private readonly IExcelDataReader reader;
    private readonly ILookup<int, CellRange> merged;
    private readonly (int End, bool IsTyped)[] cells;
    private readonly (int Through, string? Text, bool IsTyped)[] carried;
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
        (cells, carried) = (new (int, bool)[reader.FieldCount], new (int, string?, bool)[reader.FieldCount]);
    }

    public override long Line => row;

    public override double Progress => row / (double)Math.Max(1, reader.RowCount);

    public override bool IsHidden => reader.RowHeight == 0;

    public override int DayOffset(int index) => book.CountsFrom1904 && IsTyped(index) ? DaysFrom1900To1904 : 0;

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
            // A label or a date merged over several rows belongs to each. An amount does not: it would be counted again.
            var index = range.FromColumn;
            var value = Value(index);
            var isShared = value is string or DateTime || (value is not null && SharesMerged?.Invoke(index) == true);
            carried[index] = (range.ToRow + 1, isShared ? Spell(value!, index) : null, value is not string);
        }

        for (var index = 0; index < cells.Length; index++)
        {
            var (spelled, isTyped) = Value(index) is { } value ? (Spell(value, index), value is not string)
                : row <= carried[index].Through ? (carried[index].Text, carried[index].IsTyped)
                : (null, false);
            if (spelled is not null)
            {
                Encoding.UTF8.GetBytes(spelled, text);
                Count = index + 1;
            }

            cells[index] = (text.WrittenCount, spelled is not null && isTyped);
        }

        return true;
    });

    // In a format, [$ only opens a bracket.
    private static string? Currency(string? format) => format is null or "General" ? null
        : format.Replace("[$", "", StringComparison.Ordinal).Where(sign => char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol)
            .Select(sign => $"{sign}").FirstOrDefault(Values.NumberText.IsUnit);

    private object? Value(int index)
    {
        var fault = book.Broken.Count == 0 ? null : book.Broken.GetValueOrDefault((sheet, row - 1, index));
        return fault == BrokenCells.Uncalculated ? fault : reader.GetValue(index) ?? fault;
    }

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
