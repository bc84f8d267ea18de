using System.Xml.Linq;
using FleetReliability.Charts;
using FleetReliability.Reports.Content;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Forecasting;
using OxyPlot.Annotations;
using static FleetReliability.Reports.Tests.Results;

namespace FleetReliability.Reports.Tests;

public class BuildMonthTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 3)]
    [InlineData(200, 8)]
    public void Every_month_is_drawn_under_a_few_labels(int count, int labels)
    {
        var svg = XElement.Parse(BuildMonthChart.Of(WithMonths(count))!.ToSvg("builds", 920, 320));
        var texts = svg.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value);

        Assert.Equal(count, svg.Descendants().Attributes("data-tip").Count());
        Assert.Equal(labels, texts.Count(text => text.Contains(" 20", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_step_is_marked_at_the_edge_of_its_month_and_a_batch_across_its_months()
    {
        // The bars of November 2024 to December 2025 stand at 0 to 13.
        var batch = Step with { Kind = EffectKind.Window, From = new(2025, 3, 1), Through = new(2025, 4, 30) };
        var chart = BuildMonthChart.Of(WithMonths(14).With(Step with { IsDeclared = true }, batch))!;
        var shade = Assert.Single(chart.Model.Annotations.OfType<RectangleAnnotation>());

        Assert.Equal(0.5, Assert.Single(chart.Model.Annotations.OfType<LineAnnotation>()).X);
        Assert.Equal((3.5, 5.5), (shade.MinimumX, shade.MaximumX));
        Assert.Contains(chart.Legend, entry => entry.Name == "Declared change");
        Assert.Contains("from December 2024 (a declared change)", chart.Hovers[1].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_month_of_two_units_with_no_date_does_not_flatten_the_rest()
    {
        var analysis = WithMonths(12);
        BuildMonthClaims stray = new() { Month = "unknown", Units = 2, ClaimsPerUnit = new(0.1, 0, 1) };

        var chart = BuildMonthChart.Of(analysis with { ByBuildMonth = [.. analysis.ByBuildMonth!, stray] })!;

        Assert.InRange(chart.Model.Axes[1].Maximum, 0.07, 0.15);
        Assert.EndsWith("runs off the top.", chart.Caption, StringComparison.Ordinal);
        Assert.StartsWith("No date: 2 units", chart.Hovers[^1].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void The_report_adds_up_the_oldest_months_so_that_its_length_stays_the_same()
    {
        var table = BuildMonthTable.Of(WithMonths(200), mostRows: 25)!;

        // 176 months, each of 1,000 units with 20 claims and 30 to come.
        Assert.Equal(["Up to Dec 2023", "176,000", "3,520", "5,280", "–", "2.00", "5.00", "–"], table.Rows[0].Cells);
        Assert.Equal(
            ["Dec 2025", "1,000", "20", "30.0", "15 to 50", "2.00", "5.00", "3.50 to 7.00"], table.Rows[^1].Cells);
        Assert.Equal(WithMonths(25).Pages().Count, WithMonths(200).Pages().Count);
    }

    [Fact]
    public void With_no_end_to_the_cover_only_the_claims_so_far_are_given()
    {
        var months = WithMonths(3).ByBuildMonth!.Select(month => month with { Remaining = null, ClaimsPerUnit = null });
        var analysis = Pump with { ByBuildMonth = [.. months] };

        Assert.Equal("So far", Assert.Single(BuildMonthChart.Of(analysis)!.Legend).Name);
        Assert.Equal(["Dec 2025", "1,000", "20", "2.00"], BuildMonthTable.Of(analysis)!.Rows[^1].Cells);
    }

    [Fact]
    public void Months_whose_early_claims_are_not_on_record_are_set_apart_and_get_no_sum()
    {
        var months = WithMonths(4).ByBuildMonth!
            .Select((month, k) => k > 0 ? month : month with { ClaimsPerUnit = null });
        var analysis = Pump with { ByBuildMonth = [.. months] };

        Assert.Contains(BuildMonthChart.Of(analysis)!.Legend, entry => entry.Name == "Partly on record");
        Assert.Equal(
            ["Up to Oct 2025", "2,000", "40", "60.0", "–", "2.00", "–", "–"],
            BuildMonthTable.Of(analysis, mostRows: 3)!.Rows[0].Cells);
    }

    // The last is December 2025.
    private static ProductAnalysis WithMonths(int count) => Pump with
    {
        ByBuildMonth =
        [
            .. Enumerable.Range(1, count).Select(month => new BuildMonthClaims
            {
                Month = Pump.AsOf.AddMonths(month - count).IsoMonth(),
                Units = 1000,
                Failures = 20,
                ClaimsPerUnitSoFar = 0.02,
                Remaining = new(30, 15, 50),
                ClaimsPerUnit = new(0.05, 0.035, 0.07),
            }),
        ],
    };
}
