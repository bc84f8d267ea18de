using FleetReliability.Statistics.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace FleetReliability.Statistics.Distributions;

/// <summary>The distribution of a unit's age at failure. A model gives its hazard and cumulative hazard, and the rest follows.</summary>
public abstract class LifeDistribution
{
    /// <summary>h(t): the failure rate among units that have reached this age.</summary>
    public abstract double Hazard(double age);

    /// <summary>H(t) = −ln R(t).</summary>
    public abstract double CumulativeHazard(double age);

    /// <summary>R(t): the share of units that outlive this age.</summary>
    public double Reliability(double age) => Math.Exp(-CumulativeHazard(age));

    /// <summary>F(t) = 1 − R(t), without the subtraction that would lose a small value.</summary>
    public double Unreliability(double age) => LogMath.OneMinusExp(-CumulativeHazard(age));

    /// <summary>R(t + x) / R(t): the chance that a unit working at <paramref name="age"/> lasts a further <paramref name="mission"/>.</summary>
    public double ConditionalReliability(double age, double mission)
    {
        if (Require.NotNegative(mission) == 0)
        {
            return 1;
        }

        var atEnd = CumulativeHazard(Require.NotNegative(age) + mission);
        return double.IsPositiveInfinity(atEnd) ? 0 : Math.Exp(CumulativeHazard(age) - atEnd);
    }

    /// <summary>The B-life: the age by which this share of units has failed. Infinite if that many never do.</summary>
    public virtual double Quantile(double fraction)
    {
        const double logAgeRange = 700;
        var target = -SpecialFunctions.Log1p(-Require.Fraction(fraction));
        double Excess(double logAge) => Math.Min(CumulativeHazard(Math.Exp(logAge)) / target, 2) - 1;

        if (Excess(logAgeRange) < 0)
        {
            return double.PositiveInfinity;
        }

        return Excess(-logAgeRange) >= 0 ? 0 : Math.Exp(Brent.FindRoot(Excess, -logAgeRange, logAgeRange, 1e-12, 500));
    }
}
