namespace FleetReliability.Statistics.Nonparametric;

/// <summary>Failures that happened at one of the steps from <paramref name="First"/> to <paramref name="Last"/>.</summary>
internal readonly record struct FailureSpan(int First, int Last, double Count);

/// <summary>
/// Turnbull's iteration in hazard form: share each interval's failures among its steps, then divide failures by units at risk.
/// Without overlapping intervals its first round is already Kaplan and Meier's estimate.
/// </summary>
internal sealed class SelfConsistency
{
    private const double Tolerance = 1e-11;

    // A bound on the total work, in steps visited, which a few seconds cover.
    private const double MostWork = 4e8;

    private readonly double[] arrivals;
    private readonly FailureSpan[] failures;

    /// <param name="arrivals">For each step, the units that come under watch before it, less those suspended since the last.</param>
    public SelfConsistency(double[] arrivals, FailureSpan[] failures)
    {
        (this.arrivals, this.failures, AtRisk) = (arrivals, failures, new double[arrivals.Length]);
        (Hazards, var work) = (new double[arrivals.Length], 1.0 + arrivals.Length);
        for (var i = 0; i < Hazards.Length; i++)
        {
            Hazards[i] = 1.0 / (arrivals.Length + 1 - i);
        }

        foreach (var span in failures)
        {
            (Overlaps, work) = (Overlaps || span.First < span.Last, work + span.Last - span.First + 1);
        }

        for (var round = 0; round < Math.Clamp(MostWork / work, 100, 1e6) && !Converged; round++)
        {
            Converged = Improve() <= Tolerance || !Overlaps;
        }
    }

    /// <summary>For each step, the chance that a unit at risk fails there.</summary>
    public double[] Hazards { get; }

    public double[] AtRisk { get; }

    public bool Overlaps { get; }

    public bool Converged { get; }

    /// <summary>The expected number of these failures at each step.</summary>
    public static double[] Share(FailureSpan[] failures, double[] hazards)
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

    // Gives the largest change.
    private double Improve()
    {
        var (failed, atRisk, change) = (Share(failures, Hazards), 0.0, 0.0);
        for (var i = 0; i < failed.Length; i++)
        {
            AtRisk[i] = Math.Max(atRisk += arrivals[i], failed[i]);

            // A step that is dying out is dropped before it reaches the subnormal numbers, which are slow.
            var next = failed[i] > 1e-100 ? failed[i] / AtRisk[i] : 0;
            (change, Hazards[i], atRisk) = (Math.Max(change, Math.Abs(next - Hazards[i])), next, atRisk - failed[i]);
        }

        return change;
    }
}
