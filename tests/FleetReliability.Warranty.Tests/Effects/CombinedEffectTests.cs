using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Scenarios;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Warranty.Tests.Effects.UnevenFleets;
using static FleetReliability.Warranty.Tests.SimulatedFleet;

namespace FleetReliability.Warranty.Tests.Effects;

/// <summary>Effects together with all else that an analysis allows for.</summary>
public class CombinedEffectTests
{
    // The seal is fixed, and the plant that takes over makes worse solder.
    private static readonly SimulatedFleet Both = SecondPlant with
    {
        Units = 60_000,
        Mechanisms = [Fixed.Mechanisms[0], new("solder", 0.9, 30_000) { Ratio = SecondPlant.Mechanisms[0].Ratio }],
    };

    private static readonly Dictionary<string, SimulatedFleet> Fleets = new()
    {
        ["late reports"] = Both with { MeanDelay = 45 },
        ["usage limit"] = Both with { UsageLimit = 16_000 },
        ["life by usage"] = Both with
        {
            UsageLimit = 20_000,
            Mechanisms = [.. Both.Mechanisms.Select(wear => wear with { Scale = 25 * wear.Scale })],
            Options = Both.Options with { LifeBy = LifeScale.Usage },
        },
        ["repaired"] = Both with { Options = Both.Options with { AfterFailure = AfterFailure.Repaired } },
        ["replaced"] = Both with { Options = Both.Options with { AfterFailure = AfterFailure.Replaced } },
        ["retiring"] = Both with { RetiresAfter = 900 },
        ["some undated"] = Both with { ShareUndated = 0.3 },
    };

    public static TheoryData<string> Kinds => [.. Fleets.Keys];

    // Some 2,500 claims are owed. They have a spread of 2%, and the estimates add about 3%.
    // The fix's log ratio has a standard error of 0.1.
    [Theory]
    [MemberData(nameof(Kinds))]
    public void Both_are_found_and_the_forecast_comes_within_ten_percent(string kind)
    {
        var (result, claims) = Fleets[kind].Analyse(seed: 5);

        var fix = Assert.Single(result.EffectsOf("seal"));
        var plant = Assert.Single(result.EffectsOf("solder"));
        Assert.Equal(("from 2024-11", "New"), (fix.Value, plant.Value));
        Assert.Equal(Math.Log(0.25), Math.Log(fix.Ratio.Estimate!.Value), 0.3);
        Assert.Equal(3, plant.Ratio.Estimate!.Value, 0.5);
        Assert.InRange(result.Forecast.Outstanding!.Expected / claims.Owed().Count, 0.9, 1.1);
    }

    [Fact]
    public void The_same_units_in_lots_give_the_same_forecast()
    {
        var (single, _) = (Both with { Units = 15_000, ShareRead = 0 }).Simulate(seed: 1);
        var lots = single.Breakdown.GroupBy(unit => unit with { Count = 0 })
            .Select(lot => lot.Key with { Count = lot.Count() });
        var failures = single.Failures.Select(failure =>
            failure with { Serial = $"{failure.Unit}{failure.Built}{failure.Attributes[0]}", FromLot = true });

        var expected = Run(single).Forecast.Outstanding!.Expected;
        var inLots =
            Run(single with { Breakdown = [.. lots], Failures = [.. failures] }).Forecast.Outstanding!.Expected;

        Assert.Equal(1, inLots / expected, 0.02);
    }

    [Fact]
    public void Future_sales_and_a_what_ifs_new_unit_are_like_the_latest_builds()
    {
        // A new unit has the fixed seal, and seven times in ten the worse solder.
        static double Failing(double solderRatio) =>
            1 - Math.Exp((-0.25 * Math.Pow(730.0 / 3000, 1.4)) - (solderRatio * Math.Pow(730.0 / 30_000, 0.9)));
        var claimsPerUnit = (0.7 * Failing(3)) + (0.3 * Failing(1));
        var (history, _) = Both.Simulate(seed: 2);
        var selling = Both.Options with { FutureSales = 1000, HorizonMonths = 36 };

        var answer = new WhatIfStudy(history, AsOf, Both.Warranty, Both.Options).Answer(new WhatIf());
        var sold = Run(history, selling).Forecast.Months[^1].Expected;

        Assert.Equal(1, answer.Baseline.ClaimsPerNewUnit!.Expected / claimsPerUnit, 0.1);

        // By then the units of today are out of cover, and each month's sales bring one whole cover's claims.
        Assert.Equal(1, sold / (1000 * claimsPerUnit), 0.1);
    }

    [Fact]
    public void A_what_if_starts_from_the_analysiss_own_forecast()
    {
        var (history, _) = (Both with { Units = 10_000 }).Simulate(seed: 2);

        var answer = new WhatIfStudy(history, AsOf, Both.Warranty, Both.Options).Answer(new WhatIf());

        Assert.Equal(Run(history).Forecast.Total.Expected, answer.Baseline.Total.Expected, 1e-9);
    }

    [Fact]
    public void A_Nevada_chart_shows_a_bad_ship_month_and_a_season()
    {
        var seal = Seasonal.Mechanisms[0] with { Ratio = unit => unit.Start.IsoMonth() == "2025-02" ? 4 : 1 };
        var (history, claims) = (Seasonal with { Mechanisms = [seal] }).Simulate(seed: 4);

        var result = Run(history.AsChart());

        Assert.Equal(["2025-02", "July"], result.EffectsOf("seal").Select(effect => effect.Value));
        Assert.InRange(result.Forecast.Outstanding!.Expected / claims.Owed().Count, 0.9, 1.1);
    }

    [Fact]
    public void A_replay_is_the_forecast_that_an_analysis_of_its_date_would_have_made()
    {
        var (history, _) = (Both with { Units = 15_000 }).Simulate(seed: 3);

        var replay = Run(history, Both.Options with { Backtests = 1, HorizonMonths = 3 }).Backtest.Forecasts[0];
        var then = FleetAnalysis.Run(history, replay.AsOf, Both.Warranty, Both.Options with { HorizonMonths = 3 });

        Assert.NotEmpty(then.EffectsOf("seal"));
        Assert.Equal(1, replay.Expected / then.Forecast.Total.Expected, 0.01);
    }

    [Fact]
    public void The_build_months_add_up_to_the_fleet_and_show_the_fix()
    {
        var (result, _) = Fixed.Analyse(seed: 1);
        var months = result.ByBuildMonth!.ToDictionary(month => month.Month);
        static double Failing(double ratio) =>
            1 - Math.Exp((-ratio * Math.Pow(730.0 / 3000, 1.4)) - Math.Pow(730.0 / 100_000, 0.7));

        Assert.Equal(result.Units, months.Values.Sum(month => month.Units));
        Assert.Equal(result.Failures, months.Values.Sum(month => month.Failures));
        Assert.Equal(
            result.Forecast.Outstanding!.Expected, months.Values.Sum(month => month.Remaining!.Expected), 1e-6);
        Assert.Equal(1, months["2024-09"].ClaimsPerUnit!.Expected / Failing(1), 0.15);
        Assert.Equal(1, months["2025-09"].ClaimsPerUnit!.Expected / Failing(0.25), 0.15);
    }

    private static ProductAnalysis Run(FleetHistory history, AnalysisOptions? options = null) =>
        FleetAnalysis.Run(history, AsOf, Both.Warranty, options ?? Both.Options);
}
