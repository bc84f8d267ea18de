using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Effects.Search;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Effects;

/// <summary>The structures that one mechanism's data support, and draws from them.</summary>
/// <param name="visits">Each structure as often as it is supported, with like ones together.</param>
internal sealed class EffectPosterior(
    FleetStrata strata, ExposureTable byAgeAndMonth, StructureFits fits, List<Structure> visits)
{
    private const int DrawsPerStructure = 25;
    private const int DriftTerm = 1;

    // A life model this far behind the best, in log weight under the commonest structure, is not tried under others.
    private const double Hopeless = 7;

    private readonly Dictionary<Structure, StructureLikelihood?> likelihoods = [];

    /// <summary>Up to this many draws. The rest belong to the structures that have no effect at all.</summary>
    public List<LifeDraw> Draw(IReadOnlyList<LifePrior> priors, int count, Random random)
    {
        var picks = Math.Max(1, count / DrawsPerStructure);
        var offset = random.NextDouble();
        var counts = Enumerable.Range(0, count)
            .CountBy(draw => visits[(int)(((draw * picks / count) + offset) * visits.Count / picks)])
            .Where(pair => LikelihoodOf(pair.Key) is not null)
            .OrderByDescending(pair => pair.Value)
            .ThenByDescending(pair => fits.LogWeight(pair.Key));
        var draws = new List<LifeDraw>(count);
        List<LifePosterior>? commonest = null;
        foreach (var (structure, share) in counts)
        {
            var likelihood = LikelihoodOf(structure)!;
            var posteriors = commonest?.ConvertAll(posterior => posterior.Under(likelihood.Log))
                ?? (commonest = Plausible(priors, likelihood));
            foreach (var (posterior, own) in Shares(posteriors, share, random))
            {
                draws.AddRange(likelihood.Complete(posterior.Draw(own, random), random));
            }
        }

        return draws;
    }

    private static List<LifePosterior> Plausible(IReadOnlyList<LifePrior> priors, StructureLikelihood likelihood)
    {
        var posteriors = priors.Select(prior => LifePosterior.Of(prior, likelihood.Log)).Where(IsPossible).ToList();
        var unlimited = posteriors.Where(each => each.Prior.GreatestShare >= 1).Select(each => each.LogWeight);
        var best = unlimited.DefaultIfEmpty(double.NegativeInfinity).Max();
        return posteriors.FindAll(each => each.LogWeight > best - Hopeless);
    }

    private static bool IsPossible(LifePosterior posterior) => double.IsFinite(posterior.LogWeight);

    // The shares are rounded at random, so that a slight one is not lost in every structure.
    private static IEnumerable<(LifePosterior Posterior, int Count)> Shares(
        List<LifePosterior> posteriors, int count, Random random)
    {
        var possible = posteriors.FindAll(IsPossible);
        if (possible.Count == 0)
        {
            throw new InvalidOperationException("No life model has a finite likelihood under the effects found.");
        }

        var weights = Weights(possible);
        var total = weights.Sum();
        var offset = random.NextDouble();
        var weightSoFar = 0.0;
        var given = 0;
        for (var k = 0; k < possible.Count; k++)
        {
            weightSoFar += weights[k];
            var share = Math.Min(count, (int)((count * weightSoFar / total) + offset)) - given;
            given += share;
            yield return (possible[k], share);
        }
    }

    // An effect may explain a new wear-out away, but may not make one likelier. The structure's drift was chosen under
    // a curve that bends freely, which favours whichever life bends most.
    private static List<double> Weights(List<LifePosterior> posteriors)
    {
        var largest = posteriors.Max(posterior => posterior.LogWeight);
        double WeightOf(LifePosterior posterior) => Math.Exp(posterior.LogWeight - largest);
        double Limited(LifePosterior posterior)
        {
            var most = posterior.Prior.GreatestShare;
            var others = posteriors.Where(other => other != posterior).Sum(WeightOf);
            return Math.Min(WeightOf(posterior), most < 1 && others > 0 ? others * most / (1 - most) : 1);
        }

        return posteriors.ConvertAll(Limited);
    }

    // Null for a structure with no effect.
    private StructureLikelihood? LikelihoodOf(Structure structure)
    {
        if (!likelihoods.TryGetValue(structure, out var likelihood))
        {
            var terms = fits.ShapesOf(structure);
            var lexis = new LexisLikelihood(byAgeAndMonth, Drift.Kinds[structure[DriftTerm]]);
            var hasEffect = Array.Exists(terms, term => term.Term.IsEffect && !term.Shape.IsNone);
            likelihood = likelihoods[structure] = hasEffect && fits.Fit(structure) is { } mode
                ? new StructureLikelihood(strata, fits.Table, lexis, terms, mode.Expansion)
                : null;
        }

        return likelihood;
    }
}
