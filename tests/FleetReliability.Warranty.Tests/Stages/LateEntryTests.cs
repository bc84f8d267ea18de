using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Warranty.Tests.Fleet;

namespace FleetReliability.Warranty.Tests.Stages;

/// <summary>
/// Ten units from 1 January and five from 1 March, as of 31 March. The records start on 10 February, at the age of 40.
/// </summary>
public class LateEntryTests
{
    private static readonly AnalysisOptions Survivors = new() { SurvivorsFrom = Day("2025-02-10") };
    private static readonly AnalysisOptions Records = new() { RecordsFrom = Day("2025-02-10") };

    [Fact]
    public void The_older_units_enter_as_the_day_begins_in_the_life_table_and_in_the_calendar()
    {
        var exposure = FleetExposure.Of(RiskSetOf(Units().History, Survivors)).Sockets[0];

        Observation[] rows =
        [
            Observation.Suspension(31, 5), Observation.Interval(40, 41, entry: 40), Observation.Suspension(90, 9, 40),
        ];
        Assert.Equal(rows, exposure.LifeTable.Pooled.Observations);
        Assert.Equal([0, (9 * 19) + 0.5, 14 * 31], DaysAtRisk(exposure));
    }

    [Fact]
    public void Of_a_full_list_only_those_expected_to_have_lasted_are_at_risk()
    {
        var riskSet = RiskSetOf(Units().History, Records);
        var life = new Exponential(0.01);

        var exposure = SocketExposure.Of(Socket.All(riskSet, [])[0], riskSet, UsageRates.Unknown, life, default);
        var atRisk = UnitsAtRisk.Of(new FleetExposure(riskSet, UsageRates.Unknown, [exposure], Warning: null))
            .ByDay(riskSet.Survivors, riskSet.FailedUnits);

        var working = 9 * Math.Exp(-0.9) / (1 - Math.Exp(-0.4) + Math.Exp(-0.9));
        Assert.Equal(working, exposure.LifeTable.Pooled.Observations[^1].Count, 1e-12);
        Assert.Equal((working + 5) * 31, DaysAtRisk(exposure)[2], 1e-6);
        Assert.Equal([5, 0], new[] { atRisk[30], atRisk[39] });
        Assert.Equal(working + 1, atRisk[40], 1e-12);
    }

    [Fact]
    public void An_original_part_enters_late_and_its_successor_is_watched_from_new()
    {
        var riskSet = RiskSetOf(Units().History, Records with { AfterFailure = AfterFailure.Replaced });

        var exposure = FleetExposure.Of(riskSet).Sockets[0];

        Assert.Contains(Observation.Suspension(90, 9, entry: 40), exposure.LifeTable.Observations);
        Assert.Contains(Observation.Suspension(50), exposure.LifeTable.Observations);

        // The failed part counts for half of its last day, and its successor for all of that day.
        Assert.Equal([0, (10 * 19) + 0.5, 15 * 31], DaysAtRisk(exposure));
    }

    [Fact]
    public void A_return_from_before_the_records_is_left_out_and_its_unit_is_like_the_other_unreturned()
    {
        var riskSet = RiskSetOf(Units().Failed("2025-02-09").History, Records);

        Assert.Equal(15, riskSet.Units);
        Assert.Equal(1, riskSet.FailureCount);
        Assert.Equal([9, 5], riskSet.Survivors.Select(units => units.Count));
        Assert.Contains("1 return from before 2025-02-10", Assert.Single(riskSet.Warnings).Message);
    }

    [Fact]
    public void A_unit_that_had_failed_before_a_list_of_survivors_is_counted_and_never_at_risk()
    {
        UnitTrait[] north = [new("plant", "North")];
        var history = Units().Failed("2025-02-09", change: failure => failure with { Attributes = north }).History;
        var old = history.Cohorts[1].Dates;
        history = history with
        {
            Attributes = [new AttributeGroup("Plant", "north", [new Cohort(old, 4)])],
            Breakdown = [new() { Dates = old, Count = 6 }, new() { Dates = old, Count = 4, Attributes = north }],
        };

        var riskSet = RiskSetOf(history, Survivors);

        var gone = old with { Retired = Day("2025-02-09") };
        Assert.Equal(15, riskSet.Units);
        Assert.Equal([0, (8 * 19) + 0.5, 13 * 31], DaysAtRisk(FleetExposure.Of(riskSet).Sockets[0]));
        Assert.Equal([new Cohort(old, 3), new Cohort(gone, 1)], riskSet.History.Attributes[0].Cohorts);
        Assert.Equal([6, 3, 1], riskSet.History.Breakdown.Select(units => units.Count));
        Assert.Equal(gone, riskSet.History.Breakdown[2].Dates);
    }

    [Fact]
    public void A_charts_records_start_with_a_whole_month()
    {
        var chart = new Fleet().Sold("2024-11-01", 10).Failed("2025-02-28").Failed("2025-03-31").History with
        {
            Chart = new NevadaLayout(HasSameMonth: false, LastMonthInService: null),
        };

        var rows = FleetExposure.Of(RiskSetOf(chart, Survivors)).LifeTables[0].Pooled.Observations;

        Assert.Equal([Observation.Interval(3, 4, entry: 3), Observation.Suspension(4, 8, entry: 3)], rows);
    }

    [Fact]
    public void Retirements_count_from_the_start_of_the_records()
    {
        var fleet = Units()
            .Sold("2025-01-01", 7, retired: "2025-01-20")
            .Sold("2025-01-01", 6, retired: "2025-02-19");

        var table = RetirementExposure.Of(RiskSetOf(fleet.History, Records))!;

        Assert.Equal([0, 6, 0], table.FailuresByMonth);
        Assert.Equal(6.0 / ((9 * 50) + (5 * 31) + (6 * 10)), table.FailureRate, 1e-9);
    }

    [Theory]
    [InlineData("2025-02-10", "2025-02-10", "survivorsFrom", "both ways")]
    [InlineData("2025-04-01", "", "recordsFrom", "up to 2025-03-31")]
    [InlineData("", "2025-04-01", "survivorsFrom", "up to 2025-03-31")]
    public void Both_kinds_at_once_are_refused_and_so_is_a_date_after_the_as_of_date(
        string records, string survivors, string setting, string remedy)
    {
        var options = new AnalysisOptions
        {
            RecordsFrom = records == "" ? null : Day(records),
            SurvivorsFrom = survivors == "" ? null : Day(survivors),
        };

        var refusal = Assert.Throws<SettingException>(() => RiskSetOf(Units().History, options));

        Assert.Equal(setting, refusal.Setting);
        Assert.Contains(remedy, refusal.Remedy);
    }

    private static Fleet Units() => new Fleet().Sold("2025-03-01", 5).Sold("2025-01-01", 10).Failed("2025-02-10");

    private static RiskSet RiskSetOf(FleetHistory history, AnalysisOptions options) =>
        RiskSet.Of(history, Day("2025-03-31"), WarrantyTerms.None, options);

    private static double[] DaysAtRisk(SocketExposure exposure)
    {
        var table = exposure.Calendar.TableOf([Label.All]);
        double Days(int month) =>
            Enumerable.Range(0, table.Bands.Count).Sum(band => table.ExposureIn(month)[band] * table.Bands.Width(band));

        return [.. Enumerable.Range(0, 3).Select(month => Math.Round(Days(month), 8))];
    }
}
