using FleetReliability.Warranty.History;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests.Stages;

/// <summary>
/// The fleet that docs/methods.md works through: 104 valves that are 300 days old and 201 that are 100. Five have come
/// back, one of them 40 days late. The Weibull shape is given as 2, so H(t) = (t / scale)².
/// </summary>
internal static class Valves
{
    /// <summary>Σt² over the 305 units, divided by the 5 failures.</summary>
    public const double SquaredScale = 10_296_561.25 / 5;

    public static readonly DateOnly AsOf = Fleet.Day("2025-12-31");
    public static readonly WarrantyTerms Warranty = WarrantyTerms.Parse("12m");
    public static readonly AnalysisOptions Options = new() { Shape = 2, Backtests = 0 };

    public static FleetHistory History => new Fleet()
        .Sold("2025-03-07", 104)
        .Failed("2025-06-14", change: failure => failure with { Cost = 180 })
        .Failed("2025-09-02", change: failure => failure with { Cost = 220 })
        .Failed("2025-10-12", change: failure => failure with { Cost = 200, Reported = Fleet.Day("2025-11-21") })
        .Failed("2025-12-21", change: failure => failure with { Cost = 240 })
        .Sold("2025-09-23", 201)
        .Failed("2025-11-11", change: failure => failure with { Cost = 160 })
        .History;

    public static RiskSet RiskSet => RiskSet.Of(History, AsOf, Warranty, Options);

    public static double Reliability(double age) => Math.Exp(-age * age / SquaredScale);

    /// <summary>How many must have started for this many not to have come back by this age.</summary>
    public static double AtNew(double unreturned, double age) =>
        unreturned / ((0.75 * Reliability(age)) + (0.25 * Reliability(age - 40)));
}
