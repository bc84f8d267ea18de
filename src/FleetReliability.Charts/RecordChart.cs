using FleetReliability.Warranty;
using FleetReliability.Warranty.Backtesting;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FleetReliability.Charts;

/// <summary>Past forecasts as ranges, with what followed.</summary>
internal static class RecordChart
{
    private const string RangeColour = "#b9d5e8";

    /// <summary>Null where nothing can be scored yet.</summary>
    public static Chart? Of(ProductAnalysis analysis)
    {
        List<ScoredForecast> past = [.. analysis.Backtest.Forecasts.Concat(analysis.Backtest.Stored).OrderBy(forecast => forecast.AsOf)];
        if (past is [])
        {
            return null;
        }

        var model = Theme.Plot(
            new MarkedAxis(-0.6, past.Count - 0.4, past.Select((forecast, k) => ((double)k, forecast.AsOf.Iso())), 9) { Title = "Forecast made as of" },
            new LinearAxis
            {
                Title = "Failures in its period",
                Minimum = 0,
                Maximum = 1.1 * Math.Max(1, past.Max(forecast => Math.Max(forecast.Upper, forecast.Actual))),
                IntervalLength = 40,
                LabelFormatter = Figure.Brief,
            });
        var half = Math.Min(0.3, 0.03 * past.Count);
        var ranges = new RectangleBarSeries { StrokeThickness = 0, FillColor = OxyColor.Parse(RangeColour) };
        var means = new LineSeries { Color = OxyColor.Parse(Theme.Accent), StrokeThickness = 2 };
        var outcomes = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 4.5, MarkerFill = OxyColor.Parse(Theme.Caution) };
        foreach (var (k, forecast) in past.Index())
        {
            ranges.Items.Add(new RectangleBarItem(k - half, forecast.Lower, k + half, forecast.Upper));
            means.Points.AddRange(new(k - half, forecast.Expected), new(k + half, forecast.Expected), DataPoint.Undefined);
            outcomes.Points.Add(new ScatterPoint(k, forecast.Actual));
        }

        Array.ForEach<Series>([ranges, means, outcomes], model.Series.Add);
        return new Chart("Past forecasts and their outcomes", model)
        {
            Caption = "Each forecast is scored over as much of its horizon as has passed, so the latest cover less time.",
            Legend = [new("Forecast", Theme.Accent), new($"{Figure.Percent(analysis.Options.Confidence)} range", RangeColour), new("Outcome", Theme.Caution)],
            Hovers =
            [
                .. past.Select((f, k) => new Hover(k - 0.5, k + 0.5, null, $"{f.AsOf.Iso()} to {f.Through.Iso()}\n"
                    + $"  Forecast: {Figure.Expected(f.Expected)} ({Figure.Range(f.Lower, f.Upper)})\n  Outcome: {f.Actual:N0}")),
            ],
            Data = past.Select(IReadOnlyList<object?> (f) => [f.AsOf, f.Through, f.Expected, f.Lower, f.Upper, f.Actual])
                .Prepend(["As of", "Through", "Forecast", "Lower", "Upper", "Outcome"]),
        };
    }
}
