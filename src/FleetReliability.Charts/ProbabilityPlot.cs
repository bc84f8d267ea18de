using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty.Mechanisms;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FleetReliability.Charts;

/// <summary>Each mechanism's observed share failed and its fitted model, on probability paper.</summary>
internal static class ProbabilityPlot
{
    private const int CurveSteps = 80;
    private const int MostTicks = 8;

    private static readonly int[] LeadingDigits = [1, 5, 2, 3, 7];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    /// <summary>Null where there is no point to plot.</summary>
    /// <param name="chosen">By default the paper of the models, if they share one, or else Weibull paper.</param>
    public static Chart? Of(
        IReadOnlyList<MechanismResult> mechanisms, MechanismColours colours, double oldestAge, string ageTitle, ProbabilityPaper? chosen = null)
    {
        var drawn = colours.Named.Select(entry => mechanisms.First(m => m.Name == entry.Name)).Where(m => m.Plot.Count > 0).ToList();
        var points = drawn.SelectMany(mechanism => mechanism.Plot).ToList();
        if (points.Count == 0)
        {
            return null;
        }

        var paper = chosen ?? (drawn.DistinctBy(m => m.Model).Count() == 1 ? ProbabilityPaper.Named(drawn[0].Model) : null) ?? ProbabilityPaper.Weibull;
        var (youngest, oldest) = (paper.Across(points.Min(p => p.Age)), paper.Across(Math.Max(oldestAge, points.Max(p => p.Age))));
        var (lowest, highest) = (paper.Up(points.Min(p => p.Unreliability)), paper.Up(points.Max(p => p.Unreliability)));
        var (left, right) = paper.HasLogAges ? (youngest - 0.15, oldest + 0.15) : (0, 1.05 * oldest);
        var margin = paper == ProbabilityPaper.Weibull ? 0.7 : 0.35;
        var (bottom, top) = paper == ProbabilityPaper.Exponential ? (0, 1.15 * highest) : (lowest - margin, highest + margin);
        Axis across = paper.HasLogAges
            ? new MarkedAxis(left, right, Ages(left, right).Select(age => (Math.Log10(age), Figure.Brief(age))))
            : new LinearAxis { Minimum = left, Maximum = right, MajorGridlineStyle = LineStyle.Solid, LabelFormatter = Figure.Brief };
        across.Title = ageTitle;
        var model = Theme.Plot(
            across, new MarkedAxis(bottom, top, Shares().Select(share => (paper.Up(share), Figure.Percent(share)))) { Title = "Share failed" });

        foreach (var (index, mechanism) in drawn.Index())
        {
            var colour = OxyColor.Parse(colours.Of(mechanism.Name));
            var scatter = new ScatterSeries { MarkerType = Markers[index % Markers.Length], MarkerSize = 2.6, MarkerFill = colour };
            scatter.Points.AddRange(mechanism.Plot.Select(point => new ScatterPoint(paper.Across(point.Age), paper.Up(point.Unreliability))));
            model.Series.Add(scatter);
            if (mechanism.Distribution() is { } life)
            {
                var line = new LineSeries { Color = colour, StrokeThickness = 1.4 };
                line.Points.AddRange(Enumerable.Range(0, CurveSteps + 1).Select(k => left + ((right - left) * k / CurveSteps))
                    .Select(x => (X: x, Y: paper.Up(life.Unreliability(paper.HasLogAges ? Math.Pow(10, x) : x))))
                    .Select(point => new DataPoint(point.X, Math.Clamp(point.Y, bottom - 50, top + 50))));
                model.Series.Add(line);
            }
        }

        return new Chart("Probability plot", model)
        {
            Caption = $"{char.ToUpperInvariant(paper.Name[0])}{paper.Name[1..]} paper, on which other models bend. Points are the observed share "
                + $"failed, were each mechanism acting alone, and lines are the fitted models.{colours.Omission}",
            Legend = [.. drawn.Select(mechanism => new LegendEntry(mechanism.Name, colours.Of(mechanism.Name)))],
            Hovers = [.. drawn.SelectMany(mechanism => mechanism.Plot.Select(point => Describe(mechanism, point, paper)))],
        };
    }

    private static Hover Describe(MechanismResult mechanism, PlotPoint point, ProbabilityPaper paper) => new(
        paper.Across(point.Age),
        paper.Across(point.Age),
        paper.Up(point.Unreliability),
        $"{mechanism.Name}: {Figure.Precise(100 * point.Unreliability)}% failed by age {Figure.Brief(point.Age)}");

    // Round values, the roundest first: the axis keeps each that has room.
    private static IEnumerable<double> Ages(double left, double right) =>
        from digit in LeadingDigits
        from power in Enumerable.Range((int)Math.Floor(left), (int)(right - left) + 2)
        where digit == 1 || (digit is 2 or 5 && right - left < 2.6) || right - left < 1.2
        select digit * Math.Pow(10, power);

    private static IEnumerable<double> Shares() =>
        [0, .. Decades(1), 0.5, 0.9, 0.999, .. Decades(3), 0.7, 0.99, .. Decades(5), .. Decades(2), 0.8, 0.95, .. Decades(4), .. Decades(7)];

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
