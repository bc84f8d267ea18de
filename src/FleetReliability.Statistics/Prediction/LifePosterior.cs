using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Prediction;

/// <summary>What data leave unknown of one life model's parameters.</summary>
/// <remarks>It never changes, and its draws depend only on the random numbers given.</remarks>
public sealed class LifePosterior
{
    private const double ModeTolerance = 1e-3;
    private const int MostSearchSteps = 30;

    private readonly PosteriorDensity density;
    private readonly Peak mode;

    private LifePosterior(PosteriorDensity density, Peak mode, double logWeight)
    {
        this.density = density;
        this.mode = mode;
        LogWeight = logWeight;
    }

    /// <summary>The model and its prior.</summary>
    public LifePrior Prior => density.Prior;

    /// <summary>
    /// The log of the model's weight among others on the same data, up to a constant that they share. It is not finite
    /// where the data rule the model out.
    /// </summary>
    public double LogWeight { get; }

    /// <summary>Given a sample of lives.</summary>
    public static LifePosterior Of(LifePrior prior, LifeSample sample) =>
        Of(new PosteriorDensity(prior, CoarseLikelihood.Of(sample, prior).At));

    /// <summary>Given any data, by their log-likelihood under a life.</summary>
    public static LifePosterior Of(LifePrior prior, Func<LifeDistribution, double> logLikelihood) =>
        Of(new PosteriorDensity(prior, (_, life) => logLikelihood(life)));

    /// <summary>The same model under another likelihood of the same data, such as one with random effects.</summary>
    /// <remarks>
    /// The two weights can be compared. Where the other likelihood leaves the parameters less certain, its weight is
    /// credited with that wider range, as in Laplace's method.
    /// </remarks>
    public LifePosterior Under(Func<LifeDistribution, double> logLikelihood)
    {
        var otherDensity = new PosteriorDensity(Prior, (_, life) => logLikelihood(life));
        var otherMode = FindMode(otherDensity, mode);
        var logWeight = otherMode.Value + Prior.LogOdds + otherMode.LogWidth() - mode.LogWidth();
        return new LifePosterior(otherDensity, otherMode, logWeight);
    }

    /// <summary>
    /// Lives with parameters drawn from the posterior. Neighbours are somewhat alike, and may be one.
    /// </summary>
    /// <exception cref="InvalidOperationException">The data rule the model out.</exception>
    public IReadOnlyList<LifeDistribution> Draw(int count, Random random)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        if (!double.IsFinite(LogWeight))
        {
            throw new InvalidOperationException("The data rule this model out, so it has no posterior to draw from.");
        }

        return count == 0 ? [] : MetropolisChain.Run(density, mode, count, random);
    }

    private static LifePosterior Of(PosteriorDensity density)
    {
        var mode = FindMode(density, Peak.Near(density.Prior.Start));
        return new LifePosterior(density, mode, mode.Value + density.Prior.LogOdds);
    }

    private static Peak FindMode(PosteriorDensity density, Peak start) =>
        HillClimb.Climb(point => density.At(point).LogDensity, start, ModeTolerance, MostSearchSteps);
}
