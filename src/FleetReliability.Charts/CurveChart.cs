using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FleetReliability.Charts;

internal enum CurveStyle
{
    Line,
    Dots,

    /// <summary>One of many, drawn thin and left out of the legend.</summary>
    Faint,

    /// <summary>Filled, on top of the layers before it.</summary>
    Layer,
}

/// <param name="Value">Null where it has none.</param>
internal sealed record Curve(string Name, string Colour, Func<double, double?> Value, CurveStyle Style = CurveStyle.Line)
{
    public Func<double, (double? Lower, double? Upper)>? Bounds { get; init; }
}

/// <summary>Curves over the same ages, with their hovers and their numbers.</summary>
/// <param name="Show">Words a value for a hover.</param>
internal sealed record CurveChart(string Title, string Across, string Up, IReadOnlyList<double> Ages, Func<double, string> Show)
{
    private const int MostInAHover = 12;

    public string Caption { get; init; } = "";

    public Func<double, string> Ticks { get; init; } = Figure.Brief;

    /// <summary>The axis hangs from 1, as suits a high reliability, in place of standing on 0.</summary>
    public bool FromTheTop { get; init; }

    /// <summary>The height above which curves are cut off.</summary>
    public double? Ceiling { get; init; }

    /// <summary>The age from which lines rest on a model alone.</summary>
    public double DashedFrom { get; init; } = double.PositiveInfinity;

    public static List<double> Steps(double from, double to, int steps = 100) =>
        [.. Enumerable.Range(0, steps + 1).Select(k => from + ((to - from) * k / steps)).Select(age => to - from >= steps ? Math.Round(age) : age)];

    public Chart Draw(IReadOnlyList<Curve> curves)
    {
        var (series, floor) = (new List<Series>(), new double[Ages.Count]);
        var values = curves.Select(curve =>
            Ages.Select(age => curve.Value(age) is { } value && double.IsFinite(value) ? value : (double?)null).ToList()).ToList();
        foreach (var (curve, own) in curves.Zip(values))
        {
            series.AddRange(curve.Style == CurveStyle.Layer ? [Layer(curve, own, floor)] : Marks(curve, own));
        }

        List<double> heights =
        [
            .. values.SelectMany(own => own).Concat(curves.SelectMany(curve => Ages.Select(age => curve.Bounds?.Invoke(age).Lower))).OfType<double>(),
            FromTheTop ? 1 : floor.Max(),
        ];
        var depth = Math.Max(1e-6, 1 - heights.Min());
        var model = Theme.Plot(
            new LinearAxis { Title = Across, Minimum = Math.Min(0, Ages[0]), Maximum = Ages[^1] > 0 ? 1.005 * Ages[^1] : 1, LabelFormatter = Figure.Brief },
            new LinearAxis
            {
                Title = Up,
                Minimum = FromTheTop ? Math.Max(0, 1 - (1.1 * depth)) : 0,
                Maximum = FromTheTop ? 1 + (0.01 * depth) : Math.Min(Ceiling ?? double.MaxValue, 1.08 * heights.Max()) is > 0 and var top ? top : 1,
                IntervalLength = 40,
                LabelFormatter = Ticks,
            });
        series.ForEach(model.Series.Add);

        Hover Describe(double age, int k) => new(
            (age + Ages[Math.Max(0, k - 1)]) / 2,
            (age + Ages[Math.Min(Ages.Count - 1, k + 1)]) / 2,
            null,
            string.Join('\n', curves.Zip(values).Where(c => c.Second[k] is not null).OrderBy(c => c.First.Style == CurveStyle.Faint).Take(MostInAHover)
                .Select(c => $"  {c.First.Name}: {Show(c.Second[k]!.Value)}").Prepend($"{Across}: {Figure.Brief(Math.Round(age, age < 1 ? 6 : 2))}")));
        IReadOnlyList<object?> Row(double age, int k) =>
            [age, .. curves.Zip(values).SelectMany(c => c.First.Bounds?.Invoke(age) is var (low, high) ? [c.Second[k], low, high] : new[] { c.Second[k] })];
        IReadOnlyList<object?> headings = [Across, .. curves.SelectMany(c => c.Bounds is null ? new[] { c.Name } : [c.Name, "Lower", "Upper"])];
        return new Chart(Title, model)
        {
            Caption = Caption,
            Legend = [.. curves.Where(curve => curve.Style != CurveStyle.Faint).Select(curve => new LegendEntry(curve.Name, curve.Colour))],
            Hovers = [.. Ages.Select(Describe)],
            Data = Ages.Select(Row).Prepend(headings),
        };
    }

    private AreaSeries Layer(Curve curve, List<double?> values, double[] floor)
    {
        var fill = OxyColor.Interpolate(OxyColor.Parse(curve.Colour), OxyColors.White, 0.25);
        var area = new AreaSeries { Fill = fill, Color = OxyColors.Transparent, Color2 = OxyColors.Transparent };
        foreach (var (k, age) in Ages.Index())
        {
            area.Points2.Add(new DataPoint(age, floor[k]));
            area.Points.Add(new DataPoint(age, floor[k] += values[k] ?? 0));
        }

        return area;
    }

    private IEnumerable<Series> Marks(Curve curve, List<double?> values)
    {
        var colour = OxyColor.Parse(curve.Colour);
        var points = Ages.Zip(values).Where(point => point.Second is not null).Select(point => new DataPoint(point.First, point.Second!.Value)).ToList();
        var band = new AreaSeries { Fill = Theme.Veil(curve.Colour), Color = OxyColors.Transparent, Color2 = OxyColors.Transparent };
        foreach (var age in Ages)
        {
            if (curve.Bounds?.Invoke(age) is ({ } lower, { } upper))
            {
                band.Points.Add(new DataPoint(age, lower));
                band.Points2.Add(new DataPoint(age, upper));
            }
        }

        yield return band;
        if (curve.Style == CurveStyle.Dots)
        {
            var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 3, MarkerFill = colour };
            dots.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
            yield return dots;
            yield break;
        }

        foreach (var isSeen in new[] { true, false })
        {
            var line = new LineSeries { Color = colour, StrokeThickness = curve.Style == CurveStyle.Faint ? 0.8 : 2, Dashes = isSeen ? null : [3, 2] };
            line.Points.AddRange(points.Where(point => isSeen ? point.X <= DashedFrom : point.X >= DashedFrom));
            yield return line;
        }
    }
}
