using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>A subpopulation, and its share of all units.</summary>
public sealed record MixturePart(double Weight, LifeDistribution Life);

/// <summary>Each unit belongs to one of several subpopulations: R(t) = Σ weightⱼ Rⱼ(t).</summary>
public sealed class Mixture : LifeDistribution
{
    private readonly MixturePart[] parts;

    /// <summary>The weights must add up to 1, to six digits.</summary>
    public Mixture(IEnumerable<MixturePart> parts)
    {
        var given = parts.ToList();
        var weights = given.Select(part => part.Weight).Sum(weight => Require.Positive(weight));
        Require.That(Math.Abs(weights - 1) < 1e-6, weights, "1 in total");
        this.parts = [.. given.Select(part => part with { Weight = part.Weight / weights })];
    }

    /// <summary>In the order given.</summary>
    public IReadOnlyList<MixturePart> Parts => parts.AsReadOnly();

    /// <inheritdoc/>
    public override double Minimum => parts.Min(part => part.Life.Minimum);

    /// <inheritdoc/>
    public override double Mean => parts.Sum(part => part.Weight * part.Life.Mean);

    /// <inheritdoc/>
    public override double StandardDeviation => Mean is var mean && double.IsInfinity(mean)
        ? mean
        : Math.Sqrt(parts.Sum(part => part.Weight * (Math.Pow(part.Life.StandardDeviation, 2) + Math.Pow(part.Life.Mean - mean, 2))));

    /// <inheritdoc/>
    public override double Hazard(double age) => AmongSurvivors(age, life => life.Hazard(age)) ?? double.PositiveInfinity;

    /// <inheritdoc/>
    public override double CumulativeHazard(double age)
    {
        var (failed, logSurviving) = (0.0, double.NegativeInfinity);
        foreach (var (weight, life) in parts)
        {
            var hazard = life.CumulativeHazard(age);
            (failed, logSurviving) = (failed + (weight * LogMath.OneMinusExp(-hazard)), LogMath.LogSum(logSurviving, Math.Log(weight) - hazard));
        }

        return failed < 0.5 ? 0 - LogMath.Log1p(-failed) : -logSurviving;
    }

    /// <inheritdoc/>
    public override double LogDensity(double age) => LogTotal(life => life.LogDensity(age));

    /// <inheritdoc/>
    public override double LogUnreliability(double age) => LogTotal(life => life.LogUnreliability(age));

    /// <inheritdoc/>
    public override double MeanResidualLife(double age) => AmongSurvivors(age, life => life.MeanResidualLife(age)) ?? 0;

    /// <summary>The chance that a unit with this history belongs to each part.</summary>
    public double[] Membership(Observation observation) => Shares(observation.LogChance);

    internal override double LogProbability(double from, double to) => LogTotal(life => life.LogProbability(from, to));

    private double LogTotal(Func<LifeDistribution, double> logValue)
    {
        var total = double.NegativeInfinity;
        foreach (var (weight, life) in parts)
        {
            total = LogMath.LogSum(total, Math.Log(weight) + logValue(life));
        }

        return total;
    }

    private double[] Shares(Func<LifeDistribution, double> logChance)
    {
        double[] logs = [.. parts.Select(part => Math.Log(part.Weight) + logChance(part.Life))];
        double[] odds = [.. logs.Select(log => Math.Exp(log - logs.Max()))];
        return [.. odds.Select(chance => chance / odds.Sum())];
    }

    // Null at an age that no unit reaches.
    private double? AmongSurvivors(double age, Func<LifeDistribution, double> value) =>
        Shares(life => -life.CumulativeHazard(age)) is var shares && double.IsNaN(shares[0])
            ? null
            : parts.Zip(shares, (part, share) => share > 0 ? share * value(part.Life) : 0).Sum();
}
