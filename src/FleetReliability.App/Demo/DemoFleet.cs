using FleetReliability.Statistics.Distributions;

namespace FleetReliability.App.Demo;

/// <param name="Life">In days.</param>
/// <param name="BadMonthFactor">How many times its usual hazard it has in units of the bad build month.</param>
internal sealed record SimulatedMechanism(string Name, LifeDistribution Life, double MeanCost, double BadMonthFactor = 1);

internal sealed record SimulatedProduct(string Name, string Prefix, string Warranty, int Units, int DaysOnSale, SimulatedMechanism[] Mechanisms)
{
    /// <summary>Above 1, the units are recorded as lots.</summary>
    public int LotSize { get; init; } = 1;

    public double MeanReportingDays { get; init; } = 1.5;

    /// <summary>The median unit's miles a day, where usage is recorded.</summary>
    public double? DailyUsage { get; init; }
}

/// <summary>The true models behind the demonstration's three products.</summary>
internal static class DemoFleet
{
    /// <summary>How many months before today the bad build month lies.</summary>
    public const int BadMonthAgo = 14;

    public static IReadOnlyList<SimulatedProduct> Products { get; } =
    [
        new("Circulation pump (simulated)", "CP", "24m", 24_000, 1100,
        [
            new("Seal leak", new Weibull(0.55, 1_500_000), 85, BadMonthFactor: 6),
            new("Controller board", new Weibull(1, 55_000), 140),
            new("Bearing wear", new Weibull(2.8, 2300), 210),
        ])
        {
            MeanReportingDays = 12,
        },
        new("Cargo bike drive (simulated)", "BD", "36m/12000", 14_000, 1250,
        [
            new("Loose connector", new Weibull(0.6, 700_000), 60),
            new("Water ingress", new Weibull(1, 42_000), 320),
            new("Gear wear", new Weibull(2.4, 3000), 260),
        ])
        {
            DailyUsage = 10,
        },
        new("Solar inverter (simulated)", "SI", "60m", 12_000, 1000,
        [
            new("Solder joint", new Weibull(0.5, 4_000_000), 310),
            new("Surge damage", new Weibull(1, 70_000), 540),
            new("Capacitor ageing", new Lognormal(8.3, 0.75), 420),
        ])
        {
            LotSize = 20,
        },
    ];
}
