using FleetReliability.Warranty.Effects;
using static FleetReliability.Warranty.Tests.SimulatedFleet;

namespace FleetReliability.Warranty.Tests.Effects;

/// <summary>Simulated fleets whose seals differ in one way each, beside a solder that does not.</summary>
internal static class UnevenFleets
{
    public static readonly DateOnly FixDate = new(2024, 11, 1);

    private static readonly Wear Seal = new("seal", 1.4, 3000);

    public static SimulatedFleet Uniform { get; } = With(Seal);

    public static SimulatedFleet Fixed { get; } = With(Seal with { Ratio = unit => unit.Built >= FixDate ? 0.25 : 1 });

    public static SimulatedFleet BadSpring { get; } =
        With(Seal with { Ratio = unit => unit.Built is { Year: 2025, Month: 3 or 4 } ? 4 : 1 });

    /// <summary>The months' log ratios rise and fall by up to 0.6, in no simple order.</summary>
    public static SimulatedFleet Wandering { get; } =
        With(Seal with { Ratio = unit => Math.Exp(0.6 * Math.Sin(1.1 * unit.Built.MonthNumber())) });

    /// <summary>The worse plant builds one unit in ten up to 2024, and seven in ten since.</summary>
    public static SimulatedFleet SecondPlant { get; } =
        With(Seal with { Ratio = unit => unit.Plant == "New" ? 3 : 1 }) with
        {
            Plant = (unit, built) => unit % 10 < (built.Year < 2025 ? 1 : 7) ? "New" : "Old",
        };

    public static SimulatedFleet BadLot { get; } =
        With(Seal with { Ratio = unit => unit.Lot == "L17" ? 8 : 1 }) with { Lots = 100 };

    /// <summary>July's rate is e^1.4 times January's.</summary>
    public static SimulatedFleet Seasonal { get; } = With(Seal with
    {
        OnDay = (_, day) => Math.Exp(0.7 * double.CosPi((day.Month - 7) / 6.0)),
        Peak = Math.Exp(0.7),
    });

    public static SimulatedFleet Rushed { get; } =
        With(Seal with { OnDay = (unit, day) => day >= unit.Start.AddMonths(24).AddDays(-30) ? 4 : 1, Peak = 4 });

    public static IReadOnlyList<HazardEffect> EffectsOf(this ProductAnalysis result, string mechanism) =>
        result.Mechanisms.Single(each => each.Name == mechanism).Effects!;

    /// <summary>The claims that are not on file at the as-of date.</summary>
    public static List<Claim> Owed(this IEnumerable<Claim> claims) =>
        [.. claims.Where(each => each.Record.Known > AsOf)];

    private static SimulatedFleet With(Wear seal) => new(30_000, seal, new Wear("solder", 0.7, 100_000));
}
