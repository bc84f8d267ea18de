using System.Text.Unicode;
using CsvHelper;

namespace FleetReliability.Intake.Tables;

/// <summary>A comma-separated file with a row of headings.</summary>
internal sealed class CsvTable : IDisposable
{
    private const string SaveAsCsv = "Save it as CSV UTF-8, separated by commas.";

    private static readonly CsvReaderOptions Options = new()
    {
        Separator = ',',
        HasHeader = false,
        TrackLineNumbers = true,
        TrimWhitespace = true,
        MalformedData = CsvMalformedDataHandling.Throw,
    };

    private readonly CsvReader reader;
    private readonly Findings findings;
    private readonly Dictionary<string, int> columns = [];
    private readonly int width;

    /// <exception cref="InputException">The file is not such a table.</exception>
    public CsvTable(DataFile file, Findings findings)
    {
        (Name, this.findings) = (file.Name, findings);
        if (file.Content.Span is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InputException(new Place(Name), null, $"This is a workbook or an archive. {SaveAsCsv}");
        }

        reader = CsvReader.Create(file.Content, Options);
        var headings = Next() ?? throw new InputException(new Place(Name), null, "The file is empty. It needs a row of headings, then data.");
        (HeadingLine, width) = (Here, headings.Length);
        if (headings[0].IndexOfAny([';', '\t', '|']) is >= 0 and var at)
        {
            var separator = headings[0][at] switch { ';' => "semicolons", '\t' => "tabs", _ => "bars" };
            throw new InputException(Here, null, $"The headings {InputProblem.Quote(headings[0])} are separated by {separator}. {SaveAsCsv}");
        }

        foreach (var (index, heading) in headings.Index().Where(column => column.Item != ""))
        {
            if (!columns.TryAdd(Row.Key(heading), index))
            {
                throw new InputException(Here, null, $"Two columns are headed {InputProblem.Quote(heading)}. Rename or remove one.");
            }
        }
    }

    public string Name { get; }

    public Place HeadingLine { get; }

    /// <summary>In the form of <see cref="Row.Key"/>.</summary>
    public IReadOnlyCollection<string> Headings => columns.Keys;

    private Place Here => new(Name, reader.LineNumber);

    public static string List(IEnumerable<string> headings) => string.Join(", ", headings.Take(20).Select(InputProblem.Quote));

    public bool Has(string column) => columns.ContainsKey(column);

    /// <summary>The rows after the headings, to be read once. A row whose cells do not line up with the headings is refused.</summary>
    public IEnumerable<Row> Rows()
    {
        var unheaded = Enumerable.Range(0, width).Except(columns.Values).ToArray();
        while (Next() is { } cells)
        {
            if (cells.Length < width)
            {
                findings.Refuse(Here, null, $"{InputProblem.Quote(string.Join(',', cells))} has {cells.Length} of the {width} cells that the "
                    + "headings call for. Add the missing cells, or commas for empty ones.");
            }
            else if (unheaded.Select(index => cells[index]).Concat(cells[width..]).FirstOrDefault(cell => cell != "") is { } stray)
            {
                findings.Refuse(Here, null, $"{InputProblem.Quote(stray)} stands under no heading. Give its column one, or look for a stray "
                    + "comma: text with a comma needs quotes, and numbers take a decimal point and no thousands separator.");
            }
            else
            {
                yield return new Row(Here, columns, cells, findings);
            }
        }
    }

    public void Dispose() => reader.Dispose();

    private string[]? Next()
    {
        try
        {
            while (reader.Read())
            {
                // The reader would put a replacement mark for each bad byte, and so merge names that differ.
                if (!Utf8.IsValid(reader.RawRecord) || reader.RawRecord.Contains((byte)0))
                {
                    throw new InputException(Here, null, $"The file is not UTF-8 text. {SaveAsCsv}");
                }

                var cells = new string[reader.FieldCount];
                for (var i = 0; i < cells.Length; i++)
                {
                    cells[i] = reader.GetString(i).Trim();
                }

                if (Array.Exists(cells, cell => cell != ""))
                {
                    return cells;
                }
            }

            return null;
        }
        catch (CsvFormatException fault)
        {
            throw new InputException(new Place(Name, fault.LineNumber), null,
                "A quotation mark (\") is unclosed or out of place. Put the whole cell in quotes, and double any quote inside it.");
        }
    }
}
