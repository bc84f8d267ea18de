using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>What survival alone demonstrates, given a Weibull shape. With failures, use <see cref="LifeModel.WeibullWithShape"/>.</summary>
public static class Weibayes
{
    /// <summary>
    /// The Weibull whose scale is the one-sided lower bound, (2 Σ tᵝ / χ²₂)^(1/β) (Nelson 1985). Its B-lives and reliabilities are lower
    /// bounds too. Null where no unit has been watched for any time.
    /// </summary>
    public static Weibull? LowerBound(LifeSample sample, double shape, double confidence = 0.9)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(sample.Failures, 0);
        var oldest = sample.Observations.Select(row => row.Lower).DefaultIfEmpty().Max();
        var exposure = sample.Observations.Sum(row => row.Count * (Math.Pow(row.Lower / oldest, shape) - Math.Pow(row.Entry / oldest, shape)));
        var scale = oldest * Math.Pow(exposure / -Math.Log(1 - Require.Fraction(confidence)), 1 / Require.Positive(shape));
        return scale > 0 && double.IsFinite(scale) ? new Weibull(shape, scale) : null;
    }
}
