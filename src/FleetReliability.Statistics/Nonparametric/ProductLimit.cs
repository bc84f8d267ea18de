using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Statistics.Nonparametric;

/// <summary>A step of the observed reliability curve, which falls from <paramref name="Before"/> to <paramref name="After"/> at an age.</summary>
public readonly record struct ReliabilityStep(double Age, double Before, double After);

/// <summary>
/// Reliability without a model: Kaplan and Meier's estimate with late entry, which becomes Turnbull's where failure intervals overlap.
/// A failure comes before a suspension of the same age, and an interval's failures are placed at its upper end.
/// </summary>
public sealed class ProductLimit
{
    private const int MostIterations = 5000;
    private const double Tolerance = 1e-10;

    private readonly double[] ages;

    /// <summary>Estimates the curve.</summary>
    public ProductLimit(LifeSample sample)
    {
        ages = StepAges(sample.Observations);
        var hazards = Hazards(sample.Observations);
        var steps = new ReliabilityStep[ages.Length];
        for (var i = 0; i < steps.Length; i++)
        {
            var before = i == 0 ? 1 : steps[i - 1].After;
            steps[i] = new ReliabilityStep(ages[i], before, before * (1 - hazards[i]));
        }

        Steps = steps.AsReadOnly();
    }

    /// <summary>The steps, youngest first.</summary>
    public IReadOnlyList<ReliabilityStep> Steps { get; }

    /// <summary>The share that outlives this age.</summary>
    public double Reliability(double age) => FirstAfter(age) is > 0 and var next ? Steps[next - 1].After : 1;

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

    // Self-consistency in hazard form: share each interval's failures among its steps, then divide failures by units at risk.
    private double[] Hazards(IReadOnlyList<Observation> rows)
    {
        var arrivals = new double[ages.Length + 1];
        var failures = new List<(int First, int Last, double Count)>();
        foreach (var row in rows)
        {
            arrivals[FirstAfter(row.Entry)] += row.Count;
            if (row.IsFailure)
            {
                var last = FirstAfter(row.Upper) - 1;
                failures.Add((Math.Min(FirstAfter(row.Lower), last), last, row.Count));
            }
            else
            {
                arrivals[FirstAfter(row.Lower)] -= row.Count;
            }
        }

        var hazards = Enumerable.Repeat(1.0 / (ages.Length + 1), ages.Length).ToArray();
        var change = double.PositiveInfinity;
        for (var iteration = 0; iteration < MostIterations && change > Tolerance; iteration++)
        {
            var failed = Share(failures, hazards);
            var atRisk = change = 0;
            for (var i = 0; i < hazards.Length; i++)
            {
                atRisk += arrivals[i];
                var hazard = failed[i] > 0 ? failed[i] / Math.Max(atRisk, failed[i]) : 0;
                change = Math.Max(change, Math.Abs(hazard - hazards[i]));
                hazards[i] = hazard;
                atRisk -= failed[i];
            }
        }

        return hazards;
    }

    private static double[] Share(List<(int First, int Last, double Count)> failures, double[] hazards)
    {
        var (failed, chance) = (new double[hazards.Length], new double[hazards.Length]);
        foreach (var (first, last, count) in failures)
        {
            var (surviving, total) = (1.0, 0.0);
            for (var i = first; i <= last; i++)
            {
                total += chance[i] = surviving * hazards[i];
                surviving *= 1 - hazards[i];
            }

            for (var i = first; i <= last; i++)
            {
                failed[i] += count * chance[i] / total;
            }
        }

        return failed;
    }

    private int FirstAfter(double age)
    {
        var index = Array.BinarySearch(ages, age);
        return index >= 0 ? index + 1 : ~index;
    }
}
