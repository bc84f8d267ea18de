using FleetReliability.Intake.Fleets;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Intake.Tests;

/// <summary>Nevada charts as other tools lay them out.</summary>
public class ChartLayoutTests
{
    private const string Plain = "Month,Shipped,2024-12,2025-01,2025-02|2024-11,200,2,4,5|2024-12,240,,1,6|2025-01,260,,,3";

    private readonly Findings findings = new();

    [Theory]
    [InlineData("Month,Ship,Month1,Month2,Month3|Nov 2024,200,2,4,5|Dec 2024,240,,1,6|Jan 2025,260,,,3", "")]
    [InlineData("Month,Ship,1,2,3,4|Nov 2024,200,,2,4,5|Dec 2024,240,,,1,6|Jan 2025,260,,,,3", "")]
    [InlineData("Month,Ship,M1,M2,M3|Nov 2024,200,2,4,5|Dec 2024,240,0,1,6|Jan 2025,260,0,0,3", "chartColumns=calendar", true)]
    [InlineData("Ship,Month1,Month2,Month3|200,2,4,5|240,*,1,6|260,*,*,3", "firstMonth=2024-11")]
    [InlineData("Period,Shipped,2,3,4|1,200,2,4,5|2,240,,1,6|3,260,,,3", "firstMonth=2024-11")]
    [InlineData("Month,Shipped,Dec,Jan,Feb|Nov,200,2,4,5|Dec,240,,1,6|Jan,260,,,3", "firstMonth=2024-11")]
    [InlineData("Month,Shipped,Dec,Jan,Feb|Nov 2024,200,2,4,5|Dec 2024,240,,1,6|Jan 2025,260,,,3", "")]
    [InlineData("Month,Shipped,Dec-24,Jan-25,Feb-25|November,200,2,4,5|December,240,,1,6|January,260,,,3", "")]
    [InlineData("Month,Shipped,X2024.12,X2025.01,X2025.02|2024-11,200,2,4,5|2024-12,240,,1,6|2025-01,260,,,3", "")]
    [InlineData("Month,Shipped,_2024_12,_2025_01,_2025_02|2024-11,200,2,4,5|2024-12,240,,1,6|2025-01,260,,,3", "")]
    [InlineData("Month,Shipped,Returns Dec,Returns Jan,Returns Feb|2024-11,200,2,4,5|2024-12,240,,1,6|2025-01,260,,,3", "")]
    public void Each_spelling_of_a_staircase_gives_the_same_returns(string chart, string options, bool hasSameMonthZeros = false)
    {
        static IEnumerable<(DateOnly?, DateOnly, int)> Cells(FleetHistory history) => history.Failures.Select(f => (f.Unit.InService, f.Failed, f.Quantity));
        var (expected, read) = (Read(Plain, "").History, Read(chart, options).History);

        Assert.Equal(Cells(expected), Cells(read));
        Assert.Equal(expected.Cohorts, read.Cohorts);
        Assert.Equal(hasSameMonthZeros, read.Chart!.HasSameMonth);
    }

    [Theory]
    [InlineData("Month,Shipped,Dec,Jan,Feb|Nov,200,2,4,5|Dec,240,,1,6", "", "have no year")]
    [InlineData("Month,Shipped,Dec,Jan,Feb|Nov,200,2,4,5|Dec,240,,1,6", "firstMonth=2024-10", "does not start in 2024-10")]
    [InlineData("Ship,Month1,Month2|200,2,4|240,*,1", "", "has no dates")]
    [InlineData("Month,Ship,M1,M2,M3|2024-11,200,2,4,5|2024-12,240,0,1,6|2025-01,260,0,0,3", "", "--chart-columns calendar")]
    [InlineData("Month,Shipped,Q2 2024,Q3 2024|Jan 2024,400,2,3|Feb 2024,400,1,2", "", "The rows are months, but the columns are quarters")]
    [InlineData("Year,Shipped,2022,2024|2021,400,2,3", "", "'2024' does not follow '2022'")]
    public void A_chart_that_does_not_settle_its_periods_is_refused_with_the_cause(string chart, string options, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(chart, options)).Message, StringComparison.Ordinal);

    // By hand: a return k periods after shipping lies between k - 1 and k periods of age, and the rest survive to the chart's end.
    [Theory]
    [InlineData("Year,Shipped,2023,2024|2022,400,2,3|2023,500,,4", 12)]
    [InlineData("Year,Shipped,Year 1,Year 2|FY2022,400,2,3|FY2023,500,4,", 12)]
    [InlineData("Quarter,Shipped,Q4 2023,Q1 2024|Q3 2023,400,2,3|Q4 2023,500,,4", 3)]
    [InlineData("Quarter,Shipped,Q4,Q1|2023-Q3,400,2,3|2023-Q4,500,,4", 3)]
    [InlineData("Quarter,Shipped,1,2|3Q23,400,2,3|4Q23,500,4,", 3)]
    public void A_chart_by_quarter_or_year_has_ages_in_intervals_of_that_length(string chart, int months) => Assert.Equal(
        [Observation.Interval(0, months, 6), Observation.Interval(months, 2 * months, 3), Observation.Suspension(months, 496), Observation.Suspension(2 * months, 395)],
        Ages(chart, "none"));

    [Fact]
    public void With_returns_in_the_year_of_shipping_units_start_in_its_middle() => Assert.Equal(
        [Observation.Interval(0, 6, 6), Observation.Interval(6, 18, 3), Observation.Suspension(6, 496), Observation.Suspension(18, 395)],
        Ages("Year,Shipped,2022,2023|2022,400,2,3|2023,500,,4", "none"));

    [Fact]
    public void The_returns_of_a_year_in_which_cover_ends_lie_before_that_end() => Assert.Equal(
        [Observation.Interval(0, 12, 6), Observation.Interval(12, 18, 3), Observation.Suspension(12, 496), Observation.Suspension(18, 395)],
        Ages("Year,Shipped,2023,2024|2022,400,2,3|2023,500,,4", "18m"));

    [Fact]
    public void A_chart_by_year_is_back_tested_on_whole_years()
    {
        var (history, through) = Read("Year,Shipped,2021,2022,2023|2020,4000,20,30,41|2021,4000,,22,28|2022,4000,,,19", "");
        var analysis = FleetAnalysis.Run(history, through.AddDays(200), WarrantyTerms.None, new AnalysisOptions());

        Assert.Equal(new DateOnly(2023, 12, 31), analysis.AsOf);
        Assert.Equal([(2021, 2022, 30 + 22), (2022, 2023, 41 + 28 + 19)], analysis.Backtest.Forecasts.Select(f => (f.AsOf.Year, f.Through.Year, f.Actual)));
    }

    [Fact]
    public void A_month_that_is_still_running_is_left_for_the_next_chart_and_planned_shipments_are_named()
    {
        var files = new FleetFiles([Csv("n.csv", $"{Plain}|2025-04,730,,,")], new ReadOptions { Today = new(2025, 2, 20) }, "Pump", null, findings);

        Assert.Equal((2 + 4 + 1, new DateOnly(2025, 1, 31)), (files.Histories(findings)[0].Failures.Sum(cell => cell.Quantity), files.Dates.Last));
        Assert.Contains("14 returns", Assert.Single(findings.Notes, note => note.Code == "running-month").Message, StringComparison.Ordinal);
        Assert.Contains("730 in 2025-04", Assert.Single(findings.Notes, note => note.Code == "planned-shipments").Message, StringComparison.Ordinal);
    }

    private List<Observation> Ages(string chart, string warranty)
    {
        var (history, through) = Read(chart, "");
        var table = Assert.Single(FleetAnalysis.LifeTables(history, through, WarrantyTerms.Parse(warranty), new AnalysisOptions()));
        return [.. table.Rows.Select(row => row.Observation).OrderBy(row => row.Upper).ThenBy(row => row.Lower)];
    }

    private (FleetHistory History, DateOnly Through) Read(string chart, string options)
    {
        var files = new FleetFiles([Csv("n.csv", chart)], ClaimFileTests.Options(options), "Pump", null, findings);
        return (files.Histories(findings)[0], files.Dates.Last!.Value);
    }
}
