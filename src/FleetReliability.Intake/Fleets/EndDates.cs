using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.LifeTables;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty;

namespace FleetReliability.Intake.Fleets;

/// <summary>A table with a start date, an end date and a flag for every unit. The flag says whether it failed on that date.</summary>
internal static class EndDates
{
    private const int MostStates = 6;

    // As many rows may end after the day of the export, by a slip or a late entry.
    private const int MostStragglers = 3;

    private static readonly HashSet<string> Ends =
    [
        .. ("end stop exit finish ended stopped last lastseen lastobserved lastobservation lastcontact lastfollowup observationend endobservation "
            + "event censor censoring removal removed failureorcensoring failureorsuspension ende").Split(' '),
    ];

    /// <summary>The table as it was, unless its headings and values show this layout.</summary>
    public static Table Settle(Table table)
    {
        if (table.Kind is not (null or FileKind.Units or FileKind.UnitsAndReturns) || table[Field.InService] is null
            || table.Mapping.Columns.Contains(new(Field.End, "")))
        {
            return table;
        }

        var flags = table.Columns.Where(column => IsFlag(table, column)).ToList();
        flags = flags is [] && (table[Field.Failed] ?? table[Field.Retired]) is null ? [.. table.Columns.Where(column => IsCode(table, column))] : flags;
        if (flags is [] || (FindEnd(table, flags) is not { } end))
        {
            return table;
        }

        var flag = flags.Find(column => !table.IsOpen(column) && column.Field == Field.State) ?? flags[0];
        var meanings = table.Distinct(flag, MostStates).ToDictionary(text => text, text => HasFailed(table, flag, text));
        var saysFailure = LifeHeadings.Flag(Headings.Words(flag.Heading)) is not null || !table.IsOpen(end) || meanings.ContainsValue(true);
        var isCoded = meanings.Count == 2 && meanings.Keys.All(TableFinder.IsAge);

        // Beside a failure date, only a survivor's mark or a code shows that the date is another's.
        if (!(saysFailure || isCoded) || (end.Field == Field.Failed && !isCoded && !meanings.ContainsValue(false)))
        {
            return table;
        }

        ColumnChoice[] found = [new(Field.Failed, ""), new(Field.Retired, ""), new(Field.End, end.Heading), new(Field.State, flag.Heading)];
        var layout = Layout.Narrow(FileKind.UnitsAndReturns, table.Layout.Headings, new Mapping { Columns = found }.Over(table.Mapping));
        return table.As(layout with
        {
            FailureMarks = meanings.Keys.Where(text => meanings[text] == true).ToHashSet(StringComparer.OrdinalIgnoreCase),
            Doubt = !meanings.ContainsValue(null) ? layout.Doubt
                : $"{InputProblem.Quote(flag.Heading)} holds {InputProblem.List(meanings.Keys)}, and tools disagree on which of these means a "
                    + $"failure. Say which with --failure-code, such as --failure-code {InputProblem.Tame(meanings.Keys.Max())}. "
                    + "If none does, give --column end=",
        });
    }

    public static bool HasFailed(Row row) => row.Table.Layout.FailureMarks.Contains(row.Cell(Field.State) ?? "");

    /// <summary>For a table with no serials.</summary>
    public static string SerialOf(Row row) => $"line {row.Place.Line}";

    /// <summary>The day on which watching ended. A survivor that ends then is still in service, and one that ends sooner has left it.</summary>
    public static DateOnly? LastWatched(Table table, Findings findings)
    {
        var ends = table.Rows(new Findings()).Select(row => (Date: row.Date(Field.End), HasFailed: HasFailed(row)))
            .Where(row => row.Date is not null).ToList();
        var shared = ends.Where(row => !row.HasFailed).CountBy(row => row.Date!.Value).Where(day => day.Value > 1).Max(day => (DateOnly?)day.Key);
        var last = shared is not null && ends.Count(row => row.Date > shared) <= MostStragglers ? shared : ends.Max(row => row.Date);
        if (ends.Count(row => !row.HasFailed && row.Date < last) is > 0 and var retired)
        {
            findings.Note(
                NoteCodes.EndDates,
                $"In {table.Name}, {Phrase.Counted(retired, "unit")} that did not fail {(retired == 1 ? "ends" : "end")} before {last?.Iso()}. They are "
                    + "taken to have left service then, and are in no forecast. Clear the end date of any that is still in service.");
        }

        return last;
    }

    private static bool IsFlag(Table table, Column column) =>
        (table.IsOpen(column) ? LifeHeadings.Rank(Field.State, Headings.Words(column.Heading)) == 1 : column.Field == Field.State)
        && (column.Field != Field.Mechanism || table.Distinct(column, MostStates).TrueForAll(text => StateWords.Flag(text) is not null))
        && !table.Scan().Take(200).Any(cells => DateText.IsDate(cells.Text(column.Index)));

    // Under an unknown heading, 0 and 1 beside an end date may still tell the failures.
    private static bool IsCode(Table table, Column column) =>
        column.Field is Field.Attribute or Field.Ignore && table.IsOpen(column)
        && table.Scan().Take(200).All(cells => cells.Text(column.Index) is "0" or "1");

    // With a flag beside it, a failure date that every unit has is an end date too.
    private static Column? FindEnd(Table table, List<Column> flags)
    {
        if (table[Field.End] is { } stated)
        {
            return stated;
        }

        if (table[Field.Failed] is { } failed && !flags.Contains(failed))
        {
            return table.Scan().All(cells => !cells[failed.Index].IsEmpty && !Spelling.IsBlank(cells.Text(failed.Index))) ? failed : null;
        }

        bool Fits(Column column) => Ends.Contains(string.Concat(Headings.Words(column.Heading).Where(word => word is not ("date" or "time" or "dt"))))
            || (column.Field == Field.Retired && flags.Exists(flag => LifeHeadings.Flag(Headings.Words(flag.Heading)) is not null));

        return table.Columns.FirstOrDefault(column => table.IsOpen(column) && !flags.Contains(column) && Fits(column)
            && table.Scan().Any(cells => DateText.IsDate(cells.Text(column.Index))));
    }

    private static bool? HasFailed(Table table, Column flag, string text)
    {
        var meansFailure = LifeHeadings.Flag(Headings.Words(flag.Heading));
        return table.Mapping.FailureCodes is { } codes ? codes.Any(code => StateWords.IsCode(text, code))
            : StateWords.Flag(text) is { } yes ? meansFailure is null ? null : yes == meansFailure
            : StateWords.Read(text) is { } state ? state switch { LifeState.Failed => true, LifeState.Suspended => false, _ => null }
            : text == "" ? !meansFailure
            : null;
    }
}
