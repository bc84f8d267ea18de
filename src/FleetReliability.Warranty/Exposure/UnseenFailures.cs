using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Exposure;

/// <summary>What a life table with late entry lacks of the likelihood, where every unit sold is listed.</summary>
/// <remarks>
/// The table has the old units that are expected to have been working as the records began, from their entry on. In
/// truth an old unit that has not come back has the chance F(entry) + R(now), and one that has come back is known to
/// have lasted from new. The difference between the two is small and smooth, so its terms can be pooled.
/// Whatever goes by age has the entry of each pooled span, and then the end of each.
/// </remarks>
internal sealed class UnseenFailures
{
    private const int MostSpans = 96;
    private const double FinestGrid = 256;

    // Beyond this cumulative hazard for each listed unit, the table's term and the one that undoes it no longer cancel.
    private const double LargestHazard = 200;

    // Of the old units that have not come back.
    private readonly double[] logAges;
    private readonly double[] counts;
    private readonly double[] working;

    // Of those that have.
    private readonly double[] returnedLogEntries;
    private readonly double[] returnedCounts;

    private UnseenFailures(WatchedSpan[] spans, WatchedSpan[] returned)
    {
        logAges = [.. spans.Select(span => Math.Log(span.Entry)), .. spans.Select(span => Math.Log(span.Age))];
        counts = Array.ConvertAll(spans, span => span.Count);
        working = Array.ConvertAll(spans, span => span.Working);
        returnedLogEntries = Array.ConvertAll(returned, span => Math.Log(span.Entry));
        returnedCounts = Array.ConvertAll(returned, span => span.Count);
    }

    public ReadOnlySpan<double> LogAges => logAges;

    /// <summary>The units in each span.</summary>
    public ReadOnlySpan<double> Counts => counts;

    public static UnseenFailures Of(SocketExposure exposure)
    {
        var spans = exposure.Watched.Where(span => span.Entry > 0 && span.Count > 0);
        var returned = exposure.LifeTable.Observations
            .Where(row => row.IsFailure && row.Entry > 0)
            .Select(row => new WatchedSpan(row.Entry, row.Entry, row.Count, FailedUnseen: 0));
        return new UnseenFailures(Padded(Pooled([.. spans])), Padded(Pooled([.. returned])));
    }

    /// <summary>The chance of lasting to each age, under two cumulative hazards that add up.</summary>
    public static double[] Survivals(double[] own, double[] others)
    {
        var survivals = new double[own.Length];
        for (var k = 0; k < survivals.Length; k++)
        {
            survivals[k] = -own[k] - others[k];
        }

        VectorSums.Exponentiate(survivals);
        return survivals;
    }

    /// <summary>A life's cumulative hazard at each age.</summary>
    public double[] HazardsOf(LifeDistribution life)
    {
        var hazards = new double[logAges.Length];
        life.CumulativeHazards(logAges, unit: 1, hazards);
        return hazards;
    }

    /// <summary>The log of the chance that none of them has come back.</summary>
    public double LogChance(double[] survivals)
    {
        Span<double> chances = stackalloc double[counts.Length];
        for (var k = 0; k < chances.Length; k++)
        {
            chances[k] = 1 - survivals[k] + survivals[counts.Length + k];
        }

        return VectorSums.WeightedLogs(chances, counts);
    }

    /// <summary>Takes the spans out of one mechanism's table again, and has its failed units run from new.</summary>
    /// <param name="hazards">Those of the life.</param>
    public double LogOfUndoingEntry(LifeDistribution life, double[] hazards)
    {
        var atEnds = hazards.AsSpan(counts.Length);
        for (var k = 0; k < counts.Length; k++)
        {
            if (!(working[k] * atEnds[k] <= LargestHazard * counts[k]))
            {
                return double.NegativeInfinity;
            }
        }

        Span<double> ofReturned = stackalloc double[returnedCounts.Length];
        life.CumulativeHazards(returnedLogEntries, unit: 1, ofReturned);
        var inSpans = VectorSums.Dot(working, atEnds) - VectorSums.Dot(working, hazards);
        return inSpans - VectorSums.Dot(returnedCounts, ofReturned);
    }

    // To whole vectors, with spans that hold no units.
    private static WatchedSpan[] Padded(WatchedSpan[] spans)
    {
        var missing = VectorSums.Padded(spans.Length) - spans.Length;
        return [.. spans, .. Enumerable.Range(0, missing).Select(_ => spans[0] with { Working = 0, FailedUnseen = 0 })];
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
