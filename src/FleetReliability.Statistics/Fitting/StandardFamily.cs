using FleetReliability.Statistics.Numerics;
using MathNet.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>A function's value with its first two derivatives.</summary>
internal readonly record struct Curve(double Value, double Slope, double Curvature);

/// <summary>The distribution of z = (ln t − μ) / σ in a log-location-scale model. Each has a log-concave density.</summary>
internal abstract class StandardFamily
{
    public static StandardFamily SmallestExtremeValue { get; } = new ExtremeValueFamily();

    public static StandardFamily Normal { get; } = new NormalFamily();

    public abstract Curve LogDensity(double z);

    public abstract Curve LogSurvival(double z);

    public abstract double LogCumulative(double z);

    public abstract double Quantile(double fraction);

    /// <summary>ln P(lower &lt; Z ≤ upper), from whichever tail keeps its digits.</summary>
    public double LogProbability(double lower, double upper)
    {
        var (larger, smaller) = lower > 0
            ? (LogSurvival(lower).Value, LogSurvival(upper).Value)
            : (LogCumulative(upper), LogCumulative(lower));
        return larger + LogMath.LogOneMinusExp(smaller - larger);
    }

    private sealed class ExtremeValueFamily : StandardFamily
    {
        public override Curve LogDensity(double z)
        {
            var hazard = Math.Exp(z);
            return new Curve(z - hazard, 1 - hazard, -hazard);
        }

        public override Curve LogSurvival(double z)
        {
            var value = -Math.Exp(z);
            return new Curve(value, value, value);
        }

        // Below −40, F equals exp(z) to full precision, and exp(z) may underflow.
        public override double LogCumulative(double z) => z < -40 ? z : LogMath.LogOneMinusExp(-Math.Exp(z));

        public override double Quantile(double fraction) => Math.Log(-SpecialFunctions.Log1p(-fraction));
    }

    private sealed class NormalFamily : StandardFamily
    {
        public override Curve LogDensity(double z) => new(StandardNormal.LogDensity(z), -z, -1);

        public override Curve LogSurvival(double z)
        {
            var value = StandardNormal.LogSurvival(z);
            var hazard = Math.Exp(StandardNormal.LogDensity(z) - value);
            return new Curve(value, -hazard, -hazard * (hazard - z));
        }

        public override double LogCumulative(double z) => StandardNormal.LogSurvival(-z);

        public override double Quantile(double fraction) => StandardNormal.Quantile(fraction);
    }
}
