using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Statistics.Nonparametric;

/// <summary>A step of the observed reliability curve, which falls from <paramref name="Before"/> to <paramref name="After"/> at an age.</summary>
/// <param name="AtRisk">The units under watch just before it.</param>
/// <param name="Failures">Those that failed there. Both counts are expected values where failure intervals overlap.</param>
public readonly record struct ReliabilityStep(double Age, double Before, double After, double AtRisk, double Failures);

/// <summary>
/// Reliability without a model: Kaplan and Meier's estimate with late entry, which becomes Turnbull's where failure intervals overlap.
/// A failure comes before a suspension of the same age, and an interval's failures are placed at its upper end.
/// </summary>
public sealed class ProductLimit
{
    private readonly double[] ages;
    private readonly SelfConsistency estimate;

    // Running totals by step: Nelson and Aalen's cumulative hazard, and Greenwood's variance of ln R.
    private readonly (double Hazard, double Variance)[] totals;

    /// <summary>Estimates the curve.</summary>
    public ProductLimit(LifeSample sample)
    {
        ages = StepAges(sample.Observations);
        var arrivals = new double[ages.Length + 1];
        foreach (var row in sample.Observations)
        {
            arrivals[FirstAfter(row.Entry)] += row.Count;
            arrivals[FirstAfter(row.Lower)] -= row.IsFailure ? 0 : row.Count;
        }

        estimate = new SelfConsistency(arrivals[..^1], [.. sample.Observations.Where(row => row.IsFailure).Select(Span)]);
        var (steps, before) = (new ReliabilityStep[ages.Length], 1.0);
        totals = new (double, double)[ages.Length + 1];
        for (var i = 0; i < steps.Length; i++)
        {
            var (hazard, atRisk) = (estimate.Hazards[i], estimate.AtRisk[i]);
            steps[i] = new ReliabilityStep(ages[i], before, before *= 1 - hazard, atRisk, hazard * atRisk);
            totals[i + 1] = (totals[i].Hazard + hazard, totals[i].Variance + (hazard > 0 ? hazard / (atRisk * (1 - hazard)) : 0));
        }

        Steps = steps.AsReadOnly();
    }

    /// <summary>The steps, youngest first.</summary>
    public IReadOnlyList<ReliabilityStep> Steps { get; }

    /// <summary>False if Turnbull's iteration was cut off before it had settled, so that the curve is only close to the estimate.</summary>
    public bool Converged => estimate.Converged;

    /// <summary>The share that outlives this age.</summary>
    public double Reliability(double age) => FirstAfter(age) is > 0 and var next ? Steps[next - 1].After : 1;

    /// <summary>
    /// The same with pointwise bounds, from Greenwood's variance on the scale of ln(−ln R). There are none where the share is 0 or 1,
    /// or where failure intervals overlap, since that variance would then be too small.
    /// </summary>
    public Bounded Reliability(double age, double confidence)
    {
        var (share, z) = (Reliability(age), QuantityBounds.Critical(confidence));
        var power = Math.Exp(z * Math.Sqrt(totals[FirstAfter(age)].Variance) / -Math.Log(share));
        return share is > 0 and < 1 && !estimate.Overlaps
            ? new Bounded(share, Math.Pow(share, power), Math.Pow(share, 1 / power))
            : new Bounded(share, null, null);
    }

    /// <summary>Nelson and Aalen's estimate: the sum of failures over units at risk.</summary>
    public double CumulativeHazard(double age) => totals[FirstAfter(age)].Hazard;

    /// <summary>
    /// Aalen and Johansen's estimate of the share of units that one mechanism has removed by this age. Failures of the same age share one
    /// step, whatever their mechanisms. Overlapping intervals are spread over the steps as the failures of all mechanisms together are.
    /// </summary>
    /// <param name="failures">That mechanism's failures, all of which are in the sample.</param>
    public double Incidence(IEnumerable<Observation> failures, double age) => SelfConsistency.Share([.. failures.Select(Span)], estimate.Hazards)
        .Take(FirstAfter(age)).Select((count, i) => count > 0 ? Steps[i].Before * count / Steps[i].AtRisk : 0).Sum();

    // The curve can fall only where a lower limit is directly followed by an upper limit or an entry age (Turnbull 1976, with
    // Frydman's 1994 correction for late entry), and only inside some failure's interval.
    private static double[] StepAges(IReadOnlyList<Observation> rows)
    {
        var ends = rows.Where(row => row.IsFailure).Select(row => row.Upper).Concat(rows.Select(row => row.Entry)).Distinct().Order();
        var exact = rows.Where(row => row.Kind == ObservationKind.Exact).Select(row => row.Upper).ToHashSet();
        var found = new List<double>();
        var (next, reach) = (0, double.NegativeInfinity);
        foreach (var end in ends)
        {
            var opened = false;
            for (; next < rows.Count && rows[next].Lower < end; next++)
            {
                opened |= rows[next].Kind != ObservationKind.Exact;
                reach = rows[next].IsFailure ? Math.Max(reach, rows[next].Upper) : reach;
            }

            if (exact.Contains(end) || (opened && reach >= end))
            {
                found.Add(end);
            }
        }

        return [.. found];
    }

    private FailureSpan Span(Observation failure) =>
        new(Math.Min(FirstAfter(failure.Lower), FirstAfter(failure.Upper) - 1), FirstAfter(failure.Upper) - 1, failure.Count);

    private int FirstAfter(double age)
    {
        var index = Array.BinarySearch(ages, age);
        return index >= 0 ? index + 1 : ~index;
    }
}
