using FleetReliability.Warranty.Costs;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Scenarios;

/// <summary>What the first stages found, which is all that a projection under other terms needs.</summary>
internal sealed record FittedFleet(FleetExposure Exposure, HazardDraws Draws, ClaimPrices? Prices);

/// <summary>The claims of a unit that starts now, up to some age.</summary>
/// <remarks>They are a mean over many such units, so their ranges have no counting noise.</remarks>
/// <param name="Cost">Null where claims have no cost.</param>
internal sealed record NewUnitClaims(Prediction Claims, Prediction? Cost)
{
    /// <summary>By the end of each month of a warranty that has an end.</summary>
    public static List<NewUnitClaims> ByMonth(
        FittedFleet fleet, WarrantyTerms terms, Remedy? remedy, CancellationToken cancellation)
    {
        var months = terms.Months ?? throw new ArgumentException("The warranty has no end.", nameof(terms));
        var projection = FleetProjection.OfNewUnit(fleet.Exposure, fleet.Draws, terms, months) with { Remedy = remedy };
        var claims = ExpectedClaims.Of(projection, fleet.Draws, cancellation: cancellation);
        var pricing = fleet.Prices is { } prices ? Pricing.Of(claims, prices, cancellation) : null;
        RunningTotals Totals(ClaimTable table, double[]? means) =>
            new(Accumulate(table), pricing is null ? [] : Accumulate(pricing.Cost(table, means: means)));

        var paths = claims.ReadPaths(
            (table, random) => Totals(table, pricing?.DrawMeans(random)), cancellation: cancellation);
        var mean = Totals(paths.Mean, means: null);

        var level = new IntervalLevel(fleet.Exposure.RiskSet.Options.Confidence, IsOneSided: false);
        NewUnitClaims After(int index) => new(
            level.OfAmounts(mean.Claims[index], paths.ByPath.Select(path => path.Claims[index])),
            pricing is null ? null : level.OfAmounts(mean.Cost[index], paths.ByPath.Select(path => path.Cost[index])));

        return [.. Enumerable.Range(0, months).Select(After)];
    }

    private static double[] Accumulate(ClaimTable table)
    {
        var totals = new double[table.Layout.HorizonMonths];
        var total = 0.0;
        for (var month = 1; month <= totals.Length; month++)
        {
            total += table.Of(SalesStatus.Unsold, month);
            totals[month - 1] = total;
        }

        return totals;
    }

    private sealed record RunningTotals(double[] Claims, double[] Cost);
}
