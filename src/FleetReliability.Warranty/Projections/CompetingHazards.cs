namespace FleetReliability.Warranty.Projections;

/// <summary>Takes working parts from one age to the next, and divides their failures among the mechanisms.</summary>
/// <remarks>It remembers the age that it stands at, so that each cumulative hazard is worked out once.</remarks>
internal sealed class CompetingHazards(HazardCurve[] curves)
{
    private readonly double[] cumulative = new double[curves.Length];
    private readonly double[] rises = new double[curves.Length];

    /// <summary>Stands at an age of the part, and gives all mechanisms' cumulative hazard there.</summary>
    public double MoveTo(double partAge)
    {
        var total = 0.0;
        for (var j = 0; j < curves.Length; j++)
        {
            cumulative[j] = curves[j].At(partAge);
            total += cumulative[j];
        }

        return total;
    }

    /// <summary>Runs on to a later age of the part, and gives the number that fail on the way.</summary>
    /// <remarks>
    /// With ΔHⱼ the rise of mechanism j times its level, and Δ the sum of those and of the rise for retirement, the
    /// share that leaves is 1 − exp(−Δ). Mechanism j takes ΔHⱼ / Δ of it. That is exact where the hazards are in
    /// proportion over the step.
    /// </remarks>
    /// <param name="working">Is lessened by those that fail or retire.</param>
    /// <param name="claims">Each mechanism's failures are added to these.</param>
    public double RunTo(double partAge, double[] levels, double retirementRise, ref double working, Span<double> claims)
    {
        var failureRise = 0.0;
        for (var j = 0; j < curves.Length; j++)
        {
            var after = curves[j].At(partAge);
            rises[j] = Math.Max(0, after - cumulative[j]) * levels[j];
            failureRise += rises[j];
            cumulative[j] = after;
        }

        var totalRise = failureRise + retirementRise;
        var meanWorking = working * MeanSurvival(totalRise);
        for (var j = 0; j < curves.Length; j++)
        {
            claims[j] += meanWorking * rises[j];
        }

        working = Math.Max(0, working - (meanWorking * totalRise));
        return meanWorking * failureRise;
    }

    // (1 − e^−x) / x, by its series where the subtraction would cancel.
    private static double MeanSurvival(double x) => x < 0.01
        ? 1 - (x * (0.5 - (x * ((1.0 / 6) - (x * ((1.0 / 24) - (x * (1.0 / 120))))))))
        : (1 - Math.Exp(-x)) / x;
}
