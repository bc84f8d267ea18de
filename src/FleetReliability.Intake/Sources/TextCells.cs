using System.Text;
using CsvHelper;

namespace FleetReliability.Intake.Sources;

/// <summary>The rows of a text file with a separator.</summary>
internal sealed class TextCells : CellReader
{
    /// <summary>Stands for the separator of a single column, whose commas belong to its numbers.</summary>
    public const char NoSeparator = '\u001F';

    private const string Quoting = "Put the whole cell in quotes, and double any quote inside it.";

    private readonly DataFile file;
    private readonly Stream stream;
    private readonly CsvReader reader;
    private readonly char separator;

    public TextCells(DataFile file, Encoding encoding, char separator)
    {
        (this.file, this.separator, stream) = (file, separator, file.Open());
        reader = CsvReader.Create(stream, new CsvReaderOptions
        {
            Separator = separator,
            Encoding = encoding is UTF8Encoding ? null : encoding,
            HasHeader = false,
            TrackLineNumbers = true,

            // Only a space before a quotation mark needs the library's trimming, which is slow.
            TrimWhitespace = file.HasQuotes,
            MaxRecordSize = Limits.RowBytes,
            OnMalformedRecord = CheckQuotes,
        });
    }

    public override long Line => reader.LineNumber;

    public override double Progress => stream.Position / (double)Math.Max(1, file.Length);

    /// <summary>Whether a spreadsheet would run this text as a formula, or it has been escaped already.</summary>
    public static bool NeedsEscape(ReadOnlySpan<char> text) => text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    public override void Dispose() => reader.Dispose();

    protected override ReadOnlySpan<byte> Raw(int index) => reader.GetSpan(index);

    // ="007" keeps a spreadsheet from dropping zeros, and '=x keeps it from running a formula.
    protected override ReadOnlySpan<byte> Tidy(ReadOnlySpan<byte> cell) => (cell = base.Tidy(cell)) switch
    {
        [(byte)'=', (byte)'"', .. var inner, (byte)'"'] when !inner.Contains((byte)'"') => inner,
        [(byte)'\'', .. var rest] when NeedsEscape(Encoding.UTF8.GetString(rest)) => rest,
        _ => cell,
    };

    protected override bool Advance()
    {
        try
        {
            if (!reader.Read())
            {
                return false;
            }
        }
        catch (CsvFormatException fault)
        {
            throw new InputException(new Place(file.Name, fault.LineNumber > 0 ? fault.LineNumber : null), null,
                $"A row is longer than {Limits.RowBytes >> 20} MB. Shorten it, or look for an unclosed quotation mark (\").");
        }

        Count = reader.FieldCount;
        if (Count > 1 && file.HasQuotes && reader.RawRecord.ContainsAny((byte)'\n', (byte)'\r') && Enumerable.Range(0, Count).Any(HoldsRows))
        {
            throw new InputException(new Place(file.Name, Line), null, $"A quotation mark (\") here takes in the rows below it. {Quoting}");
        }

        return true;
    }

    // Two stray marks pair up, and the rows between them would vanish into one cell.
    private bool HoldsRows(int index) => Encoding.UTF8.GetString(Raw(index)).Split('\n', '\r').Skip(1).Select(line => line.Split(separator))
        .Any(cells => cells.Length >= Count && cells.Any(text => text is [>= '0' and <= '9', ..] && !text.Contains(' ')));

    // An inch mark inside a cell is just text.
    private void CheckQuotes(CsvMalformedRecord record)
    {
        if (record.Reason is CsvMalformedReason.UnterminatedQuote
            || (record.Reason is CsvMalformedReason.TextAfterClosingQuote && record.RawRecord.AsSpan().ContainsAny('\n', '\r')))
        {
            throw new InputException(new Place(file.Name, record.LineNumber), null, $"A quotation mark (\") is not closed. {Quoting}");
        }
    }
}
