using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>
/// The distribution of a unit's age at failure. A model gives its hazard and cumulative hazard, and the rest follows numerically.
/// It may override whatever it has in closed form. A moment that diverges is infinite.
/// </summary>
public abstract class LifeDistribution
{
    // A rise smaller than this share of the cumulative hazard would lose too many digits to subtraction.
    private const double SlightRise = 1e-4;

    /// <summary>The age before which nothing fails. Minus infinity for a model, such as the normal, that allows negative ages.</summary>
    public virtual double Minimum => 0;

    /// <summary>The mean life.</summary>
    public virtual double Mean => this.NumericMean();

    /// <summary>The age by which half have failed.</summary>
    public double Median => Quantile(0.5);

    /// <summary>The age of greatest density, or null where no one age is.</summary>
    public virtual double? Mode => this.NumericMode();

    /// <summary>The spread of life.</summary>
    public virtual double StandardDeviation => Math.Sqrt(this.CentralMoment(2));

    /// <summary>The third standardised moment, or null where it diverges.</summary>
    public virtual double? Skewness =>
        this.CentralMoment(3) / Math.Pow(StandardDeviation, 3) is var skewness && double.IsFinite(skewness) ? skewness : null;

    /// <summary>h(t): the failure rate among units that have reached this age. Zero before <see cref="Minimum"/>.</summary>
    public abstract double Hazard(double age);

    /// <summary>H(t) = −ln R(t). Zero before <see cref="Minimum"/>.</summary>
    public abstract double CumulativeHazard(double age);

    /// <summary>ln f(t).</summary>
    public virtual double LogDensity(double age) =>
        CumulativeHazard(age) is var total && double.IsInfinity(total) ? double.NegativeInfinity : Math.Log(Hazard(age)) - total;

    /// <summary>ln F(t).</summary>
    public virtual double LogUnreliability(double age) => LogMath.LogOneMinusExp(-CumulativeHazard(age));

    /// <summary>f(t).</summary>
    public double Density(double age) => Math.Exp(LogDensity(age));

    /// <summary>R(t): the share of units that outlive this age.</summary>
    public double Reliability(double age) => Math.Exp(-CumulativeHazard(age));

    /// <summary>F(t) = 1 − R(t), without the subtraction that would lose a small value.</summary>
    public double Unreliability(double age) => LogMath.OneMinusExp(-CumulativeHazard(age));

    /// <summary>R(t + x) / R(t): the chance that a unit working at <paramref name="age"/> lasts a further <paramref name="mission"/>.</summary>
    public double ConditionalReliability(double age, double mission) => Math.Exp(-MissionHazard(age, mission));

    /// <summary>1 − R(t + x) / R(t), without the subtraction that would lose a small value.</summary>
    public double ConditionalUnreliability(double age, double mission) => LogMath.OneMinusExp(-MissionHazard(age, mission));

    /// <summary>The B-life: the age by which this share of units has failed. Infinite if that many never do.</summary>
    public double Quantile(double fraction) => AgeAtCumulativeHazard(-LogMath.Log1p(-Require.Fraction(fraction)));

    /// <summary>The mean further life of a unit working at this age.</summary>
    public virtual double MeanResidualLife(double age) => this.ResidualMoment(Require.Finite(age), 1);

    /// <summary>The longest further time that a unit working at this age lasts with the <paramref name="target"/> reliability.</summary>
    public double LongestMission(double age, double target) => MissionAtHazard(Require.Finite(age), -Math.Log(Require.Fraction(target)));

    /// <summary>A random life. Infinite for a unit that never fails.</summary>
    public double Sample(Random random) => Quantile((random.NextInt64(1L << 52) + 0.5) / (1L << 52));

    /// <summary>H(t) at many ages, in less time than one by one.</summary>
    /// <param name="logAges">Each is ln(t / <paramref name="unit"/>), so that a grid of ages can be used again.</param>
    /// <param name="hazards">Takes the results. It is as long as the ages.</param>
    public void CumulativeHazards(ReadOnlySpan<double> logAges, double unit, Span<double> hazards)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(hazards.Length, logAges.Length, nameof(hazards));
        FillCumulativeHazards(logAges, unit, hazards);
    }

    /// <summary>H(t + x) − H(t). Infinite at an age that no unit reaches.</summary>
    internal double MissionHazard(double age, double mission)
    {
        if (Require.NotNegative(mission) == 0)
        {
            return 0;
        }

        var (start, end) = (CumulativeHazard(Require.Finite(age)), CumulativeHazard(age + mission));
        return double.IsInfinity(end) ? end
            : end - start >= SlightRise * start ? end - start
            : Moments.Integrate(x => Hazard(age + x), 0, mission);
    }

    internal double MissionAtHazard(double age, double hazard) =>
        Bisection.First(mission => MissionHazard(age, mission) >= hazard, 0, double.PositiveInfinity);

    /// <summary><see cref="CumulativeHazards"/> without its checks, for a model that has a quicker way.</summary>
    private protected virtual void FillCumulativeHazards(ReadOnlySpan<double> logs, double unit, Span<double> into)
    {
        Lanes.Exp(logs, -Math.Log(unit), 1, into);
        foreach (ref var age in into)
        {
            age = CumulativeHazard(age);
        }
    }

    /// <summary>ln P(from &lt; T ≤ to), from whichever tail keeps its digits.</summary>
    internal virtual double LogProbability(double from, double to) => CumulativeHazard(from) is > 1e-200 and var start
        ? LogMath.LogDifference(-start, -CumulativeHazard(to))
        : LogMath.LogDifference(LogUnreliability(to), LogUnreliability(from));

    /// <summary>The inverse of <see cref="CumulativeHazard"/>, for a value above zero.</summary>
    protected internal virtual double AgeAtCumulativeHazard(double hazard) =>
        Bisection.First(age => CumulativeHazard(age) >= hazard, Minimum, double.PositiveInfinity);
}
