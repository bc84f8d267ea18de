using System.IO.Compression;
using System.IO.Hashing;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace FleetReliability.Intake.Sources;

/// <summary>
/// An xlsx or xls file, checked as a whole. A reader goes only forward and parses each sheet that it passes, so one that has finished is
/// kept for the later sheets.
/// </summary>
/// <param name="file">The one that was given, or a copy that the library can read.</param>
internal sealed class Workbook(DataFile file, BrokenCells broken) : IDisposable
{
    private (IExcelDataReader? Reader, int Sheet) idle;

    public DataFile File => file;

    public BrokenCells Broken => broken;

    public bool CountsFrom1904 { get; private init; }

    /// <exception cref="InputException">The workbook is damaged, locked or past a limit.</exception>
    public static List<Sheet> Sheets(DataFile file, bool isZipped) => Guarded(file, () =>
    {
        var book = file.Own(isZipped ? OpenArchive(file) : OpenBinary(file));
        var sheets = new List<Sheet>();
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

    // The library meets damage with whatever exception comes first.
    public static T Guarded<T>(DataFile file, Func<T> read)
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

    // The archive reader stops at the size that an entry declares, so the declared sizes bound what is unpacked.
    private static Workbook OpenArchive(DataFile file)
    {
        using var archive = new ZipArchive(file.Open());
        if (!archive.Entries.Any(WorkbookDialect.IsWorkbook))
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

        var dialect = WorkbookDialect.Of(archive);
        var readable = dialect.NeedsCopy ? file.Own(new DataFile(file.Name, WorkbookDialect.Copy(archive))) : file;
        return new Workbook(readable, BrokenCells.OfXlsx(archive, dialect.IsUncalculated))
        {
            CountsFrom1904 = dialect.CountsFrom1904,
        };
    }

    private static Workbook OpenBinary(DataFile file)
    {
        var content = new byte[file.Length <= Limits.UnpackedBytes ? file.Length : throw TooLarge(file)];
        using var stream = file.Open();
        stream.ReadExactly(content);

        // The DATE1904 record of [MS-XLS], and the start of the record that follows it.
        ReadOnlySpan<byte> from1904 = [0x22, 0, 2, 0, 1, 0, 0x0E, 0, 2, 0];
        return new Workbook(file, BrokenCells.OfXls(content)) { CountsFrom1904 = content.AsSpan().IndexOf(from1904) >= 0 };
    }

    private static InputException TooLarge(DataFile file) =>
        new(new Place(file.Name), null, $"The workbook unpacks to more than {Limits.UnpackedBytes >> 30} GB. Save its sheets as CSV.");
}
