using System.Collections.Immutable;

namespace FleetReliability.Warranty.Projections;

/// <summary>The steps in which a projection runs. Step 0 has no length, and stands for the unreported past.</summary>
/// <param name="Ends">Of each step, in days after the as-of date.</param>
/// <param name="Months">Of each step: 0 for step 0, and then from 1.</param>
/// <param name="LastRead">The last step whose claims will be read.</param>
internal sealed record TimeSteps(double[] Ends, int[] Months, int PerMonth, int LastRead)
{
    /// <inheritdoc cref="Projection.Seasons"/>
    public ImmutableArray<int> Seasons { get; private init; }

    public int Count => Ends.Length;

    public static TimeSteps Of(Projection projection)
    {
        var perMonth = projection.StepsPerMonth;
        var ends = new double[(projection.MonthEnds.Length * perMonth) + 1];
        var months = new int[ends.Length];
        var step = 0;
        var monthStart = 0.0;
        for (var month = 1; month <= projection.MonthEnds.Length; month++)
        {
            var monthEnd = projection.MonthEnds[month - 1];
            for (var part = 1; part <= perMonth; part++)
            {
                step++;
                ends[step] = monthStart + ((monthEnd - monthStart) * part / perMonth);
                months[step] = month;
            }

            monthStart = monthEnd;
        }

        return new TimeSteps(ends, months, perMonth, (projection.LastMonthRead * perMonth) ?? step)
        {
            Seasons = projection.Seasons,
        };
    }
}
