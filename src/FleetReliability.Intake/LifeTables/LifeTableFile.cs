using FleetReliability.Intake.Tables;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.LifeTables;

/// <summary>Reads a life table: ages with states and counts, and no dates.</summary>
internal static class LifeTableFile
{
    private const string States = "F (failed at time), S (still working), I (failed after time_from, by time) or L (failed by time)";

    private static readonly string[] Columns = ["time", "state", "count", "mechanism", "time_from", "entry"];

    // Some tools mark a survivor in the mode column. Read as a mechanism, each would count as a failure.
    private static readonly HashSet<string> SurvivorWords = ["S", "CENSORED", "SUSPENDED", "SUSPENSION", "RIGHT", "RUNNING", "SURVIVED", "UNFAILED"];

    /// <exception cref="InputException">The file or a row is bad.</exception>
    public static IReadOnlyList<LifeRow> Read(DataFile file, Findings findings)
    {
        using var table = new CsvTable(file, findings);
        CheckColumns(table);
        table.NoteUnread(Columns, findings);
        var rows = table.Rows().ToList();
        var lines = rows.Select(ReadLine).OfType<Line>().Where(line => line.Count > 0).ToList();
        findings.ThrowIfRefused();

        var blanks = rows.Where(row => table.Has("state") && row.Cell("state") is null);
        findings.Note("blank-state", "A blank state is read as a failure", [.. blanks.Select(row => row.Place)]);

        var youngest = lines.SelectMany(line => new[] { line.From, line.Time }).Where(age => age > 0).DefaultIfEmpty().Min();
        if (youngest == 0)
        {
            throw new InputException(new Place(file.Name), null, "No unit has an age above zero. Add a row for each failure and suspension.");
        }

        findings.Note(
            "zero-age",
            $"A failure at age 0 is taken as failed by {youngest}, the smallest positive age",
            [.. lines.Where(line => line is { Time: 0, State: not 'S' }).Select(line => line.Place)]);
        return [.. lines.Select(line => new LifeRow(line.Observe(youngest), line.Mechanism))];
    }

    private static void CheckColumns(CsvTable table)
    {
        if (!table.Has("time"))
        {
            throw new InputException(table.HeadingLine, null,
                $"A life table needs a 'time' column, and this file has {CsvTable.List(table.Headings)}. "
                + (table.Has("serial") || Fleets.NevadaChart.Columns(table) is not null
                    ? "Give units and returns, or a Nevada chart, to 'fleetrel analyze'."
                    : "Rename the column of ages, and put the headings on the first line."));
        }

        if (!table.Has("state") && table.Headings.Except(Columns).ToList() is { Count: > 0 } unread)
        {
            throw new InputException(table.HeadingLine, null,
                $"With no 'state' column every row would count as a failure, and {CsvTable.List(unread)} would go unread. "
                + $"Add a 'state' column that holds {States}.");
        }
    }

    private static Line? ReadLine(Row row)
    {
        row.Require("time", "Give the age of the failure or suspension.");
        var (time, from, entry) = (row.Amount("time") ?? 0, row.Amount("time_from"), row.Amount("entry") ?? 0);
        var (count, mechanism) = (row.Count("count", least: 0) ?? 1, row.Name("mechanism"));
        var state = row.Cell("state")?.ToUpperInvariant() ?? "F";
        if (!row.IsSound)
        {
            return null;
        }

        var (column, fault) = state switch
        {
            not ("F" or "S" or "I" or "L") => ("state", $"is not a state. Give {States}."),
            _ when row.Cell("state") is null && SurvivorWords.Contains(Label.Key(mechanism ?? "")) =>
                ("mechanism", "seems to mark a survivor, but a row with no state is a failure. Give the row's state: S or F."),
            "I" when from is null => ("state", "needs the age at which the units last worked. Give it under 'time_from'."),
            "I" when from >= time => ("time_from", $"is not before the time, {time}. Correct it, or use state F for an exact age."),
            "I" when from < entry => ("time_from", $"is before the entry age, {entry}. Correct one of the two."),
            not "I" when from is not null && from != (state == "L" ? 0 : time) => ("time_from", "is read only in state I. Clear it, or use I."),
            _ when entry > time => ("entry", $"is after the time, {time}. Correct one of the two."),
            not "S" when entry == time && time > 0 => ("entry", "is the age of the failure itself. Give the earlier age at which watching began."),
            _ => ("", null),
        };
        if (fault is null)
        {
            return new Line(row.Place, state[0], time, from ?? 0, entry, count, mechanism);
        }

        row.Refuse(column, $"{row.Quoted(column)} {fault}");
        return null;
    }

    private sealed record Line(Place Place, char State, double Time, double From, double Entry, int Count, string? Mechanism)
    {
        public Observation Observe(double youngest) => State switch
        {
            'S' => Observation.Suspension(Time, Count, Entry),
            'I' => Observation.Interval(From, Time, Count, Entry),
            'F' when Time > 0 => Observation.Failure(Time, Count, Entry),
            _ => Observation.LeftCensored(Time > 0 ? Time : youngest, Count, Entry),
        };
    }
}
