namespace FleetReliability.Warranty.Forecasting;

/// <summary>Lets labels with a few returns each share what those say of costs.</summary>
/// <remarks>
/// It is Bühlmann's credibility, on the log scale since labels differ by factors. With n returns, a label's own mean
/// has the weight n · b / (n · b + w), where w is the squared variation within labels and b the variance between them.
/// The prices are then scaled together, so that the returns on file cost what they did.
/// </remarks>
internal static class RarePrices
{
    private const int FewestForASpread = 5;

    // Single returns show no variation within a label, so the estimate starts from this, as if from so many returns.
    private const double UsualVariation = 0.5;
    private const double UsualReturns = 2;

    /// <param name="own">
    /// Each label's price from its returns alone. One that is missing, free or set by an option stays as it is.
    /// </param>
    /// <param name="overall">Of all the product's returns.</param>
    public static ClaimPrice?[] Of(IReadOnlyList<ClaimPrice?> own, ClaimPrice overall)
    {
        var known = own.OfType<ClaimPrice>().Where(price => price.IsEstimate).ToList();
        if (known.Count < 2)
        {
            return [.. own.Select(price => Alone(price, overall))];
        }

        var within = SquaredVariationWithin(known);
        var between = VarianceBetween(known, within);
        var meanLog = known.Sum(price => price.Returns * Math.Log(price.Mean)) / known.Sum(price => price.Returns);
        double Shrunk(ClaimPrice price)
        {
            var credibility = price.Returns * between / ((price.Returns * between) + within);
            return Math.Exp(meanLog + (credibility * (Math.Log(price.Mean) - meanLog)));
        }

        var balance = known.Sum(price => price.Returns * price.Mean)
            / known.Sum(price => price.Returns * Shrunk(price));
        ClaimPrice? Shared(ClaimPrice? price) => price is { IsEstimate: true }
            ? price with { Mean = balance * Shrunk(price), Variation = Math.Sqrt(within) }
            : price;

        return [.. own.Select(Shared)];
    }

    private static ClaimPrice? Alone(ClaimPrice? price, ClaimPrice overall) => price?.Returns < FewestForASpread
        ? price with { Variation = Math.Max(price.Variation, overall.Variation) }
        : price;

    private static double SquaredVariationWithin(List<ClaimPrice> prices)
    {
        var squares = prices.Sum(price => (price.Returns - 1) * price.Variation * price.Variation);
        var freedom = prices.Sum(price => price.Returns - 1);
        return (squares + (UsualReturns * UsualVariation * UsualVariation)) / (freedom + UsualReturns);
    }

    // The spread of the labels' means, less what chance would give.
    private static double VarianceBetween(List<ClaimPrice> prices, double within)
    {
        var mean = prices.Average(price => Math.Log(price.Mean));
        var observed = prices.Sum(price => Math.Pow(Math.Log(price.Mean) - mean, 2)) / (prices.Count - 1);
        return Math.Max(0, observed - prices.Average(price => within / price.Returns));
    }
}
