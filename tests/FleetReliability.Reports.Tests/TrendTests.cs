using FleetReliability.Reports.Content;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using static FleetReliability.Reports.Tests.Results;

namespace FleetReliability.Reports.Tests;

public class TrendTests
{
    private static readonly int[] Flat = [.. Enumerable.Repeat(20, 12)];

    // January to December, 240 in all.
    private static readonly int[] AutumnPeak = [10, 10, 10, 10, 10, 10, 30, 30, 30, 30, 30, 30];

    private static readonly HazardEffect Season = new() { Kind = EffectKind.Season, Value = "October" };

    [Fact]
    public void A_high_season_just_past_is_not_a_falling_trend() => Assert.Equal(
        new Trend("Steady, seasonal", "20.0 a month ahead, 20.0 in the same months a year before"),
        Trend.Of(Of(AutumnPeak, AutumnPeak).With(Season)));

    [Fact]
    public void A_short_horizon_in_the_low_season_is_compared_with_the_last_low_season() =>
        Assert.Equal("Rising, seasonal", Trend.Of(Of(AutumnPeak, [15, 15, 15]).With(Season))!.Word);

    [Fact]
    public void A_fix_that_lowers_the_months_ahead_is_a_falling_trend() => Assert.Equal(
        new Trend("Falling", "30.0 a month lately, 20.0 ahead"), Trend.Of(Of(AutumnPeak, Flat).With(Step)));

    [Fact]
    public void Failures_that_are_not_reported_yet_are_no_lull()
    {
        var analysis = Of([.. Flat[..10], 10, 0], Flat);
        var forecast = analysis.Forecast with { Unreported = analysis.Forecast.Unreported with { Expected = 30 } };

        Assert.Equal("Steady", Trend.Of(analysis with { Forecast = forecast })!.Word);
    }

    [Fact]
    public void Months_before_the_records_start_are_no_lull()
    {
        var analysis = Of([.. new int[9], 20, 20, 20], Flat);
        var options = analysis.Options with { RecordsFrom = new(2025, 10, 1) };

        Assert.Equal("Steady", Trend.Of(analysis with { Options = options })!.Word);
    }

    // The months of 2025, and those ahead with a range of 10% about their total.
    private static ProductAnalysis Of(int[] past, int[] ahead) => Pump with
    {
        PastMonths = [.. Pump.PastMonths.Zip(past, (month, failures) => month with { Failures = failures })],
        Forecast = Pump.Forecast with
        {
            Months = [.. Pump.Forecast.Months.Zip(ahead, (month, failures) => month with { Expected = failures })],
            Total = Pump.Forecast.Total with
            {
                Expected = ahead.Sum(),
                Lower = 0.9 * ahead.Sum(),
                Upper = 1.1 * ahead.Sum(),
            },
        },
    };
}
