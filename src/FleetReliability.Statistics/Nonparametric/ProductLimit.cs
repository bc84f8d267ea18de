using System.Runtime.CompilerServices;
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
    private readonly ReliabilityStep[] steps;

    /// <summary>Estimates the curve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ProductLimit(LifeSample sample)
    {
        ages = StepAges(sample);
        var (arrivals, spans, after, filled) = (new double[ages.Length + 1], new FailureSpan[sample.FailureRows], 0, 0);
        foreach (ref readonly var row in sample.Rows)
        {
            while (after < ages.Length && ages[after] <= row.Lower)
            {
                after++;
            }

            arrivals[row.Entry > 0 ? FirstAfter(row.Entry) : 0] += row.Count;
            if (row.IsFailure)
            {
                spans[filled++] = row.Lower == row.Upper ? new(after - 1, after - 1, row.Count) : Span(row);
            }
            else
            {
                arrivals[after] -= row.Count;
            }
        }

        estimate = new SelfConsistency(arrivals[..^1], spans);
        (steps, totals) = (new ReliabilityStep[ages.Length], new (double, double)[ages.Length + 1]);
        for (var (i, before) = (0, 1.0); i < steps.Length; i++)
        {
            var (hazard, atRisk) = (estimate.Hazards[i], estimate.AtRisk[i]);
            steps[i] = new ReliabilityStep(ages[i], before, before *= 1 - hazard, atRisk, hazard * atRisk);
            totals[i + 1] = (totals[i].Hazard + hazard, totals[i].Variance + (hazard > 0 ? hazard / (atRisk * (1 - hazard)) : 0));
        }
    }

    /// <summary>The steps, youngest first.</summary>
    public IReadOnlyList<ReliabilityStep> Steps => steps.AsReadOnly();

    /// <summary>False if Turnbull's iteration was cut off before it had settled, so that the curve is only close to the estimate.</summary>
    public bool Converged => estimate.Converged;

    /// <summary>The share that outlives this age.</summary>
    public double Reliability(double age) => FirstAfter(age) is > 0 and var next ? steps[next - 1].After : 1;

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
        .Take(FirstAfter(age)).Select((count, i) => count > 0 ? steps[i].Before * count / steps[i].AtRisk : 0).Sum();

    // The curve can fall only where a lower limit is directly followed by an upper limit or an entry age (Turnbull 1976, with
    // Frydman's 1994 correction for late entry), and only inside some failure's interval.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] StepAges(LifeSample sample)
    {
        var ends = !sample.HasLateEntry ? sample.FailureAges.Ages : [.. sample.FailureAges.Ages.Union(sample.Observations.Select(row => row.Entry)).Order()];
        var (found, next, reach) = (new List<double>(ends.Length), 0, double.NegativeInfinity);
        var rows = sample.Rows;
        foreach (var end in ends)
        {
            var opened = false;
            for (; next < rows.Length && rows[next].Lower < end; next++)
            {
                opened |= rows[next].Lower < rows[next].Upper;
                reach = rows[next].IsFailure && rows[next].Upper > reach ? rows[next].Upper : reach;
            }

            // An exact failure is the first of the rows that start at its age.
            if ((next < rows.Length && rows[next].Upper == end) || (opened && reach >= end))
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
