using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FleetReliability.Charts;

/// <summary>Warranty failures by month, stacked by mechanism: the recorded months flow into the forecast.</summary>
internal static class ForecastChart
{
    private const double HalfBar = 0.38;
    private const int MostLabels = 9;

    private static readonly int[] LabelSteps = [1, 2, 3, 6, 12, 24, 60, 120];

    public static Chart Of(ProductAnalysis analysis)
    {
        var colours = new MechanismColours(analysis);
        List<Bar> bars =
        [
            .. analysis.PastMonths.Select(m => new Bar(m.Month, colours.Totals(m.ByMechanism.Select(p => (p.Name, (double)p.Failures))))),
            .. analysis.Forecast.Months.Select(m => new Bar(m.Month, colours.Totals(m.ByMechanism.Select(p => (p.Name, p.Expected))), m)),
        ];
        var months = bars.ToLookup(bar => bar.X);
        var tallest = months.Max(month => month.Sum(bar => bar.Forecast?.Upper ?? bar.Parts.Sum()));
        var model = Theme.Plot(
            new LinearAxis
            {
                Minimum = bars[0].X - 0.6,
                Maximum = bars[^1].X + 0.6,
                MajorStep = LabelSteps.First(step => months.Count <= step * MostLabels),
                LabelFormatter = x => Figure.Month(bars[0].Start.AddMonths((int)Math.Round(x) - bars[0].X).IsoMonth()),
            },
            new LinearAxis
            {
                Title = "Failures a month",
                Minimum = 0,
                Maximum = Math.Max(1, tallest) * 1.15,
                IntervalLength = 40,
                LabelFormatter = Figure.Brief,
            });
        model.Series.Add(Stacks(months, colours));
        model.Series.Add(Band(months));
        MarkForecast(model, bars.First(bar => bar.IsForecast).X - 0.5);

        return new Chart("Warranty failures by month", model)
        {
            Caption = $"Solid bars are failures on file by {analysis.AsOf.Iso()}, in the month in which they happened. Pale bars are the forecast, "
                + $"and the grey band its {Figure.Percent(analysis.Options.Confidence)} range."
                + (analysis.Forecast.Unreported.Expected >= 1 ? " The last solid bars lack the failures that are not reported yet." : ""),
            Legend = colours.All,
            Data = bars.Select(IReadOnlyList<object?> (bar) =>
                    [bar.Month, bar.IsForecast ? "forecast" : "on file", bar.Parts.Sum(), bar.Forecast?.Lower, bar.Forecast?.Upper, .. bar.Parts])
                .Prepend(["Month", "Kind", "Failures", "Lower", "Upper", .. colours.All.Select(entry => entry.Name)]),
            Hovers = [.. months.Select(month => new Hover(month.Key - 0.5, month.Key + 0.5, null, Describe(month, colours)))],
        };
    }

    private static RectangleBarSeries Stacks(ILookup<int, Bar> months, MechanismColours colours)
    {
        var series = new RectangleBarSeries { StrokeThickness = 0 };
        foreach (var month in months)
        {
            var top = 0.0;
            foreach (var bar in month)
            {
                foreach (var (count, entry) in bar.Parts.Zip(colours.All).Where(part => part.First > 0))
                {
                    var colour = OxyColor.Interpolate(OxyColor.Parse(entry.Colour), OxyColors.White, bar.IsForecast ? 0.45 : 0);
                    series.Items.Add(new RectangleBarItem(bar.X - HalfBar, top, bar.X + HalfBar, top += count) { Color = colour });
                }
            }
        }

        return series;
    }

    // In the as-of month the range stands on what is on file already.
    private static AreaSeries Band(ILookup<int, Bar> months)
    {
        var edge = OxyColor.Parse(Theme.Muted);
        var series = new AreaSeries { Fill = OxyColor.FromAColor(28, OxyColor.Parse(Theme.Ink)), Color = edge, Color2 = edge, StrokeThickness = 0.8 };
        foreach (var month in months)
        {
            if (month.Last().Forecast is { Lower: { } lower, Upper: { } upper })
            {
                var (x, floor) = (month.Key, month.SkipLast(1).Sum(bar => bar.Parts.Sum()));
                series.Points.AddRange(new(x - 0.5, floor + upper), new(x + 0.5, floor + upper));
                series.Points2.AddRange(new(x - 0.5, floor + lower), new(x + 0.5, floor + lower));
            }
        }

        return series;
    }

    private static void MarkForecast(PlotModel model, double from)
    {
        model.Annotations.Add(new LineAnnotation { Type = LineAnnotationType.Vertical, X = from, Color = OxyColor.Parse(Theme.Muted) });
        foreach (var (text, side, shift) in new[] { ("On file", HorizontalAlignment.Right, -8), ("Forecast", HorizontalAlignment.Left, 8) })
        {
            model.Annotations.Add(new TextAnnotation
            {
                Text = text,
                TextPosition = new DataPoint(from, model.Axes[1].Maximum),
                Offset = new ScreenVector(shift, 2),
                TextHorizontalAlignment = side,
                TextVerticalAlignment = VerticalAlignment.Top,
                StrokeThickness = 0,
                Padding = new OxyThickness(4, 1, 4, 1),
                Background = OxyColors.White,
            });
        }
    }

    private static string Describe(IEnumerable<Bar> month, MechanismColours colours) => string.Join('\n', month.SelectMany(bar =>
    {
        string Show(double count) => bar.IsForecast ? Figure.Expected(count) : Figure.Whole(count);
        var kind = bar.Forecast is { } range ? $"forecast ({Figure.Range(range.Lower, range.Upper)})" : "on file";
        return bar.Parts.Zip(colours.All, (count, entry) => $"  {entry.Name}: {Show(count)}")
            .Prepend($"{Figure.Month(bar.Month)}: {Show(bar.Parts.Sum())} {kind}");
    }));

    private sealed record Bar(string Month, double[] Parts, ForecastCount? Forecast = null)
    {
        public bool IsForecast => Forecast is not null;

        public DateOnly Start => Figure.FirstDay(Month);

        public int X => Start.MonthNumber();
    }
}
