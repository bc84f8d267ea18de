using FleetReliability.Warranty.Mechanisms;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FleetReliability.Charts;

/// <summary>Each mechanism's observed share failed and its fitted model, on Weibull paper: ln(−ln(1 − F)) against log age.</summary>
internal static class ProbabilityPlot
{
    private const int CurveSteps = 80;
    private const int MostTicks = 8;

    private static readonly int[] LeadingDigits = [1, 5, 2, 3, 7];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    /// <summary>Null where there is no point to plot.</summary>
    public static Chart? Of(IReadOnlyList<MechanismResult> mechanisms, MechanismColours colours, double oldestAge, string ageTitle)
    {
        var drawn = colours.Named.Select(entry => mechanisms.First(m => m.Name == entry.Name)).Where(m => m.Plot.Count > 0).ToList();
        var points = drawn.SelectMany(mechanism => mechanism.Plot).ToList();
        if (points.Count == 0)
        {
            return null;
        }

        var (left, right) = (Math.Log10(points.Min(p => p.Age)) - 0.15, Math.Log10(Math.Max(oldestAge, points.Max(p => p.Age))) + 0.15);
        var (bottom, top) = (Height(points.Min(p => p.Unreliability)) - 0.7, Height(points.Max(p => p.Unreliability)) + 0.7);
        var model = Theme.Plot(
            new MarkedAxis(left, right, Ages(left, right).Select(age => (Math.Log10(age), Figure.Brief(age)))) { Title = ageTitle },
            new MarkedAxis(bottom, top, Shares().Select(share => (Height(share), Figure.Percent(share)))) { Title = "Share failed" });

        foreach (var (index, mechanism) in drawn.Index())
        {
            var colour = OxyColor.Parse(colours.Of(mechanism.Name));
            var scatter = new ScatterSeries { MarkerType = Markers[index % Markers.Length], MarkerSize = 2.6, MarkerFill = colour };
            scatter.Points.AddRange(mechanism.Plot.Select(point => new ScatterPoint(Math.Log10(point.Age), Height(point.Unreliability))));
            model.Series.Add(scatter);
            if (mechanism.Distribution() is { } life)
            {
                var line = new LineSeries { Color = colour, StrokeThickness = 1.4 };
                line.Points.AddRange(Enumerable.Range(0, CurveSteps + 1).Select(k => left + ((right - left) * k / CurveSteps))
                    .Select(x => new DataPoint(x, Math.Clamp(Math.Log(life.CumulativeHazard(Math.Pow(10, x))), bottom - 50, top + 50))));
                model.Series.Add(line);
            }
        }

        return new Chart("Probability plot", model)
        {
            Caption = "Weibull paper. Points are the observed share failed, were each mechanism acting alone, and lines are the fitted models. "
                + $"A Weibull is straight and a lognormal bends; points that leave their line show a poor fit.{colours.Omission}",
            Legend = [.. drawn.Select(mechanism => new LegendEntry(mechanism.Name, colours.Of(mechanism.Name)))],
            Hovers = [.. drawn.SelectMany(mechanism => mechanism.Plot.Select(point => Describe(mechanism, point)))],
        };
    }

    private static Hover Describe(MechanismResult mechanism, PlotPoint point) => new(
        Math.Log10(point.Age),
        Math.Log10(point.Age),
        Height(point.Unreliability),
        $"{mechanism.Name}: {Figure.Precise(100 * point.Unreliability)}% failed by age {Figure.Brief(point.Age)}");

    private static double Height(double share) => Math.Log(-Math.Log(1 - share));

    // Round values, the roundest first: the axis keeps each that has room.
    private static IEnumerable<double> Ages(double left, double right) =>
        from digit in LeadingDigits
        from power in Enumerable.Range((int)Math.Floor(left), (int)(right - left) + 2)
        where digit == 1 || (digit is 2 or 5 && right - left < 2.6) || right - left < 1.2
        select digit * Math.Pow(10, power);

    private static IEnumerable<double> Shares() =>
        Decades(1).Concat([0.5, 0.9, 0.999]).Concat(Decades(3)).Concat([0.7, 0.99]).Concat(Decades(5)).Concat(Decades(2));

    private static IEnumerable<double> Decades(int digit) => Enumerable.Range(1, 12).Select(power => digit * Math.Pow(10, -power));

    private sealed class MarkedAxis : LinearAxis
    {
        private readonly SortedList<double, string> marks = [];

        public MarkedAxis(double minimum, double maximum, IEnumerable<(double At, string Label)> wishes)
        {
            foreach (var (at, label) in wishes.Where(wish => wish.At >= minimum && wish.At <= maximum))
            {
                if (marks.Keys.All(taken => Math.Abs(taken - at) >= (maximum - minimum) / (1.4 * MostTicks)))
                {
                    marks.Add(at, label);
                }
            }

            (Minimum, Maximum, MajorGridlineStyle, LabelFormatter) = (minimum, maximum, LineStyle.Solid, at => marks[at]);
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (marks.Keys, marks.Keys, []);
    }
}
