using FleetReliability.Intake;
using FleetReliability.Intake.LifeTables;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Writing;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Store;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Jobs.Tests;

/// <summary>What the engine makes of stored records on request. The expected values are worked by hand.</summary>
public class ModelledRecordTests(Databases databases)
{
    private static readonly DateOnly Today = new(2025, 12, 31);

    public static TheoryData<string> Providers => [Databases.Sqlite, Databases.PostgreSql];

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Under_wear_out_the_oldest_working_unit_with_cover_left_is_most_at_risk(string provider)
    {
        var store = await LoadAsync(
            provider,
            $"serial,in_service|YOUNG,{Ago(9)}|OLD,{Ago(499)}|ENDING,{Ago(729)}|EXPIRED,{Ago(800)}|FAILED,{Ago(600)}",
            $"serial,failed|FAILED,{Ago(1)}");
        var analysis = await AnalyseAsync(store, LifeScale.Time);

        var units = await new RiskRanking(analysis, Today, 90).RunAsync(store, await PumpAsync(store));

        Assert.Equal(["OLD", "YOUNG"], units.Select(unit => unit.Serial).Where(serial => serial != "ENDING"));
        Assert.Equal(WearOutRisk(from: 500, to: 590), units[0].Risk, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_unit_is_at_risk_for_as_long_as_its_own_warranty_runs(string provider)
    {
        var store = await LoadAsync(
            provider,
            $"serial,in_service,warranty,warranty_end|LONG,{Ago(899)},36m,|EXPIRED,{Ago(899)},,|SHORT,{Ago(499)},12m,"
                + $"|ENDING,{Ago(499)},,{Ago(-10)}|ENDED,{Ago(499)},36m,{Ago(1)}|FAILED,{Ago(600)},,",
            $"serial,failed|FAILED,{Ago(1)}");
        var analysis = await AnalyseAsync(store, LifeScale.Time);

        var units = await new RiskRanking(analysis, Today, 90).RunAsync(store, await PumpAsync(store));

        Assert.Equal(["LONG", "ENDING"], units.Select(unit => unit.Serial));
        Assert.Equal(WearOutRisk(from: 500, to: 510), units[1].Risk, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task By_usage_a_unit_is_ranked_once_at_the_rate_of_its_latest_reading(string provider)
    {
        var store = await LoadAsync(
            provider,
            $"serial,in_service,usage,usage_date|IDLE,{Ago(99)},100,{Ago(0)}|BUSY,{Ago(99)},10,{Ago(90)}"
                + $"|UNREAD,{Ago(99)},,|FAILED,{Ago(99)},,",
            $"serial,failed,usage|FAILED,{Ago(50)},500");
        await store.ImportAsync([Csv("later.csv", $"serial,usage,usage_date|BUSY,5000,{Ago(0)}")], new("Pump"));
        var analysis = await AnalyseAsync(store, LifeScale.Usage);

        var units = await new RiskRanking(analysis, Today, 30).RunAsync(store, await PumpAsync(store));

        Assert.Equal(["BUSY", "UNREAD", "IDLE"], units.Select(unit => unit.Serial));
        Assert.Equal(WearOutRisk(from: 5000, to: 5000 + (30 * 50)), units[0].Risk, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Units_of_one_age_are_ranked_by_their_build_and_their_attributes(string provider)
    {
        var store = await LoadAsync(
            provider,
            $"serial,in_service,built,supplier|PLAIN,{Ago(99)},2025-07-01,Acme|FIXED,{Ago(99)},2025-09-01,Acme"
                + $"|WORSE,{Ago(99)},2025-07-01,Bolt|BOTH,{Ago(99)},2025-09-01,Bolt|FAILED,{Ago(99)},2025-07-01,Acme",
            $"serial,failed|FAILED,{Ago(1)}");
        var ratios = new HazardProfile
        {
            Builds = [new() { From = new(2025, 7, 1), Ratio = 1 }, new() { From = new(2025, 8, 15), Ratio = 0.5 }],
            Attributes =
                [new() { Name = "supplier", Value = "Bolt", Ratio = 3 }, new() { Name = "supplier", Ratio = 1 }],
        };
        var analysis = await AnalyseAsync(store, LifeScale.Time, ratios);

        var units = await new RiskRanking(analysis, Today, 90).RunAsync(store, await PumpAsync(store));

        Assert.Equal(["WORSE", "BOTH", "PLAIN", "FIXED"], units.Select(unit => unit.Serial));
        Assert.Equal(WearOutRisk(from: 100, to: 190, ratio: 1.5), units[1].Risk, 1e-12);
    }

    [Fact]
    public async Task The_exported_life_table_holds_the_ages_and_counts()
    {
        var store = await LoadAsync(
            Databases.Sqlite,
            "serial,in_service,retired,quantity|A1,2025-01-10,,|A2,2025-01-10,2025-03-01,|LOT,2025-02-01,,5",
            "serial,failed,mechanism|A1,2025-02-01,Seal|LOT,2025-02-10,Seal|LOT,2025-02-10,Seal");
        var (pump, _) = await store.SaveProductAsync("Pump", Fields("warranty=24m;dataThrough=2025-03-31"));
        using var stream = new MemoryStream();

        await ProductExports.WriteAsync(store, pump, "life-table", FileFormat.Xlsx, stream, default);

        var rows = LifeTableFile.Read(new DataFile("life-table", stream.ToArray()), new(), new Findings());
        Assert.Equal(
            [
                Observation.Interval(9, 10, 2), Observation.Interval(22, 23),
                Observation.Suspension(51), Observation.Suspension(59, 3),
            ],
            rows.Select(row => row.Observation));
    }

    private static string Ago(int days) => Today.AddDays(-days).Iso();

    private static async Task<int> PumpAsync(FleetStore store) => (await store.FindProductAsync("Pump"))!.Id;

    /// <summary>
    /// The forecast's hazard is replaced by a Weibull of shape 2 and scale 10,000, with these ratios.
    /// </summary>
    private static async Task<ProductAnalysis> AnalyseAsync(
        FleetStore store, LifeScale scale, HazardProfile? ratios = null)
    {
        var analysis = FleetAnalysis.Run(
            await store.HistoryAsync(await PumpAsync(store)),
            Today,
            WarrantyTerms.Parse("24m"),
            new AnalysisOptions { Shape = 2, LifeBy = scale, Backtests = 0 });
        var profile = (ratios ?? new HazardProfile()) with { OldestAge = 10_000, CumulativeHazards = [1.0 / 16, 1] };
        return analysis with { Mechanisms = [analysis.Mechanisms[0] with { Profile = profile }] };
    }

    /// <summary>The chance of failing between two ages, under that Weibull.</summary>
    private static double WearOutRisk(double from, double to, double ratio = 1) =>
        1 - Math.Exp(ratio * ((from * from) - (to * to)) / 1e8);

    private async Task<FleetStore> LoadAsync(string provider, string units, string returns)
    {
        var store = await FleetStore.OpenAsync(databases.Create(provider), TimeProvider.System);
        await store.ImportAsync([Csv("units.csv", units), Csv("returns.csv", returns)], new ImportOptions("Pump"));
        return store;
    }
}
