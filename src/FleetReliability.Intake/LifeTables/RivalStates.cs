using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;

namespace FleetReliability.Intake.LifeTables;

/// <summary>Chooses among several columns that each give a life table's state, where they agree.</summary>
internal static class RivalStates
{
    private const int MostValues = 8;

    /// <summary>The column that says the most becomes the state, and the others count as settled.</summary>
    /// <exception cref="InputException">They disagree.</exception>
    public static Table Settle(Table table, Findings findings)
    {
        if (table[Field.State] is not { } first || !table.IsOpen(first))
        {
            return table;
        }

        var rivals = table.Holding(Field.Ignore).Where(table.IsOpen).Where(column => table.Layout.OtherStates.Contains(column.Index)
            || (LifeHeadings.Rank(Field.State, Headings.Words(column.Heading)) is not null && Clarity(table, column) > 0)).ToList();
        if (rivals is [])
        {
            return table;
        }

        var best = rivals.Prepend(first).MaxBy(column => Clarity(table, column))!;
        var others = rivals.Prepend(first).Where(column => column != best).ToList();
        foreach (var other in others)
        {
            if (FirstClash(table, best, other) is { } line)
            {
                throw new InputException(
                    new Place(table.Name, line),
                    null,
                    $"Both {InputProblem.Quote(best.Heading)} and {InputProblem.Quote(other.Heading)} could be the state column, and they "
                        + $"disagree on this line. Correct it, or choose one: --column \"state={InputProblem.Tame(best.Heading)}\".");
            }

            findings.Note(
                NoteCodes.Columns, $"{InputProblem.Quote(other.Heading)} agrees with {InputProblem.Quote(best.Heading)}, which is read as the state.");
        }

        var settled = table.With(others, Field.Ignore).With(best, Field.State);
        return settled.As(settled.Layout with { Stated = settled.Layout.Stated.Union(others.Select(other => other.Index)).ToHashSet() });
    }

    // Left and Interval say more than Failed, and words say more than codes.
    private static int Clarity(Table table, Column column)
    {
        var values = table.Distinct(column, MostValues);
        return !values.TrueForAll(text => HasFailed(column, text) is not null) ? 0
            : values.Exists(text => StateWords.Read(text) is LifeState.Left or LifeState.Interval) ? 2
            : 1;
    }

    private static bool? HasFailed(Column column, string text) =>
        StateWords.Flag(text) is { } yes && LifeHeadings.Flag(Headings.Words(column.Heading)) is { } meansFailure ? yes == meansFailure
        : StateWords.Read(text) is { } state ? state != LifeState.Suspended
        : null;

    // A code of no known meaning agrees if it always stands beside failures, or always beside survivors.
    private static long? FirstClash(Table table, Column best, Column other)
    {
        var meanings = new Dictionary<string, string>();
        foreach (var cells in table.Scan())
        {
            var (given, code) = (best.Pooled(cells[best.Index]), other.Pooled(cells[other.Index]));
            var meaning = HasFailed(best, given)?.ToString() ?? given;
            meanings.TryAdd(code, HasFailed(other, code)?.ToString() ?? meaning);
            if (meanings[code] != meaning)
            {
                return cells.Line;
            }
        }

        return null;
    }
}
