using System.Runtime.CompilerServices;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Projections;

/// <summary>Takes working parts from one age to the next, and divides their failures among the mechanisms.</summary>
/// <remarks>It remembers the age that it stands at, so that each cumulative hazard is worked out once.</remarks>
internal sealed class CompetingHazards(DriftingHazard[] hazards)
{
    private readonly HazardCurve[] curves = Array.ConvertAll(hazards, hazard => hazard.Curve);
    private readonly double[] ratios = Array.ConvertAll(hazards, _ => 1.0);
    private readonly double[] cumulative = new double[hazards.Length];
    private readonly double[] rises = new double[hazards.Length];

    // What the rush before expiry adds to each hazard, as a share of it. Null where no mechanism has one.
    private readonly double[]? rushes = Array.Exists(hazards, hazard => hazard.ExpiryRush != 1)
        ? Array.ConvertAll(hazards, hazard => hazard.ExpiryRush - 1)
        : null;

    private double rushStart = double.PositiveInfinity;

    /// <summary>Each mechanism's ratio in the present stratum.</summary>
    public ReadOnlySpan<double> Ratios => ratios;

    /// <summary>Turns to the parts of another stratum.</summary>
    public void Enter(Stratum stratum)
    {
        for (var j = 0; j < hazards.Length; j++)
        {
            ratios[j] = hazards[j].Effects?.RatioOf(stratum) ?? 1;
        }
    }

    /// <summary>Turns to parts whose last days of cover begin at this age of theirs.</summary>
    public void ExpireFrom(double partAge) => rushStart = rushes is null ? double.PositiveInfinity : partAge;

    /// <summary>Stands at an age of the part, and gives all mechanisms' cumulative hazard there.</summary>
    public double MoveTo(double partAge)
    {
        var total = 0.0;
        for (var j = 0; j < curves.Length; j++)
        {
            cumulative[j] = CumulativeHazard(j, partAge);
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
            var after = CumulativeHazard(j, partAge);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CumulativeHazard(int mechanism, double partAge)
    {
        var steady = curves[mechanism].At(partAge);
        var rushed = partAge > rushStart ? rushes![mechanism] * (steady - curves[mechanism].At(rushStart)) : 0;
        return ratios[mechanism] * (steady + rushed);
    }

    // (1 − e^−x) / x, by its series where the subtraction would cancel.
    private static double MeanSurvival(double x) => x < 0.01
        ? 1 - (x * (0.5 - (x * ((1.0 / 6) - (x * ((1.0 / 24) - (x * (1.0 / 120))))))))
        : (1 - Math.Exp(-x)) / x;
}
