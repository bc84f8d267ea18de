using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty;

namespace FleetReliability.Intake.LifeTables;

/// <summary>Settles by their values the columns of a life table that their headings leave open.</summary>
internal static class LifeColumns
{
    private const int MostSampled = 1000;

    /// <exception cref="InputException">A column could change the result, and nothing settles it.</exception>
    public static (Table Table, bool ModesAreStates) Settle(Table found, ReadOptions options, Findings findings)
    {
        var (table, modesAreStates) = SettleStates(RivalStates.Settle(SettleLists(WithoutHalfSplit(found), options), findings), options);
        var unread = table.Holding(Field.Ignore).FirstOrDefault(column => table.IsOpen(column) && HoldsFigures(table, column));
        if (unread is null)
        {
            return (table, modesAreStates);
        }

        var heading = InputProblem.Tame(unread.Heading);
        throw new InputException(
            table.HeadingLine,
            unread.Heading,
            "This column holds numbers, and would not be read. If they are counts, ages or states, the fit would be wrong without them. "
                + $"Say what it holds, as with --column \"count={heading}\", or give --column \"ignore={heading}\".");
    }

    // "Failures" or "Suspensions" without the other says no more than "Failed" or "Suspended" would.
    private static Table WithoutHalfSplit(Table table) =>
        (table[Field.Failures] is null) != (table[Field.Suspensions] is null)
        && (table[Field.Failures] ?? table[Field.Suspensions]) is { } half && table.IsOpen(half)
            ? table.With(half, table[Field.State] is null ? Field.State : Field.Ignore)
            : table;

    // "Failure times, Suspensions" may be two lists of ages, an age and a flag, or an age and a count.
    private static Table SettleLists(Table table, ReadOptions options)
    {
        if (table[Field.Time] is not { } ages || table[Field.State] is not { } other || !table.IsOpen(ages) || !table.IsOpen(other)
            || options.FailureCodes.Count > 0 || LifeHeadings.AgesOf(Headings.Words(ages.Heading)) != true
            || LifeHeadings.Flag(Headings.Words(other.Heading)) != false)
        {
            return table;
        }

        var values = table.Distinct(other, MostSampled).FindAll(text => text != "" && !Spelling.IsBlank(text));
        if (!values.TrueForAll(TableFinder.IsAge) || values.TrueForAll(text => StateWords.Flag(text) is not null))
        {
            return table;
        }

        var areUneven = table.Scan().Any(cells => !TableFinder.IsAge(cells.Text(ages.Index)) || !TableFinder.IsAge(cells.Text(other.Index)));
        var mayBeCounts = values.TrueForAll(text => text.All(char.IsAsciiDigit))
            && (values.Contains("0") || (!areUneven && Largest(table, other) < Largest(table, ages) / 2));
        var (failures, survivors) = (InputProblem.Tame(ages.Heading), InputProblem.Tame(other.Heading));
        return !mayBeCounts ? table.With(ages, Field.Failures).With(other, Field.Suspensions) : throw new InputException(
            table.HeadingLine,
            other.Heading,
            $"These could be the ages of survivors, or how many were taken off at each failure. For ages, give --column \"failures={failures}\" "
                + $"--column \"suspensions={survivors}\". For counts, add a column of the failures at each age, and head the ages 'time'.");
    }

    private static double Largest(Table table, Column column) =>
        table.Scan().Max(cells => NumberText.Read(cells.Text(column.Index)).WithPoint) ?? 0;

    // One that names or numbers the units cannot bear on the fit.
    private static bool HoldsFigures(Table table, Column column)
    {
        var words = Headings.Words(column.Heading);
        if (column.Heading == "" || (LifeHeadings.IsIdentifier(words) && !(words is ["no" or "nr"] && MayCount(table, column))) || NumbersRows(table, column))
        {
            return false;
        }

        var values = table.Scan().Take(MostSampled).Select(cells => cells.Text(column.Index))
            .Where(text => text != "" && !Spelling.IsBlank(text)).ToList();
        return values.Count(TableFinder.IsAge) > values.Count / 2;
    }

    // The numbers of units neither repeat, nor start at 1 and then leap.
    private static bool MayCount(Table table, Column column)
    {
        var values = table.Scan().Select(cells => Phrase.ReadNumber(cells.Text(column.Index))).OfType<double>().ToList();
        return values.Distinct().Count() < values.Count || (values.Contains(1) && values.Max() > 2 * values.Count);
    }

    private static (Table Table, bool ModesAreStates) SettleStates(Table table, ReadOptions options)
    {
        bool IsOpen(Column column) => table.IsOpen(column);

        if (table[Field.Count] is { } count && IsOpen(count) && LifeHeadings.IsVagueCount(Headings.Words(count.Heading)) && NumbersRows(table, count))
        {
            table = table.With(count, Field.Ignore);
        }

        if (table[Field.TimeFrom] is { } from && IsOpen(from) && Headings.Words(from.Heading).Any(word => word is "start" or "begin")
            && table[Field.State] is { } coded
            && table.Distinct(coded, 5).TrueForAll(text => StateWords.Read(text) is not (LifeState.Interval or LifeState.Left)))
        {
            throw new InputException(table.HeadingLine, from.Heading, "This could be the age from which a unit was watched, or the start of the interval in "
                + $"which it failed. Give --column \"entry={InputProblem.Tame(from.Heading)}\" or --column \"time_from={InputProblem.Tame(from.Heading)}\".");
        }

        if (table[Field.State] is { } state && table[Field.Mechanism] is null && options.FailureCodes.Count == 0
            && FleetHeadings.Rank(Field.Mechanism, Headings.Words(state.Heading)) is not null
            && (!IsOpen(state) || table.Distinct(state, 50).Exists(text => text.Length > 1 && StateWords.Read(text) is null && StateWords.Flag(text) is null)))
        {
            return (table.With(state, Field.Mechanism), !IsOpen(state));
        }

        if (table[Field.Suspensions] is { } left && IsOpen(left) && table[Field.Time] is not null && table[Field.Failures] is { } failed
            && IsRunning(table, failed, left))
        {
            throw new InputException(table.HeadingLine, left.Heading, "These seem to be the same survivors, counted again at each age. Keep only those "
                + "taken off test at each age, and the last row's. If they are all different units, "
                + $"give --column \"suspensions={InputProblem.Tame(left.Heading)}\".");
        }

        var isStateless = table[Field.State] is null && table[Field.Failures] is null && !table.Mapping.Columns.Contains(new(Field.State, ""));
        return (isStateless ? FindState(table) : table, false);
    }

    // Each row's survivors are the last row's less its failures, and in a longer table perhaps less some that were taken off.
    private static bool IsRunning(Table table, Column failed, Column left)
    {
        var rows = table.Scan().Take(200).Select(cells =>
            (Failed: Phrase.ReadNumber(cells.Text(failed.Index)) ?? 0, Left: Phrase.ReadNumber(cells.Text(left.Index)) ?? 0)).ToList();
        var gone = rows.Zip(rows.Skip(1), (before, row) => before.Left - row.Failed - row.Left).ToList();
        return rows is [_, .., { Left: > 0 }, _] or [{ Left: > 0 }, { Left: > 0 }] && gone.TrueForAll(count => count == 0 || (count > 0 && rows.Count > 4));
    }

    private static bool NumbersRows(Table table, Column column) =>
        table.Scan().Select((cells, index) => cells.Text(column.Index) == $"{index + 1}").Take(50).ToList() is { Count: > 2 } rows && !rows.Contains(false);

    // With no state column every row is a failure, so a column that might be one is not passed over.
    private static Table FindState(Table table)
    {
        var modes = table[Field.Mechanism] is { } labels ? table.Distinct(labels, 500) : [];
        var isMarked = modes.Exists(StateWords.MarksSurvivor) || table[Field.TimeFrom] is not null;
        foreach (var column in table.Columns.Where(column => column.Field == Field.Ignore && !table.Layout.Stated.Contains(column.Index)))
        {
            var values = table.Distinct(column, 6).FindAll(value => value == "" || !Spelling.IsBlank(value));
            if (values.Exists(value => StateWords.Read(value) == LifeState.Suspended && value.ToUpperInvariant() is not ("C" or "R"))
                || (values.Count > 1 && values.TrueForAll(value => StateWords.Read(value) is not null)))
            {
                return table.With(column, Field.State);
            }

            if (values.Count == 2 && !isMarked && table.Scan().Skip(2).Any())
            {
                throw new InputException(table.HeadingLine, column.Heading, $"With no state column every row counts as a failure, but this one holds "
                    + $"{InputProblem.List(values)}. If it tells survivors apart, give --column \"state={InputProblem.Tame(column.Heading)}\" and "
                    + "--failure-code. If all failed, give --column state=");
            }
        }

        return table;
    }
}
