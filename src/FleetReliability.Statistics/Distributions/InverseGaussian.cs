using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>
/// The time for a drifting random walk to cross a threshold: F(t) = Φ(a) + exp(2 shape / mean) Φ(−b), where a and b are
/// √(shape / t) (t / mean ∓ 1). It is computed through Mills's ratio M, as the exponential alone overflows: R(t) = φ(a) (M(a) − M(b)).
/// </summary>
public sealed class InverseGaussian(double mean, double shape) : LifeDistribution
{
    /// <inheritdoc/>
    public override double Mean { get; } = Require.Positive(mean);

    /// <summary>λ, in units of time. The variance is mean³ / shape.</summary>
    public double Shape { get; } = Require.Positive(shape);

    /// <inheritdoc/>
    public override double? Mode => Mean / (double.Hypot(1, 1.5 * Mean / Shape) + (1.5 * Mean / Shape));

    /// <inheritdoc/>
    public override double StandardDeviation => Mean * Math.Sqrt(Mean / Shape);

    /// <inheritdoc/>
    public override double? Skewness => 3 * Math.Sqrt(Mean / Shape);

    /// <inheritdoc/>
    public override double Hazard(double age) =>
        age <= Mean ? Math.Exp(LogDensity(age) + CumulativeHazard(age))
        : age > 1e30 * (Mean + (Mean * Mean / Shape)) ? Shape / Mean / Mean / 2
        : Root(age) / age / MillsGap(age);

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => 0 - TailsAt(age).LogUpper;

    /// <inheritdoc/>
    public override double LogDensity(double age) =>
        age <= 0 ? double.NegativeInfinity : StandardNormal.LogDensity(Lower(age)) + Math.Log(Root(age)) - Math.Log(age);

    /// <inheritdoc/>
    public override double LogUnreliability(double age) => TailsAt(age).LogLower;

    private static double Mills(double z) => Math.Exp(-StandardNormal.LogHazard(z));

    private double Root(double age) => Math.Sqrt(Shape) / Math.Sqrt(age);

    private double Lower(double age) => Root(age) * ((age - Mean) / Mean);

    private Tails TailsAt(double age)
    {
        if (age <= 0 || double.IsInfinity(age))
        {
            return Tails.FromLower(age <= 0 ? double.NegativeInfinity : 0);
        }

        var (a, logDensity) = (Lower(age), StandardNormal.LogDensity(Lower(age)));
        return a < -0.5
            ? Tails.FromLower(logDensity + Math.Log(Mills(-a) + Mills(a + (2 * Root(age)))))
            : Tails.FromUpper(logDensity + Math.Log(MillsGap(age)));
    }

    // Where a and b are close the difference cancels, so it is taken as the integral of −M′ = M × mean excess, by two-point Gauss.
    private double MillsGap(double age)
    {
        static double Fall(double z) => Mills(z) * StandardNormal.MeanExcess(z);

        var (a, half) = (Lower(age), Root(age));
        return half > 1e-3 * Math.Max(1, a)
            ? Mills(a) - Mills(a + (2 * half))
            : half * (Fall(a + half - (half / Math.Sqrt(3))) + Fall(a + half + (half / Math.Sqrt(3))));
    }
}
