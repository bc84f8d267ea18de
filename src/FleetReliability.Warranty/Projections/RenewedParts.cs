using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Projections;

/// <summary>
/// Collects the parts that take the place of failed ones, and books their claims and their successors'.
/// </summary>
internal sealed class RenewedParts(TimeSteps steps, UsageRates usage)
{
    // The renewal function has two nodes a step, up to this many on a path. Its cost grows as their square. The plug-in
    // is worked out once, in finer steps, and may have more.
    private const int MostNodes = 150;

    // By class of rate, step of installation, and the last step that the cover lasts through.
    private readonly double[]?[]?[] installed = new double[usage.DrivesLife ? usage.Classes.Count : 1][][];

    // By step: the parts now fitted that are working, and the sum of their rises in retirement's cumulative hazard.
    private readonly double[] working = new double[steps.Count];
    private readonly double[] retirementRises = new double[steps.Count];

    // One group's parts are added step after step, so its cover is looked up once.
    private Cover lastCover = new(Days: double.NaN, DailyUsage: double.NaN, RateClass: 0, LastStep: 0, ShareOfLast: 0);

    /// <param name="coverDays">From the as-of date. In its last step a part counts for its share of the days.</param>
    public void Add(int step, double coverDays, double dailyUsage, double count)
    {
        if (lastCover.Days != coverDays || lastCover.DailyUsage != dailyUsage)
        {
            lastCover = CoverOf(coverDays, dailyUsage);
        }

        var byStep = installed[lastCover.RateClass] ??= new double[steps.Count][];
        var byLastStep = byStep[step] ??= new double[steps.Count];
        byLastStep[lastCover.LastStep] += count * lastCover.ShareOfLast;
        byLastStep[lastCover.LastStep - 1] += count * (1 - lastCover.ShareOfLast);
    }

    /// <summary>New parts retire with their units, at the mean hazard of the parts now fitted.</summary>
    public void NoteRetirement(int step, double count, double rise)
    {
        working[step] += count;
        retirementRises[step] += count * rise;
    }

    /// <param name="ratios">Each mechanism's, in the parts' stratum.</param>
    public void BookRepeats(SteppedHazards hazards, ReadOnlySpan<double> ratios, ClaimLedger ledger)
    {
        var curves = Array.ConvertAll(hazards.Mechanisms, hazard => hazard.Curve);
        var nodes = Math.Min(2 * (steps.Count - 1), MostNodes * steps.PerMonth * steps.PerMonth);
        var daysPerNode = steps.Ends[^1] / nodes;
        var repeats = new RepeatTally(steps, StayingHalfAStep(), curves.Length);
        for (var rateClass = 0; rateClass < installed.Length; rateClass++)
        {
            if (installed[rateClass] is { } byStep)
            {
                var agePerNode = usage.AgeingRate(usage.Classes[rateClass].Value) * daysPerNode;
                repeats.Add(byStep, RenewalFunction.Solve(curves, ratios, agePerNode, nodes), daysPerNode);
            }
        }

        for (var step = 1; step < steps.Count; step++)
        {
            var claims = ledger.RepeatsIn(step);
            for (var j = 0; j < curves.Length; j++)
            {
                claims[j] += Math.Max(0, repeats.In(step, j)) * hazards.Levels[step][j];
            }
        }
    }

    private double[] StayingHalfAStep() =>
        [.. retirementRises.Select((sum, step) => sum > 0 ? Math.Exp(-sum / working[step] / 2) : 1)];

    private Cover CoverOf(double days, double dailyUsage)
    {
        var last = Math.Clamp(steps.Ends.FirstAtLeast(days), 1, steps.Count - 1);
        var share = Math.Min(1, (days - steps.Ends[last - 1]) / (steps.Ends[last] - steps.Ends[last - 1]));
        return new Cover(days, dailyUsage, NearestRateClass(dailyUsage), last, share);
    }

    private int NearestRateClass(double dailyUsage)
    {
        double Distance(int rateClass) => Math.Abs(usage.Classes[rateClass].Value - dailyUsage);

        var nearest = 0;
        for (var rateClass = 1; rateClass < installed.Length; rateClass++)
        {
            nearest = Distance(rateClass) < Distance(nearest) ? rateClass : nearest;
        }

        return nearest;
    }

    private readonly record struct Cover(
        double Days, double DailyUsage, int RateClass, int LastStep, double ShareOfLast);

    /// <summary>The repeat failures by step and mechanism, before drift.</summary>
    /// <param name="stayingHalfAStep">By step, the chance that a unit does not retire in half of it.</param>
    private sealed class RepeatTally(TimeSteps steps, double[] stayingHalfAStep, int mechanisms)
    {
        private readonly double[] repeats = new double[steps.Count * mechanisms];

        public double In(int step, int mechanism) => repeats[(step * mechanisms) + mechanism];

        public void Add(double[]?[] byStep, RenewalFunction renewal, double daysPerNode)
        {
            for (var step = 0; step < byStep.Length; step++)
            {
                if (byStep[step] is { } byLastStep)
                {
                    AddInstalledIn(step, byLastStep, renewal, daysPerNode);
                }
            }
        }

        // Parts are taken to be installed in the middle of their step, and to be at risk in the middle of each.
        private void AddInstalledIn(int installStep, double[] byLastStep, RenewalFunction renewal, double daysPerNode)
        {
            var ends = steps.Ends;
            var installDay = installStep == 0 ? 0 : (ends[installStep - 1] + ends[installStep]) / 2;
            var firstStep = Math.Max(1, installStep);
            var covered = byLastStep.Skip(firstStep).Sum();
            var staying = 1.0;
            for (var step = firstStep; step < ends.Length && covered > 1e-12; step++)
            {
                staying *= step == installStep ? 1 : stayingHalfAStep[step];
                var fromNode = Math.Max(0, ends[step - 1] - installDay) / daysPerNode;
                var toNode = (ends[step] - installDay) / daysPerNode;
                for (var j = 0; j < mechanisms; j++)
                {
                    var each = renewal.At(toNode, j) - renewal.At(fromNode, j);
                    repeats[(step * mechanisms) + j] += covered * staying * each;
                }

                staying *= stayingHalfAStep[step];
                covered -= byLastStep[step];
            }
        }
    }
}
