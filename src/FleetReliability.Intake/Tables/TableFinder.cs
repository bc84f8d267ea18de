using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Tables;

/// <summary>Where a sheet's table begins, and how it is laid out.</summary>
/// <param name="Line">That of the headings; 0 where there are none.</param>
/// <param name="Titles">The rows above them.</param>
internal sealed record TableStart(Sheet Sheet, Layout Layout, long Line, IReadOnlyList<(long Line, string[] Cells)> Titles)
{
    /// <summary>The line on which another table starts.</summary>
    public long End { get; init; } = long.MaxValue;

    /// <summary>What rows that were skipped say of the table that they came from.</summary>
    public CarriedChoices? Carried { get; init; }

    public int Score => Layout.Kind is null ? 0 : Line == 0 ? 1 : 2 * Layout.Score;
}

/// <summary>Finds the row of headings under any titles, and with it a text file's separator.</summary>
internal static class TableFinder
{
    private static readonly string TooWide = $"The row has more than {Limits.Columns:N0} columns. Remove some.";

    /// <summary>One for each sheet that holds anything.</summary>
    /// <exception cref="InputException">The file holds no table.</exception>
    public static List<TableStart> Find(DataFile file, bool lifeTables, ReadOptions options)
    {
        var sheets = Sheets.Of(file, options.Encoding);
        List<TableStart> found = sheets is [{ Tab: null }, ..]
            ? [.. InText(sheets, lifeTables, options) is { } only ? new[] { only } : []]
            : [.. sheets.Select(sheet => Find(sheet, lifeTables, options)).OfType<TableStart>()];
        return found is [] ? throw new InputException(new Place(file.Name), null, "The file is empty. It needs a row of headings, then data.")
            : [.. found.SelectMany(start => lifeTables ? [start] : Unstacked(start, options))];
    }

    public static bool IsAge(string text) =>
        NumberText.Read(text.TrimEnd('+').TrimStart('>')) is var number && (number.WithPoint ?? number.WithComma) is not null;

    // A download of skipped rows as CSV has one table below another, each under its own headings.
    private static IEnumerable<TableStart> Unstacked(TableStart first, ReadOptions options)
    {
        static bool Opens(string? cell) => cell is Headings.SkippedLine or Headings.SkippedUnit;

        if (!Opens(first.Layout.Headings.ElementAtOrDefault(0)))
        {
            return [first];
        }

        var lines = new List<long>();
        using (var cells = first.Sheet.Open())
        {
            while (cells.Read())
            {
                lines.AddRange(Opens(cells.Text(0)) ? [cells.Line] : []);
            }
        }

        return lines.Count < 2 ? [first] : lines.Zip([.. lines.Skip(1), long.MaxValue], (line, end) =>
            At(first.Sheet, Top(first.Sheet, line), 0, lifeTables: false, options) with { End = end });
    }

    private static TableStart At(Sheet sheet, List<(long Line, string[] Cells)> rows, int index, bool lifeTables, ReadOptions options)
    {
        string[] headings = rows[index].Cells[..(Array.FindLastIndex(rows[index].Cells, text => text != "") + 1)];
        var carried = CarriedChoices.Read(headings, rows.Skip(index + 1), sheet.Name);
        var mapping = options.For(headings, carried?.Mapping);
        var layout = lifeTables ? Layout.OfLifeTable(headings, mapping) : Layout.OfFleet(headings, mapping);
        return new TableStart(sheet, layout, rows[index].Line, rows[..index]) { Carried = carried };
    }

    private static TableStart? InText(List<Sheet> sheets, bool lifeTables, ReadOptions options)
    {
        var (tried, fault) = (new List<TableStart>(), (InputException?)null);
        foreach (var sheet in sheets.Where(sheet => sheet.Separator != TextCells.NoSeparator || lifeTables))
        {
            try
            {
                tried.AddRange(Find(sheet, lifeTables, options) is { } start ? [start] : []);
            }
            catch (InputException refusal) when (refusal.Problems[0].Message != TooWide)
            {
                // Quotes are out of place only under the wrong separator, unless they are under every one.
                fault ??= refusal;
            }

            if (tried is [.., { Score: >= 4 }])
            {
                break;
            }
        }

        // A single column keeps its commas, which are decimal marks or thousands separators.
        var best = tried.MaxBy(start => start.Score);
        return best is not { Score: > 0 } && fault is not null ? throw fault
            : best is { Layout.Headings.Count: 1, Line: > 0 } && tried.Find(start => start.Sheet.Separator == TextCells.NoSeparator) is { } single
                && single.Line == best.Line && single.Layout.Headings.SequenceEqual(best.Layout.Headings) && !HasQuotes(best) ? single
            : best;
    }

    private static bool HasQuotes(TableStart start) =>
        Top(start.Sheet).Exists(row => row.Cells[0].Contains(',') || (row.Line > start.Line && row.Cells is [_, .., ""]));

    private static List<(long Line, string[] Cells)> Top(Sheet sheet, long from = 0)
    {
        using var cells = sheet.Open();
        var rows = new List<(long, string[])>();
        while (rows.Count <= Limits.TitleRows && cells.Read())
        {
            if (cells.Line < from)
            {
                continue;
            }

            var texts = cells.Texts();
            rows.Add((cells.Line, Array.FindLastIndex(texts, text => text != "") < Limits.Columns || Array.TrueForAll(texts, IsAge) ? texts
                : throw new InputException(new Place(sheet.Name, cells.Line), null, TooWide)));
        }

        return rows;
    }

    public static TableStart? Find(Sheet sheet, bool lifeTables, ReadOptions options)
    {
        var rows = Top(sheet);

        // A title such as "Hours to failure" fits a life table too, so a weak fit gives way to a later one.
        var (best, nearest) = ((TableStart?)null, (TableStart?)null);
        for (var index = 0; index < rows.Count && best is not { Score: >= 4 }; index++)
        {
            var hasFigures = rows[index].Cells.Any(text => text is [>= '0' and <= '9', ..] && (IsAge(text) || !text.Any(char.IsLetter)));
            if (lifeTables && hasFigures)
            {
                continue;
            }

            var start = At(sheet, rows, index, lifeTables, options);
            best = start.Score > 0 && !(best is not null && IsData(rows[index - 1].Cells)) ? start : best;
            nearest = nearest is null || Plausibility(start) > Plausibility(nearest) ? start : nearest;
        }

        return best ?? (rows is [] ? null : (lifeTables ? Unheaded(sheet, rows, options) : null) ?? nearest);
    }

    private static bool IsData(string[] cells) => cells.Any(IsAge);

    private static int Plausibility(TableStart start) =>
        (4 * start.Layout.Score) + start.Layout.Headings.Count(heading => heading is [not (>= '0' and <= '9'), ..]);

    // A bare list of ages, perhaps with states or under any title; or columns that the user names by their numbers.
    private static TableStart? Unheaded(Sheet sheet, List<(long Line, string[] Cells)> rows, ReadOptions options)
    {
        var first = rows.FindIndex(row => IsData(row.Cells));
        var width = first < 0 ? 0 : rows.Skip(first).Max(row => Array.FindLastIndex(row.Cells, text => text != "") + 1);
        if (first < 0 || (width > 1 && rows[..first].Exists(row => row.Cells.Count(text => text != "") >= width)))
        {
            return null;
        }

        string[] headings = [.. Enumerable.Range(1, width).Select(number => $"Column {number}")];
        var (layout, data) = (Layout.OfLifeTable(headings, options.For(headings)), rows[first..]);
        var isList = width == 1 && !(sheet.Separator == TextCells.NoSeparator && options.Stated.DecimalMark is null
            && data.Exists(row => row.Cells[0].Contains(',')) && data.TrueForAll(row => row.Cells[0].Contains(',')));
        var hasStates = width == 2 && data.TrueForAll(row => row.Cells is [_, var state, ..] && LifeTables.StateWords.Read(state) is not null);
        var isAcross = data is [var line] && width > 2 && line.Cells.Where(text => text != "").All(IsAge);
        return new TableStart(
            isAcross ? ListedCells.Down(sheet, data[0].Line, data[0].Cells) : sheet,
            layout.Kind is not null ? layout
                : isList || isAcross ? new Layout(FileKind.LifeTable, headings[..1], [Field.Time])
                : hasStates ? new Layout(FileKind.LifeTable, headings, [Field.Time, Field.State])
                : layout with
                {
                    Doubt = "The columns have no headings. Add some, such as time, state, count; or name them: --column \"time=Column 1\". "
                        + "For a list of ages with decimal commas, give --decimal comma.",
                },
            0,
            rows[..first]);
    }
}
