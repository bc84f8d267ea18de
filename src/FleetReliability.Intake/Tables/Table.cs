using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Tables;

/// <summary>A sheet with its headings understood. Its rows are streamed, as often as need be.</summary>
internal sealed class Table
{
    private const int RowsBetweenReports = 4096;
    private const int XlsRows = 1 << 16;
    private const int XlsxRows = 1 << 20;

    private readonly TableStart start;
    private readonly ReadOptions options;
    private readonly Column?[] byField = new Column?[(int)Field.Returns];

    public Table(TableStart start, ReadOptions options)
    {
        (this.start, this.options, Mapping) = (start, options, options.For(start.Layout.Headings, start.Carried?.Mapping));
        Columns = [.. Layout.Headings.Select((heading, index) => new Column(index, heading, Layout.Fields[index]))];
        foreach (var column in Columns.Where(column => column.Field.IsSingle()))
        {
            byField[(int)column.Field] = column;
        }

        Conventions = new Conventions(this);
    }

    public TableStart Start => start;

    public string Name => start.Sheet.Name;

    public Layout Layout => start.Layout;

    public FileKind? Kind => Layout.Kind;

    public Place HeadingLine => new(Name, start.Line == 0 ? null : start.Line);

    public Mapping Mapping { get; }

    public IReadOnlyList<Column> Columns { get; }

    public Conventions Conventions { get; }

    /// <summary>The records that the last whole reading met.</summary>
    public long RowCount { get; private set; }

    public Claims.LineReader Lines => field ??= new Claims.LineReader(this);

    public Column? this[Field field] => byField[(int)field];

    /// <summary>The same sheet, understood in another way.</summary>
    public Table As(Layout layout) => new(start with { Layout = layout }, options);

    /// <summary>The same with one column read as another field.</summary>
    public Table With(Column column, Field field) => With([column], field);

    public Table With(IEnumerable<Column> columns, Field field)
    {
        var changed = columns.Select(column => column.Index).ToHashSet();
        return As(Layout with { Fields = [.. Columns.Select(other => changed.Contains(other.Index) ? field : other.Field)] });
    }

    /// <summary>The same, which cannot be read until the user answers.</summary>
    public Table Asking(string question) => As(Layout with { Doubt = Layout.Doubt ?? question });

    /// <summary>Whether the user has left it to the reader what this column holds.</summary>
    public bool IsOpen(Column column) => !Layout.Stated.Contains(column.Index);

    public IEnumerable<Column> Holding(Field field) => Columns.Where(column => column.Field == field);

    /// <summary>The records, as one <see cref="Row"/> that moves on. One that is refused already, or skipped, comes as unsound.</summary>
    public IEnumerable<Row> Rows(Findings findings)
    {
        var (row, count, usual, width) = ((Row?)null, 0L, 0, Columns.Count);
        int[] unheaded = [.. Columns.Where(column => column is { Heading: "", Field: Field.Ignore }).Select(column => column.Index)];
        foreach (var column in byField.OfType<Column>().Where(column => column.Heading != ""))
        {
            findings.NameColumn(Name, column.Field, column.Heading);
        }

        if (this[Field.End] is { } end)
        {
            findings.NameColumn(Name, Field.Failed, end.Heading);
            findings.NameColumn(Name, Field.Retired, end.Heading);
        }

        foreach (var cells in Records(findings))
        {
            var place = new Place(Name, cells.Line);
            if (count++ % RowsBetweenReports == 0)
            {
                options.Progress?.Invoke(new ReadProgress(Name, cells.Progress));
            }

            usual = count == 1 ? cells.Count : usual;
            (row ??= new Row(this, cells, findings)).MoveTo(place, isSound: !findings.IsRefused(place));
            if (row.IsSound && (cells.Count != width || unheaded.Length > 0))
            {
                CheckShape(row, cells, usual, unheaded, findings);
            }

            yield return row;
        }

        RowCount = count;
    }

    /// <summary>The cells of each record, unchecked, for a look ahead.</summary>
    public IEnumerable<CellReader> Scan() => Records(null);

    /// <summary>A column's different values, blank included, up to a limit.</summary>
    public List<string> Distinct(Column column, int most) =>
        [.. Scan().Select(cells => column.Pooled(cells[column.Index])).Distinct(StringComparer.OrdinalIgnoreCase).Take(most)];

    private IEnumerable<CellReader> Records(Findings? findings)
    {
        var key = (Kind == FileKind.Returns ? this[Field.Failed] : this[Field.Time] ?? this[Field.InService] ?? this[Field.Built])?.Index ?? 0;
        var (after, count) = (start.Line > 0 ? start.Line : start.Titles is [.., var title] ? title.Line : 0, 0L);
        using var cells = start.Sheet.Open();
        cells.SharesMerged = index => index < Columns.Count && !Columns[index].Field.IsSummed();
        var (last, seesHidden) = (0L, findings is not null && start.Sheet.Tab is not null);
        while (cells.Read() && (last = cells.Line) < start.End)
        {
            if (last <= after)
            {
                continue;
            }

            if (++count > Limits.Rows)
            {
                throw new InputException(new Place(Name, cells.Line), null, $"The file has more than {Limits.Rows:N0} rows. Split it.");
            }

            if (!IsPlainlyRecord(cells, key) && IsClutter(cells, key, count == 1, findings))
            {
                continue;
            }

            if (seesHidden && cells.IsHidden)
            {
                findings!.Note(NoteCodes.HiddenRows, "Hidden or filtered rows are read like the others", new Place(Name, last));
            }

            yield return cells;
        }

        if (last is XlsRows or XlsxRows)
        {
            findings?.Note(
                NoteCodes.RowLimit,
                $"{Name} ends at row {last:N0}, which is a spreadsheet's limit. If it was cut off there, the forecast "
                    + "lacks the rest: export it again as CSV, without opening it in a spreadsheet.");
        }
    }

    private bool IsClutter(CellReader cells, int key, bool isFirst, Findings? findings)
    {
        var (texts, place) = (cells.Texts(), new Place(Name, cells.Line));
        if (Clutter.Of(texts, Layout, key, isFirst) is { } clutter)
        {
            findings?.Note(NoteCodes.IgnoredRows, $"{clutter} are not read", place);
            return true;
        }

        // Skipping this row as bad would leave the rows below it to be read under the wrong headings.
        var mayBeHeadings = findings is not null && Kind != FileKind.LifeTable && !texts.Any(text => text is [>= '0' and <= '9', ..]);
        return mayBeHeadings && !HasDigit(cells[key]) && Layout.OfFleet(texts, new Mapping()).Kind is { } other
            ? throw new InputException(place, null, $"A second table, of {other.Name()}, starts here. Give each table its own file or sheet.")
            : false;
    }

    private static bool HasDigit(ReadOnlySpan<byte> cell) => cell is [.., >= (byte)'0' and <= (byte)'9'] || cell.ContainsAnyInRange((byte)'0', (byte)'9');

    private bool IsPlainlyRecord(CellReader cells, int key) => cells[key] is [>= (byte)'0' and <= (byte)'9', ..] cell
        && (this[Field.Serial] is not { } serial || HasDigit(cells[serial.Index]))
        && (Kind == FileKind.LifeTable
            ? cells[0] is [>= (byte)'0' and <= (byte)'9', ..] or [_] && (cells.Count > 1 || !cell.Contains((byte)' '))
            : key > 0 ? cell.Length > 5 && (cell[4] == '-' || cell.ContainsAny("-/. "u8)) : DateText.TryReadIso(cell, out _));

    private void CheckShape(Row row, CellReader cells, int usual, int[] unheaded, Findings findings)
    {
        // An empty cell too many, in a row that fills the last column, is what a stray separator leaves.
        var stray = unheaded.Concat(Enumerable.Range(Columns.Count, Math.Max(0, cells.Count - Columns.Count))).FirstOrDefault(i => !cells[i].IsEmpty, -1);
        if (stray >= 0 && (start.Sheet.Tab is not null || (stray < Columns.Count && cells.Count == usual)) && Kind != FileKind.NevadaChart)
        {
            findings.Note(NoteCodes.UnreadCells, "Cells under no heading are not read", row.Place);
        }
        else if (stray >= 0 || (start.Sheet.Tab is null && cells.Count > Math.Max(usual, Columns.Count) && !cells[Columns.Count - 1].IsEmpty))
        {
            row.Refuse(null, $"{(stray >= 0 ? $"{InputProblem.Quote(cells.Text(stray))} stands under no heading" : "The row has a cell too many")}. "
                + "Give each column a heading, or look for a stray separator: a text or a number that holds one needs quotes.");
        }
        else if (cells.Count < Columns.Count && start.Sheet.Tab is null && Kind != FileKind.NevadaChart)
        {
            findings.Note(NoteCodes.ShortRows, "Cells missing from the end of a row are read as blank", row.Place);
        }
    }
}
