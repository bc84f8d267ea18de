using FleetReliability.Warranty.Health;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;
using MathNet.Numerics.Distributions;
using static FleetReliability.Warranty.Tests.Fleet;

namespace FleetReliability.Warranty.Tests;

public class DataHealthTests
{
    private static readonly DateOnly Start = Day("2024-01-01");

    [Theory]
    [InlineData(1, 1, 44, false)]
    [InlineData(1, 1, 45, true)]
    [InlineData(1, 3, 365, true)]
    [InlineData(1, 4, 365, false)]
    [InlineData(30, 1, 170, false)]
    [InlineData(30, 1, 365, true)]
    [InlineData(91, 1, 365, false)]
    public void A_late_date_is_lone_if_few_records_have_it_and_the_others_come_far_more_often(int spacing, int records, int gap, bool isLone)
    {
        var (series, last) = (DateSeries.Latest(), Start.AddDays(29 * spacing));
        series.Add(last.AddDays(gap), records);
        foreach (var step in Enumerable.Range(0, 30))
        {
            series.Add(Start.AddDays(step * spacing));
        }

        Assert.Equal(isLone ? last : last.AddDays(gap), series.End);
    }

    [Fact]
    public void A_first_return_long_after_the_sales_is_not_lone_and_nor_is_a_sale_from_old_stock()
    {
        var (young, old) = (new LastDates(), new LastDates());
        foreach (var day in Enumerable.Range(0, 60))
        {
            young.Others.Add(Start.AddDays(day));
            old.Others.Add(Start.AddDays(day));
            old.Returns.Add(Start.AddDays(10 * day));
        }

        young.Returns.Add(Start.AddDays(300));
        old.Others.Add(Start.AddDays(600));

        Assert.Equal((Start.AddDays(300), Start.AddDays(600)), (young.Last, old.Last));
    }

    [Fact]
    public void A_doubtful_cost_stays_in_the_reserve_and_its_warning_gives_the_reserve_without_it()
    {
        var (slipped, blank) = (Returns(4_471_093).Analyse("2024-12-31", "24m"), Returns(null).Analyse("2024-12-31", "24m"));

        var warning = slipped.Warnings[0];
        Assert.Equal("doubtful-value", warning.Code);
        Assert.StartsWith("The cost of claim 'C7' of 'S7' is 4,471,093.00, where the next highest for 'Seal' is 139.00.", warning.Message, StringComparison.Ordinal);
        Assert.Contains($"is {slipped.Reserve!.Expected:N0}, and without it {blank.Reserve!.Expected:N0}.", warning.Message, StringComparison.Ordinal);
        Assert.DoesNotContain(blank.Warnings, each => each.Code == "doubtful-value");
    }

    [Fact]
    public void A_confirmed_value_is_not_raised_again_until_it_changes()
    {
        var key = Assert.Single(DataHealth.Of(Returns(9000).History).Concerns).Key;
        FleetHistory Confirmed(double cost) => Returns(cost).History with { Checks = new RecordChecks { Confirmed = new HashSet<string> { key } } };
        bool Warns(double cost) => FleetAnalysis.Run(Confirmed(cost), Day("2024-12-31"), WarrantyTerms.Parse("24m"), new AnalysisOptions { Backtests = 0 })
            .Warnings.Any(warning => warning.Code == "doubtful-value");

        Assert.Equal((false, true), (Warns(9000), Warns(9001)));
    }

    [Fact]
    public void A_doubtful_lot_is_named_with_the_reserve_of_the_fleet_without_it()
    {
        var (dates, clean) = (new UnitDates(Day("2024-06-01")), Returns(107).Analyse("2024-12-31", "24m"));
        var history = Returns(107).Sold(dates, 100_482).History with
        {
            Checks = new RecordChecks { LargestLots = [new("U9", dates, 100_482)], Lots = 1, SingleUnits = 2000 },
        };

        var analysis = FleetAnalysis.Run(history, clean.AsOf, clean.Warranty, clean.Options);

        Assert.StartsWith("The quantity of 'U9' is 100,482, where the next largest is 1.", analysis.Warnings[0].Message, StringComparison.Ordinal);
        Assert.Contains($"without it {clean.Reserve!.Expected:N0}.", analysis.Warnings[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void One_lot_of_survivors_beside_the_units_that_failed_is_not_doubted()
    {
        var checks = new RecordChecks { LargestLots = [new("Rest", new UnitDates(Start), 1960)], Lots = 1, SingleUnits = 40 };

        Assert.Empty(DataHealth.Of(Returns(107).History with { Checks = checks }).Concerns);
    }

    [Theory]
    [InlineData(10, 0.6)]
    [InlineData(300, 0.6)]
    [InlineData(30, 1.2)]
    [InlineData(300, 1.2)]
    public void Costs_with_a_long_tail_and_returns_that_come_by_chance_seldom_raise_anything(int returns, double spread)
    {
        var random = new Random(returns);
        bool RaisesAnything()
        {
            var fleet = new Fleet().Sold("2024-01-01", 5000);
            for (var index = 0; index < returns; index++)
            {
                var cost = LogNormal.Sample(random, 4 + (index % 2), spread);
                fleet.Failed(Start.AddDays(random.Next(700)).Iso(), $"M{index % 2}", record => record with { Cost = cost });
            }

            return DataHealth.Of(fleet.History).Concerns.Count > 0;
        }

        Assert.InRange(Enumerable.Range(0, 400).Count(_ => RaisesAnything()), 0, 400 * 0.03);
    }

    [Fact]
    public void Gaps_duplicates_and_missing_facts_are_counted()
    {
        var fleet = new Fleet();
        foreach (var month in Enumerable.Range(0, 9).Where(month => month != 3))
        {
            fleet.Sold(Start.AddMonths(month).Iso(), 500);
            foreach (var day in Enumerable.Range(1, month == 6 ? 0 : 10))
            {
                fleet.Failed(Start.AddMonths(month + 12).AddDays(day).Iso(), "Seal", record => record with { Cost = day == 1 ? null : 100 });
            }
        }

        foreach (var day in Enumerable.Range(1, 10))
        {
            fleet.Failed(Start.AddMonths(15).AddDays(day).Iso(), "Seal", record => record with { Cost = 100 });
        }

        var health = DataHealth.Of(fleet.Failed("2025-09-15", null, record => record with { Serial = "S69", Cost = 100 }).History);

        Assert.Equal(
            [
                "No unit entered service in 2024-04, where the months on either side suggest about 500.",
                "No return is dated in 2025-07, where the months on either side suggest about 10.",
                "'S69' came back on 2025-09-11 for 'Seal', and again on 2025-09-15.",
            ],
            health.Concerns.Select(concern => concern.Message));
        Assert.Equal([(1, 81), (7, 81), (81, 81), (0, 4000), (4000, 4000)], health.Missing.Select(share => (share.Missing, share.Of)));
    }

    [Fact]
    public void A_claim_before_delivery_adds_to_the_cost_for_each_unit_and_to_no_forecast()
    {
        var (plain, options) = (Returns(107).History, new AnalysisOptions { Backtests = 0 });
        var early = plain with { ClaimsBeforeDelivery = [new FailureRecord("E", new UnitDates(Start), Start.AddDays(-3)) { Cost = 500 }] };
        ProductAnalysis Run(FleetHistory history) => FleetAnalysis.Run(history, Day("2024-12-31"), WarrantyTerms.Parse("24m"), options);
        var (without, with) = (Run(plain), Run(early));

        Assert.Equal((without.Failures, without.Reserve), (with.Failures, with.Reserve));
        Assert.Equal(500.0 / 2000, with.CostPerUnit!.Expected - without.CostPerUnit!.Expected, 1e-9);
        Assert.Contains(with.Warnings, warning => warning.Code == "before-delivery");
    }

    [Fact]
    public void Labels_that_differ_only_in_Unicode_composition_are_one_mechanism()
    {
        var analysis = new Fleet().Sold("2024-01-01", 100).Failed("2024-02-01", "Geh\u00E4use").Failed("2024-03-01", "Geha\u0308use").Analyse("2024-06-30", "24m");

        Assert.Equal(2, Assert.Single(analysis.Mechanisms).Failures);
    }

    // Forty returns that cost from 100 to 139, but for the eighth.
    private static Fleet Returns(double? eighth) => Enumerable.Range(0, 40).Aggregate(new Fleet().Sold("2024-01-01", 2000), (fleet, index) =>
        fleet.Failed(Start.AddDays(5 + (9 * index)).Iso(), "Seal", record => record with { Cost = index == 7 ? eighth : 100 + index, Claim = $"C{index}" }));
}
