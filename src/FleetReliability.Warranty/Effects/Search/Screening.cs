namespace FleetReliability.Warranty.Effects.Search;

/// <summary>
/// Climbs to the best structure, a term at a time, and notes the effects that show promise on the way.
/// </summary>
/// <remarks>
/// An effect that never shows promise is left out altogether, so a uniform fleet pays nothing for it. One that shows
/// promise stays in play even if a rival then explains the same failures, since either may be the true one.
/// </remarks>
internal sealed class Screening
{
    private const double Promising = 0.3;
    private const int MostRounds = 6;
    private const int PlacesFitted = 2;

    // The places next to the best are fitted too, unless that is this far behind having none.
    private const double Hopeless = 2;

    private readonly StructureFits fits;
    private readonly List<double[]>[] promise;

    private Screening(StructureFits fits)
    {
        this.fits = fits;
        promise = [.. fits.Terms.Select(_ => new List<double[]>())];
        Best = Structure.First(fits.Terms.Count);
    }

    public Structure Best { get; private set; }

    public static Screening Run(StructureFits fits)
    {
        var screening = new Screening(fits);
        for (var round = 0; round < MostRounds; round++)
        {
            screening.ChooseCertainTerms();
            if (!screening.ChangeOneEffect())
            {
                break;
            }
        }

        return screening;
    }

    /// <summary>The chances of a term's shapes, from each round in which it showed promise.</summary>
    public IReadOnlyList<double[]> PromiseOf(int term) => promise[term];

    private static double[] Chances(double[] logWeights)
    {
        var largest = logWeights.Max();
        var weights = Array.ConvertAll(logWeights, logWeight => Math.Exp(logWeight - largest));
        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    private void ChooseCertainTerms()
    {
        for (var term = 0; term < fits.Terms.Count; term++)
        {
            if (!fits.Terms[term].IsOptional)
            {
                Best = Enumerable.Range(0, fits.Terms[term].Shapes.Count)
                    .Select(shape => Best.With(term, shape))
                    .MaxBy(fits.LogWeight);
            }
        }
    }

    private bool ChangeOneEffect()
    {
        var before = Best;
        for (var term = 0; term < fits.Terms.Count; term++)
        {
            if (!fits.Terms[term].IsOptional)
            {
                continue;
            }

            var logWeights = fits.Terms[term].HasPlace ? OfPlaces(before, term) : OfShapes(before, term);
            var chances = Chances(logWeights);
            if (1 - chances[0] > Promising)
            {
                promise[term].Add(chances);
            }

            var changed = before.With(term, Array.IndexOf(logWeights, logWeights.Max()));
            Best = fits.LogWeight(changed) > fits.LogWeight(Best) ? changed : Best;
        }

        return Best != before;
    }

    private double[] OfShapes(Structure others, int term) =>
        [.. fits.Terms[term].Shapes.Select((_, shape) => fits.LogWeight(others.With(term, shape)))];

    // The likeliest places are fitted. The rest keep their rough weights, but none may pass the worst that was fitted.
    private double[] OfPlaces(Structure others, int term)
    {
        var shapes = fits.Terms[term].Shapes;
        var none = others.With(term, 0);
        if (fits.Fit(none) is not { } without)
        {
            return [.. shapes.Select((_, shape) => shape == others[term] ? 0 : double.NegativeInfinity)];
        }

        var logWeights = PlaceScan.LogBayesFactors(fits.Terms[term], without);
        for (var shape = 0; shape < shapes.Count; shape++)
        {
            logWeights[shape] += fits.LogWeight(none) + Math.Log(shapes[shape].Prior / shapes[0].Prior);
        }

        double Fitted(int shape) => fits.LogWeight(others.With(term, shape));
        var places = Enumerable.Range(1, shapes.Count - 1).ToList();
        var fitted = places.OrderByDescending(shape => logWeights[shape]).Take(PlacesFitted).ToHashSet();
        for (var count = 0; count < fitted.Count && fitted.Max(Fitted) > logWeights[0] - Hopeless;)
        {
            count = fitted.Count;
            var best = shapes[fitted.MaxBy(Fitted)];
            fitted.UnionWith(places.Where(shape => AreNeighbours(shapes[shape], best)));
        }

        var ceiling = fitted.Min(Fitted);
        foreach (var shape in places)
        {
            logWeights[shape] = fitted.Contains(shape) ? Fitted(shape) : Math.Min(logWeights[shape], ceiling);
        }

        return logWeights;
    }

    private static bool AreNeighbours(EffectShape first, EffectShape second) =>
        Math.Abs(first.FirstPeriod - second.FirstPeriod) <= 1 && Math.Abs(first.LastPeriod - second.LastPeriod) <= 1;
}
