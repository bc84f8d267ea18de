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
        var paths = claims.ReadPaths(
            (table, random) => Accumulate(table, fleet.Prices?.DrawMeans(random)), cancellation: cancellation);
        var mean = Accumulate(paths.Mean, fleet.Prices?.ByMechanism.Select(price => price.Mean).ToArray());

        var level = new IntervalLevel(fleet.Exposure.RiskSet.Options.Confidence, IsOneSided: false);
        NewUnitClaims After(int index) => new(
            level.OfAmounts(mean.Claims[index], paths.ByPath.Select(path => path.Claims[index])),
            fleet.Prices is null ? null : level.OfAmounts(mean.Cost[index], paths.ByPath.Select(p => p.Cost[index])));

        return [.. Enumerable.Range(0, months).Select(After)];
    }

    private static RunningTotals Accumulate(ClaimTable table, double[]? prices)
    {
        var totals = new RunningTotals(new double[table.Layout.HorizonMonths], new double[table.Layout.HorizonMonths]);
        var claims = 0.0;
        var cost = 0.0;
        for (var month = 1; month <= table.Layout.HorizonMonths; month++)
        {
            for (var mechanism = 0; mechanism < table.Layout.Mechanisms; mechanism++)
            {
                var inMonth = table.Of(SalesStatus.Unsold, month, mechanism);
                claims += inMonth;
                cost += inMonth * (prices?[mechanism] ?? 0);
            }

            totals.Claims[month - 1] = claims;
            totals.Cost[month - 1] = cost;
        }

        return totals;
    }

    private sealed record RunningTotals(double[] Claims, double[] Cost);
}
