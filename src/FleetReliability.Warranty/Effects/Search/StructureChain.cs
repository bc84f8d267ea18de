using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Effects.Search;

/// <summary>Visits each structure as often as the data support it, by the Metropolis-Hastings algorithm.</summary>
/// <remarks>Each move offers one term another shape, from chances that stay the same throughout.</remarks>
internal static class StructureChain
{
    private const int Sweeps = 120;

    // Of the offers to an effect, these shares go to none and follow the prior. The rest follow its promise.
    private const double OffersOfNone = 0.3;
    private const double OffersByPrior = 0.15;

    /// <summary>The visits, with like structures together. Empty if no effect is in play.</summary>
    public static List<Structure> Run(StructureFits fits, int seed)
    {
        var screening = Screening.Run(fits);
        var inPlay = Enumerable.Range(0, fits.Terms.Count)
            .Where(term => !fits.Terms[term].IsOptional || screening.PromiseOf(term).Count > 0)
            .ToList();
        if (!inPlay.Exists(term => fits.Terms[term].IsEffect) || !double.IsFinite(fits.LogWeight(screening.Best)))
        {
            return [];
        }

        var offers = inPlay.ToDictionary(term => term, term => Offers(fits.Terms[term], screening.PromiseOf(term)));
        var random = new SplitMix64(seed);
        var current = screening.Best;
        var visits = new List<Structure>();
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (var term in inPlay)
            {
                var chances = offers[term];
                var offered = current.With(term, Pick(chances, random));
                var logOdds = fits.LogWeight(offered) - fits.LogWeight(current)
                    + Math.Log(chances[current[term]] / chances[offered[term]]);
                current = Math.Log(random.NextDouble()) < logOdds ? offered : current;
                visits.Add(current);
            }
        }

        // The effects come last among the terms, and matter most.
        return [.. visits.OrderBy(visit => string.Concat(visit.Choices.Reverse()), StringComparer.Ordinal)];
    }

    private static double[] Offers(EffectTerm term, IReadOnlyList<double[]> promise)
    {
        if (!term.IsOptional)
        {
            var total = term.Shapes.Sum(shape => Math.Sqrt(shape.Prior));
            return [.. term.Shapes.Select(shape => Math.Sqrt(shape.Prior) / total)];
        }

        var priorOfAny = term.Shapes.Skip(1).Sum(shape => shape.Prior);
        double Offer(int shape) =>
            (OffersByPrior * term.Shapes[shape].Prior / priorOfAny)
            + ((1 - OffersOfNone - OffersByPrior) * promise.Average(chances => chances[shape] / (1 - chances[0])));
        return [OffersOfNone, .. Enumerable.Range(1, term.Shapes.Count - 1).Select(Offer)];
    }

    private static int Pick(double[] chances, Random random)
    {
        var left = random.NextDouble();
        var shape = 0;
        while (shape < chances.Length - 1 && left >= chances[shape])
        {
            left -= chances[shape];
            shape++;
        }

        return shape;
    }
}
