using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Effects.Search;

/// <summary>Visits each structure as often as the data support it, by the Metropolis-Hastings algorithm.</summary>
/// <remarks>Each move offers one term another shape, from chances that stay the same throughout.</remarks>
internal static class StructureChain
{
    // Drift and an effect can explain the same failures, and the chain passes slowly between the two accounts. So it
    // runs on for as long as it mostly meets structures that are already fitted.
    private const int FewestSweeps = 120;
    private const int MostSweeps = 1500;
    private const int FewFits = 300;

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

        var offers = inPlay.ConvertAll(term => (term, Offers(fits.Terms[term], screening.PromiseOf(term))));
        var visits = Visit(fits, screening.Best, offers, discount: _ => 0, seed);
        if (SeasonDiscount.Of(fits, visits) is { } discount)
        {
            visits = Visit(fits, visits[^1], offers, discount, seed);
        }

        // The effects come last among the terms, and matter most.
        var counts = visits.CountBy(visit => visit)
            .OrderBy(count => string.Concat(count.Key.Choices.Reverse()), StringComparer.Ordinal);
        return [.. counts.SelectMany(count => Enumerable.Repeat(count.Key, count.Value))];
    }

    private static List<Structure> Visit(
        StructureFits fits,
        Structure current,
        List<(int Term, double[] Chances)> offers,
        Func<Structure, double> discount,
        int seed)
    {
        double LogWeight(Structure structure) => fits.LogWeight(structure) - discount(structure);

        var fitsBefore = fits.Count;
        var random = new SplitMix64(seed);
        var visits = new List<Structure>();
        for (var sweep = 0; sweep < (fits.Count - fitsBefore < FewFits ? MostSweeps : FewestSweeps); sweep++)
        {
            foreach (var (term, chances) in offers)
            {
                var offered = current.With(term, Pick(chances, random));
                var logOdds = LogWeight(offered) - LogWeight(current)
                    + Math.Log(chances[current[term]] / chances[offered[term]]);
                current = Math.Log(random.NextDouble()) < logOdds ? offered : current;
                visits.Add(current);
            }
        }

        return visits;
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
