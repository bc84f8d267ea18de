using FleetReliability.Intake.Writing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Forecasting;

namespace FleetReliability.Store.Exports;

/// <summary>The exports that give an analysis's figures for every build month and every mechanism.</summary>
internal static class ResultTables
{
    /// <summary>Null for an analysis that holds no build months.</summary>
    public static OutputTable? BuildMonths(ProductAnalysis analysis)
    {
        var month = analysis.BuildBasis switch
        {
            BuildBasis.InService => "in_service_month",
            BuildBasis.Shipped => "ship_month",
            _ => "build_month",
        };
        return analysis.ByBuildMonth is null ? null : new OutputTable(
            "Build months",
            [
                "product", "as_of", month, "units", "failures", "remaining", "remaining_lower", "remaining_upper",
                "claims_per_unit_so_far", "claims_per_unit", "claims_per_unit_lower", "claims_per_unit_upper",
                "confidence",
            ],
            analysis.ByBuildMonth.Select(IReadOnlyList<object?> (claims) =>
            [
                analysis.Name, analysis.AsOf, claims.Month, claims.Units, claims.Failures, .. Cells(claims.Remaining),
                claims.ClaimsPerUnitSoFar, .. Cells(claims.ClaimsPerUnit), analysis.Options.Confidence,
            ]));
    }

    public static OutputTable Mechanisms(ProductAnalysis analysis)
    {
        var forecast = analysis.Forecast;
        var rows = analysis.Mechanisms.Select(IReadOnlyList<object?> (mechanism) =>
        {
            var soon = forecast.Total.ByMechanism.FirstOrDefault(part => part.Name == mechanism.Name);
            var outstanding = forecast.Outstanding?.ByMechanism.FirstOrDefault(part => part.Name == mechanism.Name);
            var spares = forecast.Spares?.ByMechanism.FirstOrDefault(part => part.Name == mechanism.Name);
            return
            [
                analysis.Name, analysis.AsOf, mechanism.Name, mechanism.Failures, mechanism.IsRare ? "yes" : "no",
                mechanism.Model, mechanism.B10.Estimate, soon?.Expected, soon?.Lower, soon?.Upper,
                analysis.Options.Confidence, soon?.Cost, spares?.Count, outstanding?.Expected, outstanding?.Cost,
            ];
        });
        return new OutputTable(
            "Mechanisms",
            [
                "product", "as_of", "mechanism", "failures", "rare", "model", "b10", "expected", "lower", "upper",
                "confidence", "cost", "spares", "outstanding", "reserve",
            ],
            rows);
    }

    /// <summary>A row for each product, month and mechanism. It has no totals and no ranges, so any of its rows add up.</summary>
    public static OutputTable FlatForecast(IEnumerable<ProductAnalysis> analyses) => new(
        "Forecast",
        ["product", "as_of", "month", "mechanism", "expected", "cost", "currency"],
        from analysis in analyses
        from month in analysis.Forecast.Months
        from part in month.ByMechanism
        select (IReadOnlyList<object?>)
            [analysis.Name, analysis.AsOf, Phrase.ReadIsoDate($"{month.Month}-01"), part.Name, part.Expected, part.Cost, analysis.Options.Currency]);

    private static object?[] Cells(Prediction? range) => [range?.Expected, range?.Lower, range?.Upper];
}
