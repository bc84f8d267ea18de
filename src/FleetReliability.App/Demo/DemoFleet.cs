using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Demo;

/// <param name="Life">In days.</param>
internal sealed record SimulatedMechanism(string Name, LifeDistribution Life, double MeanCost)
{
    /// <summary>How many times its usual hazard it has in units of the bad build month.</summary>
    public double BadMonthFactor { get; init; } = 1;

    /// <summary>The same for units from the second supplier.</summary>
    public double SecondSupplierFactor { get; init; } = 1;

    /// <summary>How far its log hazard rises in the middle of January, and falls in July.</summary>
    public double WinterSwing { get; init; }

    public SimulatedChange? Change { get; init; }
}

/// <summary>A design change, which the demo declares as an engineer would.</summary>
/// <param name="Factor">Multiplies the hazard of the units that have it.</param>
internal sealed record SimulatedChange(int MonthsAgo, double Factor, string Description)
{
    public DateOnly From(DateOnly today) => today.AddMonths(-MonthsAgo).MonthStart();
}

internal sealed record SimulatedProduct(string Name, string Prefix, string Warranty, int Units, int DaysOnSale, SimulatedMechanism[] Mechanisms)
{
    /// <summary>Above 1, the units are recorded as lots.</summary>
    public int LotSize { get; init; } = 1;

    public double MeanReportingDays { get; init; } = 1.5;

    /// <summary>The median unit's miles a day, where usage is recorded.</summary>
    public double? DailyUsage { get; init; }

    /// <summary>The terms that some units are sold on, in place of the product's.</summary>
    public IReadOnlyList<string> OtherTerms { get; init; } = [];

    /// <summary>Whether its last sale is entered a year late, for the page of its data health to show.</summary>
    public bool HasMistypedSale { get; init; }

    /// <summary>How many times as much a claim has cost in the last <see cref="DemoFleet.PriceRiseMonthsAgo"/> months as before.</summary>
    public double PriceRise { get; init; } = 1;

    public bool HasSecondSupplier => Mechanisms.Any(mechanism => mechanism.SecondSupplierFactor != 1);

    public IEnumerable<DeclaredChange> Changes(DateOnly today) =>
        from mechanism in Mechanisms
        where mechanism.Change is not null
        select new DeclaredChange(mechanism.Change!.From(today), mechanism.Name, mechanism.Change.Description);
}

/// <summary>The true models behind the demonstration's three products.</summary>
internal static class DemoFleet
{
    /// <summary>How many months before today the bad build month lies.</summary>
    public const int BadMonthAgo = 14;

    public const int PriceRiseMonthsAgo = 6;

    public static IReadOnlyList<SimulatedProduct> Products { get; } =
    [
        new("Circulation pump (simulated)", "CP", "24m", 24_000, 1100,
        [
            new("Seal leak", new Weibull(0.55, 1_500_000), 85) { BadMonthFactor = 6 },
            new("Controller board", new Weibull(1, 30_000), 140) { Change = new(17, 0.3, "sealed housing") },
            new("Bearing wear", new Weibull(2.8, 2300), 210),
        ])
        {
            MeanReportingDays = 12,
        },
        new("Cargo bike drive (simulated)", "BD", "36m/12000", 14_000, 1250,
        [
            new("Loose connector", new Weibull(0.6, 700_000), 60),
            new("Water ingress", new Weibull(1, 36_000), 320) { WinterSwing = 0.8 },
            new("Gear wear", new Weibull(2.4, 3000), 260),
        ])
        {
            DailyUsage = 10,
            PriceRise = 1.25,
            OtherTerms = ["12m/6000", "48m/16000"],
        },
        new("Solar inverter (simulated)", "SI", "60m", 12_000, 1000,
        [
            new("Solder joint", new Weibull(0.5, 4_000_000), 310),
            new("Surge damage", new Weibull(1, 60_000), 540) { SecondSupplierFactor = 3 },
            new("Capacitor ageing", new Lognormal(8.3, 0.75), 420),
        ])
        {
            LotSize = 20,
            HasMistypedSale = true,
        },
    ];

    /// <summary>What management adds to the draft of the last quarter.</summary>
    public static Dictionary<string, string?> Adjustment { get; } = new()
    {
        ["product"] = Products[0].Name,
        ["amount"] = "15000",
        ["reason"] = "A simulated campaign to reseal the pumps of the bad build month",
    };
}
