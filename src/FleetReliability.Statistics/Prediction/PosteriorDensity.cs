using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Statistics.Prediction;

/// <summary>A life and the log of its posterior density. There is no life where the density is zero.</summary>
internal readonly record struct WeighedLife(LifeDistribution? Life, double LogDensity)
{
    public static WeighedLife Impossible => new(null, double.NegativeInfinity);
}

/// <summary>Prior times likelihood, over the points of a model's search space.</summary>
/// <param name="LogLikelihood">Takes a point and the life that it stands for.</param>
internal sealed record PosteriorDensity(LifePrior Prior, Func<double[], LifeDistribution, double> LogLikelihood)
{
    public WeighedLife At(double[] point)
    {
        if (Prior.Space.Distribution(point) is not { } life)
        {
            return WeighedLife.Impossible;
        }

        var logDensity = LogLikelihood(point, life) + Prior.LogDensity(point, life);
        return double.IsFinite(logDensity) ? new WeighedLife(life, logDensity) : WeighedLife.Impossible;
    }
}
