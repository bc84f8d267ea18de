using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>A product's forecast and its reserve, as read from the outcomes.</summary>
internal static class FleetForecast
{
    public static WarrantyForecast Of(RiskSet riskSet, Outcomes outcomes)
    {
        var reader = new OutcomeReader(outcomes, riskSet.Options.Confidence);
        var coverEnds = FleetCover.Of(riskSet, riskSet.Warranty).Ends;
        var hasMechanisms = outcomes.Claims.Draws.Mechanisms.Count > 0;
        var cumulative = reader.Cumulative();
        var months = FleetProjection.HorizonMonthEnds(riskSet).Select((end, index) =>
            new MonthForecast(end, reader.Month(index + 1)) { SoFar = hasMechanisms ? cumulative[index] : null });
        return new WarrantyForecast(
            [.. months],
            Total: reader.Total(ClaimPeriod.Horizon),
            RemainingWarranty: coverEnds ? reader.Total(ClaimPeriod.RemainingWarranty) : null,
            Unreported: reader.Total(ClaimPeriod.Unreported))
        {
            Outstanding = coverEnds ? reader.Total(ClaimPeriod.Outstanding) : null,
            Spares = hasMechanisms ? reader.Spares(riskSet.Options.ServiceLevel) : null,
            AllowsForRetirement = outcomes.Claims.Draws.Retirement is not null,
        };
    }

    /// <summary>The cost of the outstanding claims. Null without a cost, or where warranties have no end.</summary>
    public static Prediction? Reserve(WarrantyForecast forecast) =>
        forecast.Outstanding is { Cost: { } cost, CostLower: { } lower, CostUpper: { } upper }
            ? new Prediction(cost, lower, upper)
            : null;
}
