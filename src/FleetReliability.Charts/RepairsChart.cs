using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Settings;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FleetReliability.Charts;

/// <summary>The mean cumulative number of repairs against a unit's age: observed, and by the models.</summary>
internal static class RepairsChart
{
    /// <summary>Null where failed units are removed.</summary>
    public static Chart? Of(ProductAnalysis analysis)
    {
        if (analysis.MeanRepairs is not [var _, var first, ..] points)
        {
            return null;
        }

        var noun = analysis.Options.AfterFailure == AfterFailure.Replaced ? "replacements" : "repairs";
        var unit = analysis.TimeUnit == ProductAnalysis.ByMonths ? analysis.TimeUnit : ProductAnalysis.ByDays;
        var model = Theme.Plot(
            new LinearAxis { Title = $"Age of the unit ({unit})", Minimum = 0, Maximum = 1.01 * points[^1].Age, LabelFormatter = Figure.Brief },
            new LinearAxis
            {
                Title = $"Mean {noun} a unit",
                Minimum = 0,
                Maximum = 1.1 * points.Max(point => Math.Max(point.Fitted, point.Observed ?? 0)),
                IntervalLength = 40,
                LabelFormatter = Figure.Brief,
            });
        var line = new LineSeries { Color = OxyColor.Parse(Theme.Accent), StrokeThickness = 2 };
        line.Points.AddRange(points.Select(point => new DataPoint(point.Age, point.Fitted)));
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 3, MarkerFill = OxyColor.Parse(Theme.Caution) };
        dots.Points.AddRange(points.Skip(1).Where(p => p.Observed is not null).Select(p => new ScatterPoint(p.Age, p.Observed!.Value)));
        model.Series.Add(line);
        model.Series.Add(dots);

        string Describe(MeanRepairs p) =>
            $"Age {Figure.Whole(p.Age)} {unit}\n  Observed: {Figure.Precise(p.Observed, 3)}\n  Fitted: {Figure.Precise(p.Fitted, 3)}";

        return new Chart($"Mean cumulative {noun}", model)
        {
            Caption = $"The {noun} that a unit has had by each age, on average. Points that leave the line mean that new parts do not last as the "
                + "originals did, or that the models fit poorly.",
            Legend = [new("Observed", Theme.Caution), new("Fitted", Theme.Accent)],
            Hovers = [.. points.Select(point => new Hover(point.Age - (first.Age / 2), point.Age + (first.Age / 2), null, Describe(point)))],
        };
    }
}
