using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Tables;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.LifeTables;

/// <summary>Reads a life table: ages with states and counts, and no dates.</summary>
internal sealed class LifeTableFile
{
    private const string SurvivorMarks = "+>";
    private const int ManyRows = 1 << 15;

    private static readonly (Field Ages, Field Counts, LifeState State)[] Lists =
        [(Field.Failures, Field.FailureCount, LifeState.Failed), (Field.Suspensions, Field.SuspensionCount, LifeState.Suspended)];

    private readonly Table table;
    private readonly Findings findings;
    private readonly StateReader states;
    private readonly List<LifeRow> rows = [];
    private readonly List<(Place Place, double Count, string? Mechanism)> atBirth = [];
    private readonly bool isLastInspection;
    private readonly bool isContractual;
    private double youngest = double.PositiveInfinity;
    private bool hasSurvivors;
    private bool hasLabelledSurvivors;

    private LifeTableFile(Table found, ReadOptions options, Findings findings)
    {
        (table, var modesAreStates) = LifeColumns.Settle(found, options, findings);
        (this.findings, states) = (findings, new StateReader(table, options.FailureCodes) { ModesAreStates = modesAreStates });
        isLastInspection = Headings.Words(table[Field.TimeFrom]?.Heading ?? "").Contains("inspected");
        isContractual = table[Field.TimeFrom]?.Heading == "time_from" && table[Field.State] is not null;
    }

    /// <exception cref="InputException">The file or a row is bad.</exception>
    public static IReadOnlyList<LifeRow> Read(DataFile file, ReadOptions options, Findings findings) =>
        TableSet.Open([file], lifeTables: true, options, findings) switch
        {
            [var table] => new LifeTableFile(table, options, findings).Read(),
            var several => throw new InputException(new Place(file.Name), null,
                $"The sheets {InputProblem.List(several.Select(table => table.Start.Sheet.Tab!))} each hold a life table. Choose one with --sheet."),
        };

    private List<LifeRow> Read()
    {
        if ((table[Field.FailureCount] ?? table[Field.SuspensionCount]) is { } idle && table[Field.Time] is not null)
        {
            throw new InputException(table.HeadingLine, idle.Heading, "Beside one column of ages, name the counts as failures and suspensions: "
                + $"--column \"failures={InputProblem.Tame(idle.Heading)}\".");
        }

        var (sum, total) = (0.0, default((Place Place, bool IsUnlabelled)?));
        foreach (var row in table.Rows(findings))
        {
            if (!row.IsSound)
            {
                continue;
            }

            var before = rows.Count;
            if (before == rows.Capacity && before >= ManyRows)
            {
                // Room for the rest at once, as far as the share read can tell.
                rows.Capacity = (int)(before * Math.Clamp(1.1 / row.Progress, 1.2, 40));
            }

            ReadRow(row);
            var age = rows.Count > before ? rows[^1].Observation.Lower : 0;

            // A total has no state, and small whole ages often add up by chance.
            var isSum = before > 2 && age > 0 && Math.Abs(age - sum) < 1e-9 * sum && table[Field.Time] is not null && table[Field.TimeFrom] is null;
            total = isSum && row.Cell(Field.State) is null ? (row.Place, row.HasBlanks) : null;
            sum += age;
        }

        if (total is (var last, true))
        {
            findings.Refuse(last, null, "This last age is the sum of those above it. If it is a total, label it Total; if not, fill in the row's other cells.");
        }
        else if (total is not null)
        {
            findings.Note(NoteCodes.PossibleTotal, "The last age is the sum of those above it, and is read as a unit", total.Value.Place);
        }

        findings.ThrowIfRefused();
        states.Finish();
        if (double.IsInfinity(youngest))
        {
            throw new InputException(new Place(table.Name), null, "No unit has an age above zero. Add a row for each failure and suspension.");
        }

        foreach (var (place, count, mechanism) in atBirth)
        {
            findings.Note(NoteCodes.ZeroAge, $"A failure at age 0 is taken as failed by {youngest}, the smallest positive age", place);
            rows.Add(new LifeRow(Observation.LeftCensored(youngest, count), mechanism));
        }

        // Weibull++ keeps both failure modes and separate groups under Subset ID. Only groups have survivors of their own.
        var areGroups = table[Field.Mechanism] is { } subset && Headings.Words(subset.Heading) is ["subset", ..] && !table.Layout.Stated.Contains(subset.Index)
            && (hasLabelledSurvivors || !hasSurvivors) && rows.Exists(row => row.Mechanism is not null);
        if (areGroups)
        {
            findings.Note(NoteCodes.Subsets, "The subsets are taken as groups of units, and are pooled. If they are failure modes, give "
                + $"--column \"mechanism={InputProblem.Tame(table[Field.Mechanism]!.Heading)}\".");
            table[Field.Mechanism]!.Forms.Add("pooled");
        }

        if (TableReading.Of(table) is { IsNews: true } reading)
        {
            findings.Note(reading.Note().Code, reading.Note().Message);
        }

        return areGroups ? rows.ConvertAll(row => row with { Mechanism = null }) : rows;
    }

    private void ReadRow(Row row)
    {
        var (mechanism, entry) = (row.Name(Field.Mechanism), row.Amount(Field.Entry) ?? 0);
        var count = (row.Count(Field.Count, least: 0) ?? 1) * (row.Amount(Field.CaseWeight) ?? 1);
        if (entry > 0 && StateWords.Read(row.Cell(Field.Truncation) ?? "") is LifeState.Suspended or LifeState.Interval)
        {
            row.Refuse(Field.Truncation, $"{row.Quoted(Field.Truncation)} truncation cannot be fitted. Only an entry age, which is left truncation, can.");
        }

        if (table[Field.Failures] is null && table[Field.Suspensions] is null)
        {
            var state = states.Read(row, ref mechanism);
            if (state is null && table[Field.State] is not null && table[Field.TimeFrom] is var from && row.Cell(from) is null)
            {
                findings.Note(NoteCodes.BlankState, "A blank state is read as a failure", row.Place);
            }

            ReadAges(row, state, count, entry, mechanism);
            return;
        }

        foreach (var (field, counts, state) in Lists)
        {
            if (table[Field.Time] is not null)
            {
                ReadAges(row, state, count * (row.Count(field, least: 0) ?? 0), entry, mechanism);
            }
            else if (row.Amount(field) is { } age && row.IsSound)
            {
                var label = state == LifeState.Failed || row.IsBlank(Field.Failures) ? mechanism : null;
                Add(row, state, age, 0, count * (row.Count(counts, least: 0) ?? 1), entry, label);
            }
            else if (row.IsSound && row.Count(counts, least: 0) > 0)
            {
                row.Refuse(counts, $"{row.Quoted(counts)} has no age beside it. Give the age, or clear the count.");
            }
        }
    }

    private void ReadAges(Row row, LifeState? stated, double count, double entry, string? mechanism)
    {
        var cell = row.Bytes(Field.Time);
        var isOpenEnded = cell is [.., (byte)'+'] or [(byte)'>', ..];
        var hasNoEnd = cell is not [>= (byte)'0' and <= (byte)'9', ..]
            && (row.IsBlank(Field.Time) || row.Cell(Field.Time)!.ToLowerInvariant() is "inf" or "infinity" or "∞");
        var (end, from) = (hasNoEnd ? null : row.Amount(table[Field.Time], SurvivorMarks), row.Amount(Field.TimeFrom));
        if (row.IsSound && end is null && (from is null || (isContractual && stated != LifeState.Suspended)))
        {
            row.Refuse(Field.Time,
                $"{(cell.IsEmpty ? "The value is missing" : $"{row.Quoted(Field.Time)} is not an age")}. Give the age of the failure or suspension.");
        }

        if (!row.IsSound)
        {
            return;
        }

        var time = end ?? from!.Value;
        var isSpan = table[Field.TimeFrom] is not null && !isContractual && end is not null && from != end;
        var state = (stated ?? (isOpenEnded || end is null ? LifeState.Suspended : LifeState.Failed)) switch
        {
            LifeState.Failed when isSpan && from is not null => LifeState.Interval,
            LifeState.Failed when isSpan && stated is null => LifeState.Left,
            var other => other,
        };
        var (field, fault) = state switch
        {
            not LifeState.Suspended when isOpenEnded => (Field.Time, "marks a survivor, but the state says that it failed. Correct one of the two."),
            LifeState.Failed or LifeState.Interval when end is null => (Field.TimeFrom, "has no upper age, though the state is a failure. Give one."),
            LifeState.Interval when from is null => (Field.State, "needs the age at which the units last worked. Give it under 'time_from'."),
            LifeState.Interval when from >= time => (Field.TimeFrom, $"is not before the time, {time}. Correct it, or use state F for an exact age."),
            LifeState.Interval when from < entry => (Field.TimeFrom, $"is before the entry age, {entry}. Correct one of the two."),
            LifeState.Suspended when isLastInspection && from <= time => default,
            not LifeState.Interval when from is not null && from != time && (from != 0 || state == LifeState.Failed) =>
                (Field.TimeFrom, "is read only in state I. Clear it, or use I."),
            _ => default((Field, string?)),
        };
        if (fault is not null)
        {
            row.Refuse(field, $"{row.Quoted(field)} {fault}");
            return;
        }

        Add(row, state, time, state == LifeState.Interval ? from!.Value : 0, count, entry, mechanism);
    }

    private void Add(Row row, LifeState state, double time, double from, double count, double entry, string? mechanism)
    {
        if (entry > time || (entry == time && time > 0 && state != LifeState.Suspended && count > 0))
        {
            row.Refuse(Field.Entry, $"{row.Quoted(Field.Entry)} " + (entry > time
                ? $"is after the time, {time}. Correct one of the two."
                : "is the age of the failure itself. Give the earlier age at which watching began."));
        }

        if (count == 0 || !row.IsSound)
        {
            return;
        }

        youngest = Math.Min(youngest, from > 0 ? from : time > 0 ? time : youngest);
        hasSurvivors |= state == LifeState.Suspended;
        hasLabelledSurvivors |= state == LifeState.Suspended && mechanism is not null;
        if (time == 0 && state != LifeState.Suspended)
        {
            atBirth.Add((row.Place, count, mechanism));
            return;
        }

        rows.Add(new LifeRow(
            state switch
            {
                LifeState.Suspended => Observation.Suspension(time, count, entry),
                LifeState.Interval => Observation.Interval(from, time, count, entry),
                LifeState.Failed => Observation.Failure(time, count, entry),
                _ => Observation.LeftCensored(time, count, entry),
            },
            mechanism));
    }
}
