using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Warranty.Exposure;

/// <summary>What a life table with late entry lacks of the likelihood, where every unit sold is listed.</summary>
/// <remarks>
/// The table has the old units that are expected to have been working as the records began, from their entry on. In
/// truth an old unit that has not come back has the chance F(entry) + R(now), and one that has come back is known to
/// have lasted from new. The difference between the two is small and smooth, so its terms can be pooled.
/// </remarks>
/// <param name="Spans">Of the old units that have not come back.</param>
/// <param name="ReturnedEntries">The entry ages of the old units that have come back, as spans of no length.</param>
internal sealed record UnseenFailures(WatchedSpan[] Spans, WatchedSpan[] ReturnedEntries)
{
    private const int MostSpans = 96;
    private const double FinestGrid = 256;

    // Beyond this cumulative hazard for each listed unit, the table's term and the one that undoes it no longer cancel.
    private const double LargestHazard = 200;

    public static UnseenFailures Of(SocketExposure exposure)
    {
        var entries = exposure.LifeTable.Observations
            .Where(row => row.IsFailure && row.Entry > 0)
            .Select(row => new WatchedSpan(row.Entry, row.Entry, row.Count, FailedUnseen: 0));
        var spans = exposure.Watched.Where(span => span.Entry > 0 && span.Count > 0);
        return new UnseenFailures(Pooled([.. spans]), Pooled([.. entries]));
    }

    /// <summary>A life's cumulative hazard at the entry and at the end of each span, in turn.</summary>
    public double[] HazardsOf(LifeDistribution life)
    {
        var hazards = new double[2 * Spans.Length];
        for (var k = 0; k < Spans.Length; k++)
        {
            hazards[2 * k] = life.CumulativeHazard(Spans[k].Entry);
            hazards[(2 * k) + 1] = life.CumulativeHazard(Spans[k].Age);
        }

        return hazards;
    }

    /// <summary>The log of the chance that none of them has come back, under two sets of hazards that add up.</summary>
    public double LogChance(double[] own, double[] others)
    {
        var sum = 0.0;
        for (var k = 0; k < Spans.Length; k++)
        {
            var atEntry = own[2 * k] + others[2 * k];
            var atEnd = own[(2 * k) + 1] + others[(2 * k) + 1];
            sum += Spans[k].Count * Math.Log(1 - Math.Exp(-atEntry) + Math.Exp(-atEnd));
        }

        return sum;
    }

    /// <summary>Takes the spans out of one mechanism's table again, and has its failed units run from new.</summary>
    /// <param name="hazards">Those of the life.</param>
    public double LogOfUndoingEntry(LifeDistribution life, double[] hazards)
    {
        var sum = 0.0;
        for (var k = 0; k < Spans.Length; k++)
        {
            if (!(Spans[k].Working * hazards[(2 * k) + 1] <= LargestHazard * Spans[k].Count))
            {
                return double.NegativeInfinity;
            }

            sum += Spans[k].Working * (hazards[(2 * k) + 1] - hazards[2 * k]);
        }

        foreach (var returned in ReturnedEntries)
        {
            sum -= returned.Count * life.CumulativeHazard(returned.Entry);
        }

        return sum;
    }

    // Each cell of a grid becomes one span, at its mean. The grid is even in the root of the age, as hazards bend most
    // in young parts, and is widened until few cells are filled.
    private static WatchedSpan[] Pooled(WatchedSpan[] spans)
    {
        var oldest = spans.Select(span => span.Age).DefaultIfEmpty().Max();
        var pooled = spans;
        var finest = spans;
        for (var cells = FinestGrid; pooled.Length > MostSpans; cells *= 0.85)
        {
            int Cell(double age) => (int)(cells * Math.Sqrt(age / oldest));

            pooled = [.. finest.GroupBy(span => (Cell(span.Entry), Cell(span.Age))).Select(Mean)];
            finest = cells == FinestGrid ? pooled : finest;
        }

        return pooled;
    }

    private static WatchedSpan Mean(IEnumerable<WatchedSpan> spans)
    {
        var count = spans.Sum(span => span.Count);
        return new WatchedSpan(
            spans.Sum(span => span.Count * span.Entry) / count,
            spans.Sum(span => span.Count * span.Age) / count,
            spans.Sum(span => span.Working),
            spans.Sum(span => span.FailedUnseen));
    }
}
