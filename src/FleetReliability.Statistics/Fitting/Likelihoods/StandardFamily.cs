using FleetReliability.Statistics.Numerics;
using MathNet.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>A function's value with its first two derivatives.</summary>
internal readonly record struct Curve(double Value, double Slope, double Curvature);

/// <summary>The distribution of z = (x − μ) / σ in a location-scale model, where x is the age or its log. Each has a log-concave density.</summary>
internal abstract class StandardFamily
{
    public static StandardFamily SmallestExtremeValue { get; } = new ExtremeValueFamily();

    public static StandardFamily Normal { get; } = new NormalFamily();

    public static StandardFamily Logistic { get; } = new LogisticFamily();

    public abstract Curve LogDensity(double z);

    public abstract Curve LogSurvival(double z);

    /// <summary>The value of <see cref="LogSurvival"/> alone.</summary>
    public virtual double LogTail(double z) => LogSurvival(z).Value;

    public abstract double LogCumulative(double z);

    /// <summary>The z at which −ln P(Z > z) has this value.</summary>
    public abstract double AtCumulativeHazard(double hazard);

    public double Quantile(double fraction) => AtCumulativeHazard(-LogMath.Log1p(-fraction));

    /// <summary>ln P(lower &lt; Z ≤ upper), from whichever tail keeps its digits.</summary>
    public virtual double LogProbability(double lower, double upper)
    {
        var (larger, smaller) = lower > 0
            ? (LogTail(lower), LogTail(upper))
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

        public override double LogProbability(double lower, double upper) => lower is > -400 and < 400 && Math.Exp(lower) is var before
            ? LogMath.LogOneMinusExp(before - Math.Exp(upper)) - before
            : base.LogProbability(lower, upper);

        public override double AtCumulativeHazard(double hazard) => Math.Log(hazard);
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

        public override double LogTail(double z) => StandardNormal.LogSurvival(z);

        public override double LogProbability(double lower, double upper) => StandardNormal.LogBetween(lower, upper) ?? base.LogProbability(lower, upper);

        public override double LogCumulative(double z) => StandardNormal.LogSurvival(-z);

        public override double AtCumulativeHazard(double hazard) => StandardNormal.AtCumulativeHazard(hazard);
    }

    private sealed class LogisticFamily : StandardFamily
    {
        public override Curve LogDensity(double z) =>
            new(LogCumulative(z) + LogCumulative(-z), -Math.Tanh(z / 2), 2 * LogSurvival(z).Curvature);

        public override Curve LogSurvival(double z) =>
            new(LogCumulative(-z), -SpecialFunctions.Logistic(z), -SpecialFunctions.Logistic(z) * SpecialFunctions.Logistic(-z));

        public override double LogCumulative(double z) => -LogMath.LogSum(0, -z);

        public override double AtCumulativeHazard(double hazard) => hazard + LogMath.LogOneMinusExp(-hazard);
    }
}
