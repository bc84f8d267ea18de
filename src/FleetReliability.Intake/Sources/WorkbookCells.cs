using System.Buffers;
using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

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

    private WorkbookCells(Workbook book, int index)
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

    /// <exception cref="InputException">The workbook is damaged, locked or past a limit.</exception>
    public static List<Sheet> Sheets(DataFile file, bool isZipped) => Guarded(file, () =>
    {
        var (book, sheets) = (file.Own(new Workbook(file, isZipped ? CheckArchive(file) : CheckBinary(file))), new List<Sheet>());
        using var reader = book.Take(0);
        if (reader.ResultsCount > Limits.Sheets)
        {
            throw new InputException(new Place(file.Name), null, $"The workbook has more than {Limits.Sheets} sheets. Save the data in fewer.");
        }

        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var index = sheets.Count;
            sheets.Add(new Sheet($"{file.Name}, sheet {InputProblem.Tame(reader.Name)}", () => Guarded(file, () => new WorkbookCells(book, index)))
            {
                Tab = reader.Name ?? "",
                IsHidden = reader.VisibleState is "hidden" or "veryhidden",
            });
        }

        return sheets;
    });

    public override bool IsTyped(int index) => index < Count && cells[index].IsTyped;

    public override void Dispose() => book.Leave(reader, sheet);

    protected override ReadOnlySpan<byte> Raw(int index) => text.WrittenSpan[(index == 0 ? 0 : cells[index - 1].End)..cells[index].End];

    protected override bool Advance() => Guarded(book.File, () =>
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

    // The archive reader stops at the size that an entry declares, so the declared sizes bound what is unpacked.
    private static BrokenCells CheckArchive(DataFile file)
    {
        using var archive = new ZipArchive(file.Open());
        if (!archive.Entries.Any(entry => entry.FullName.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException(new Place(file.Name), null, "This is an archive, or a workbook of another type. Unpack it, or save it as xlsx or CSV.");
        }

        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
        {
            throw TooLarge(file);
        }

        foreach (var part in archive.Entries)
        {
            using var content = part.Open();
            var sum = new Crc32();
            sum.Append(content);
            if (sum.GetCurrentHashAsUInt32() != part.Crc32)
            {
                throw new InvalidDataException();
            }
        }

        return BrokenCells.OfXlsx(archive);
    }

    private static BrokenCells CheckBinary(DataFile file)
    {
        var content = new byte[file.Length <= Limits.UnpackedBytes ? file.Length : throw TooLarge(file)];
        using var stream = file.Open();
        stream.ReadExactly(content);
        return BrokenCells.OfXls(content);
    }

    private static InputException TooLarge(DataFile file) =>
        new(new Place(file.Name), null, $"The workbook unpacks to more than {Limits.UnpackedBytes >> 30} GB. Save its sheets as CSV.");

    // The library meets damage with whatever exception comes first.
    private static T Guarded<T>(DataFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw new InputException(new Place(file.Name), null, fault is InvalidPasswordException
                ? "The workbook has a password. Save a copy without one."
                : "The workbook is damaged, or is not one. Open it in a spreadsheet program, and save it again as xlsx or CSV.");
        }
    }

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

    // A reader goes only forward and parses each sheet that it passes, so one that has finished is kept for the later sheets.
    private sealed class Workbook(DataFile file, BrokenCells broken) : IDisposable
    {
        private (IExcelDataReader? Reader, int Sheet) idle;

        public DataFile File => file;

        public BrokenCells Broken => broken;

        public IExcelDataReader Take(int sheet)
        {
            var (reader, at) = idle;
            if (reader is not null && at < sheet)
            {
                idle = default;
            }
            else
            {
                // The configuration asks for a code page as it is made, so ours must have been registered by then.
                var fallback = TextEncoding.Fallback;
                (reader, at) = (ExcelReaderFactory.CreateReader(file.Open(), new() { FallbackEncoding = fallback }), 0);
            }

            for (; at < sheet; at++)
            {
                reader.NextResult();
            }

            return reader;
        }

        public void Leave(IExcelDataReader reader, int sheet)
        {
            Dispose();
            idle = (reader, sheet);
        }

        public void Dispose() => idle.Reader?.Dispose();
    }
}
