using FleetReliability.Warranty.Scenarios;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Warranty.Tests.SimulatedFleet;

namespace FleetReliability.Warranty.Tests;

/// <summary>Against the true models of a large simulated fleet.</summary>
public class WhatIfTests
{
    private static readonly SimulatedFleet Truth = new(100_000, new("random", 1, 10_000), new("wear", 2.5, 1500))
    {
        Options = new AnalysisOptions { Model = "weibull", Backtests = 0, FutureSales = 3000 },
    };

    private static readonly WhatIfStudy Study = new(Truth.Simulate(1).History, AsOf, Truth.Warranty, Truth.Options);

    [Fact]
    public void A_longer_warranty_covers_the_fleet_again_and_matches_its_simulated_future()
    {
        var answer = Study.Answer(new WhatIf().With("warranty", "30m"));
        var ahead = (Truth with { Months = 30 }).Simulate(1).Claims.Count(claim => claim.Record.Failed > AsOf);

        Assert.Equal(Truth.Analyse(1).Result.Forecast.Total.Expected, answer.Baseline.Total.Expected);
        Assert.InRange(answer.Scenario.RemainingWarranty!.Expected / ahead, 0.95, 1.05);
        Assert.InRange(answer.Scenario.ClaimsPerNewUnit!.Expected / (1 - Math.Exp(-0.0912 - Math.Pow(912 / 1500.0, 2.5))), 0.96, 1.04);
    }

    // The true share failed is 9.2% at 15 months and 10.2% at 16.
    [Fact]
    public void The_longest_warranty_is_the_last_month_within_the_share()
    {
        var longest = Study.Answer(new WhatIf().With("claimsUnder", "9.7%")).LongestWarranty!;

        Assert.Equal(15, longest.Months);
        Assert.InRange(longest.CautiousMonths, 14, 15);
    }

    [Fact]
    public void A_mechanism_designed_out_spares_only_the_units_to_come()
    {
        var (_, before, after, _, _) = Study.Answer(new WhatIf { DesignOut = "WEAR" });

        Assert.Equal(before.RemainingWarranty!.Expected, after.RemainingWarranty!.Expected, 1e-6);
        Assert.InRange(after.ClaimsPerNewUnit!.Expected / (1 - Math.Exp(-0.073)), 0.95, 1.05);
        Assert.InRange(before.Total.ByMechanism[1].Expected - after.Total.ByMechanism[1].Expected, 250, 350);
    }

    [Fact]
    public void A_fix_stops_its_mechanism_on_the_day_and_leaves_more_units_to_the_others()
    {
        var (_, before, after, _, _) = Study.Answer(new WhatIf { Fix = "wear", FixOn = new DateOnly(2026, 3, 1) });

        Assert.Equal(Truth.Analyse(1).Result.Forecast.Months.Take(2).Sum(month => month.ByMechanism[1].PlugIn), after.Total.ByMechanism[1].PlugIn, 1e-6);
        Assert.True(after.Total.ByMechanism[0].Expected > before.Total.ByMechanism[0].Expected);
    }

    [Theory]
    [InlineData("fix", "belt", "It has: random, wear")]
    [InlineData("fixOn", "2026-03-01", "Name the mechanism")]
    [InlineData("claimsUnder", "5", "such as 5% or 0.05")]
    [InlineData("warranty", "24m/9000", "no rates of use")]
    public void A_question_that_cannot_be_answered_is_refused(string name, string value, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<SettingException>(() => Study.Answer(new WhatIf().With(name, value))).Remedy, StringComparison.Ordinal);
}
