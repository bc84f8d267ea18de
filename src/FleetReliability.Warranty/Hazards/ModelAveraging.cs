using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Exposure;

namespace FleetReliability.Warranty.Hazards;

/// <summary>Draws from each life model and each kind of drift as often as the data support it.</summary>
internal static class ModelAveraging
{
    // A model this far behind the best, in log weight without drift, is not tried with drift. Drift can rescue a
    // simpler model, whose misfit may be the calendar's, but hardly one with more parameters.
    private const double Hopeless = 40;
    private const double HopelessIfLarger = 5;

    /// <summary>From dated data, with drift.</summary>
    public static LifeDraw[] Draw(IReadOnlyList<LifePrior> priors, ExposureTable table, int count, Random random)
    {
        var likelihood = new LexisLikelihood(table, Drift.None);
        var steady = priors.Select(prior => LifePosterior.Of(prior, likelihood.Log)).ToList();
        var best = steady.MaxBy(posterior => posterior.LogWeight)!;

        var alternatives = steady.ConvertAll(posterior => new Alternative(posterior, Drifting: null));
        foreach (var posterior in steady.Where(posterior => IsWorthDrift(posterior, best)))
        {
            foreach (var drift in Drift.Kinds.Where(drift => drift != Drift.None))
            {
                var drifting = new LexisLikelihood(table, drift);
                alternatives.Add(new Alternative(posterior.Under(drifting.Log), drifting));
            }
        }

        return Draw(alternatives, count, random);
    }

    /// <summary>From a life table, which has no calendar.</summary>
    public static LifeDraw[] Draw(IReadOnlyList<LifePrior> priors, LifeSample sample, int count, Random random)
    {
        var alternatives = priors.Select(prior => new Alternative(LifePosterior.Of(prior, sample), Drifting: null));
        return Draw([.. alternatives], count, random);
    }

    private static bool IsWorthDrift(LifePosterior posterior, LifePosterior best)
    {
        var isLarger = posterior.Prior.FreeParameters > best.Prior.FreeParameters;
        return posterior.LogWeight > best.LogWeight - (isLarger ? HopelessIfLarger : Hopeless);
    }

    // Each alternative gets its share of the draws, rounded so that they add up.
    private static LifeDraw[] Draw(List<Alternative> alternatives, int count, Random random)
    {
        var possible = alternatives.FindAll(alternative => double.IsFinite(alternative.LogWeight));
        if (possible.Count == 0)
        {
            throw new InvalidOperationException("No fitted model has a finite likelihood at its own estimate.");
        }

        var largest = possible.Max(alternative => alternative.LogWeight);
        double[] weights = [.. possible.Select(alternative => Math.Exp(alternative.LogWeight - largest))];
        var total = weights.Sum();
        var weightSoFar = 0.0;
        var draws = new List<LifeDraw>(count);
        for (var k = 0; k < possible.Count; k++)
        {
            weightSoFar += weights[k];
            var share = (int)Math.Round(count * weightSoFar / total) - draws.Count;
            draws.AddRange(possible[k].Posterior.Draw(share, random).Select(possible[k].WithDrift));
        }

        LifeDraw[] shuffled = [.. draws];
        random.Shuffle(shuffled);
        return shuffled;
    }

    /// <summary>One life model under one kind of drift.</summary>
    /// <param name="Drifting">Null for no drift.</param>
    private sealed record Alternative(LifePosterior Posterior, LexisLikelihood? Drifting)
    {
        public double LogWeight => Posterior.LogWeight + Math.Log((Drifting?.Drift ?? Drift.None).PriorWeight);

        public LifeDraw WithDrift(LifeDistribution life) => Drifting is null
            ? new LifeDraw(life, Drift.None)
            : new LifeDraw(life, Drifting.Drift, Drifting.StateUnder(life));
    }
}
