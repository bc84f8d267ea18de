using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Projections;

namespace FleetReliability.Warranty.Costs;

/// <summary>What each claim of a projection costs: its mechanism's price today, moved by age and inflation.</summary>
internal sealed class Pricing
{
    private readonly ClaimLayout layout;

    // By the cells of the first failures, which serve the repeats too.
    private readonly double[] factors;
    private readonly double[] discountedFactors;
    private readonly double[] doubts;

    private Pricing(ExpectedClaims claims, ClaimPrices prices, CancellationToken cancellation)
    {
        Prices = prices;
        layout = claims.PlugIn.Layout;
        factors = [.. Enumerable.Repeat(1.0, layout.Cells / 2)];
        discountedFactors = [.. factors];
        var level = prices.Level is { FollowsAge: true } byAge ? byAge : null;
        List<TimedClaims> timing = level is null && prices is { Inflation: null, Discount: null }
            ? []
            : [.. ClaimTiming.Of(claims, byAge: level is not null, cancellation)];
        foreach (var cell in timing.GroupBy(timed => timed.Cell))
        {
            var agedBy = prices.ByMechanism[cell.Key % layout.Mechanisms].IsEstimate ? level : null;
            double Factor(TimedClaims timed) =>
                (agedBy?.AgeFactor(timed.Age) ?? 1) * Math.Pow(1 + (prices.Inflation ?? 0), timed.YearsAhead);

            factors[cell.Key] = Mean(cell, Factor);
            discountedFactors[cell.Key] =
                Mean(cell, timed => Factor(timed) / Math.Pow(1 + (prices.Discount ?? 0), timed.YearsAhead));
        }

        var ofMechanism = timing.ToLookup(timed => timed.Cell % layout.Mechanisms);
        double? AgeOf(int j) =>
            level is null || !ofMechanism.Contains(j) ? null : Mean(ofMechanism[j], timed => level.Within(timed.Age));
        doubts =
        [
            .. prices.ByMechanism.Select((price, j) =>
                price.IsEstimate ? prices.Level?.Doubt(prices.Mechanisms[j], AgeOf(j)) ?? 0 : 0),
        ];
    }

    public ClaimPrices Prices { get; }

    public static Pricing Of(ExpectedClaims claims, ClaimPrices prices, CancellationToken cancellation) =>
        new(claims, prices, cancellation);

    /// <summary>One draw of each mechanism's mean cost. The doubt about the level moves them all together.</summary>
    public double[] DrawMeans(Random random)
    {
        double[] means = [.. Prices.ByMechanism.Select(price => price.DrawMean(random))];
        var shared = doubts.Any(doubt => doubt > 0) ? random.NextNormal() : 0;
        return [.. means.Zip(doubts, (mean, doubt) => mean * Math.Exp(doubt * (shared - (doubt / 2))))];
    }

    /// <summary>What a claim of this month costs, against its mechanism's price.</summary>
    public double Factor(SalesStatus status, int month, int mechanism, bool isDiscounted = false) =>
        (isDiscounted ? discountedFactors : factors)[layout.FirstFailures(status, month) + mechanism];

    /// <summary>A table of the same layout, with each cell's cost in place of its claims.</summary>
    /// <param name="means">From <see cref="DrawMeans"/>. By default, the expected ones.</param>
    public ClaimTable Cost(ClaimTable claims, bool isDiscounted = false, double[]? means = null)
    {
        var moved = isDiscounted ? discountedFactors : factors;
        var cells = claims.Cells.ToArray();
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var mechanism = cell % layout.Mechanisms;
            cells[cell] *= (means?[mechanism] ?? Prices.ByMechanism[mechanism].Mean) * moved[cell % moved.Length];
        }

        return new ClaimTable(layout, cells);
    }

    private static double Mean(IEnumerable<TimedClaims> claims, Func<TimedClaims, double> value) =>
        claims.Sum(timed => timed.Claims * value(timed)) / claims.Sum(timed => timed.Claims);
}
