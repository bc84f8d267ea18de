using FleetReliability.Warranty;
using FleetReliability.Warranty.Alerts;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace FleetReliability.Charts;

/// <summary>Groups of units beside one another, by age.</summary>
internal static class CohortCharts
{
    private const int MostColumns = 60;
    private const int MostWithFigures = 40;

    // By the signed root of the Poisson deviance. Orange against blue is safe for colour-blind readers.
    private static readonly (double From, string Name, string Colour)[] Shades =
    [
        (double.NegativeInfinity, "Far fewer", "#67a9cf"), (-3, "Fewer", "#c6deed"), (-2, "As expected", "#eef1f4"), (2, "More", "#fbcf9c"),
        (3, "Far more", "#ee8a3a"),
    ];

    /// <summary>How many standard deviations a count lies above its expectation.</summary>
    public static double Surprise(double observed, double expected) => expected <= 0 ? 0
        : Math.Sign(observed - expected) * Math.Sqrt(Math.Max(0, 2 * ((observed > 0 ? observed * Math.Log(observed / expected) : 0) - observed + expected)));

    public static double Surprise(this CohortCurve curve) => Surprise(curve.Bands.Sum(band => band.Observed), curve.Bands.Sum(band => band.Expected));

    /// <param name="months">Of building or of entering service.</param>
    public static Chart HeatMap(IEnumerable<CohortCurve> months)
    {
        var curves = months.OrderBy(curve => curve.Value, StringComparer.Ordinal).ToList();
        int Number(CohortCurve curve) => Figure.FirstDay(curve.Value).MonthNumber();
        var shown = curves.FindAll(curve => Number(curve) > Number(curves[^1]) - MostColumns);
        var (noun, width) = (shown[0].Group == Alert.Built ? "Build month" : "Month put in service", shown[0].Bands[0].Months);
        var (left, right, oldest) = (Number(shown[0]) - 0.5, Number(shown[^1]) + 0.5, shown.Max(curve => curve.Bands[^1].Months));
        var labels = shown.OrderBy(curve => Number(curve) % 12 == 0 ? 0 : Number(curve) % 6 == 0 ? 1 : Number(curve) % 3 == 0 ? 2 : 3);
        var model = Theme.Plot(
            new MarkedAxis(left, right, labels.Select(curve => ((double)Number(curve), Figure.Month(curve.Value))), 12.5) { Title = noun },
            new MarkedAxis(0, oldest, Enumerable.Range(0, (oldest / width) + 1).Select(k => ((double)k * width, $"{k * width}")),
                15)
            { Title = "Age (months)" });
        model.Axes[1].MajorGridlineStyle = LineStyle.None;

        var boxes = new RectangleBarSeries { StrokeColor = OxyColors.White, StrokeThickness = 1 };
        var cells = shown.SelectMany(curve => curve.Bands, (curve, band) => (X: Number(curve), curve.Value, Band: band)).ToList();
        foreach (var (x, _, band) in cells)
        {
            // One failure where next to none was expected is no pattern.
            var shade = Shades.Last(shade =>
                (band.Observed == 1 ? Math.Min(0, Surprise(1, band.Expected)) : Surprise(band.Observed, band.Expected)) >= shade.From);
            boxes.Items.Add(new RectangleBarItem(x - 0.5, band.Months - width, x + 0.5, band.Months) { Color = OxyColor.Parse(shade.Colour) });
            if (band.Observed is > 0 and < 1000 && right - left <= MostWithFigures)
            {
                model.Annotations.Add(new TextAnnotation
                {
                    Text = $"{band.Observed}",
                    TextPosition = new DataPoint(x, band.Months - (width / 2.0)),
                    TextVerticalAlignment = VerticalAlignment.Middle,
                    TextColor = OxyColor.Parse(Theme.Ink),
                    FontSize = 10,
                    StrokeThickness = 0,
                });
            }
        }

        model.Series.Add(boxes);
        return new Chart("Observed against expected", model)
        {
            Caption = "Each cell holds the failures of one month's units in one band of age. Its colour compares them with what the whole fleet gives "
                + "at the same ages. A few cells are tinted by chance: a bad batch shows as a column, and a bad season as a diagonal."
                + (shown.Count < curves.Count ? $" Only the last {MostColumns} months are drawn." : ""),
            Legend = [.. Shades.Select(shade => new LegendEntry(shade.Name, shade.Colour))],
            Hovers =
            [
                .. cells.Select(cell => new Hover(
                    cell.X - 0.5,
                    cell.X + 0.5,
                    cell.Band.Months - width,
                    $"{Figure.Month(cell.Value)}, age {cell.Band.Months - width} to {cell.Band.Months} months\n"
                    + $"  Observed: {cell.Band.Observed:N0}\n  Expected: {Figure.Expected(cell.Band.Expected)}")
                { ToY = cell.Band.Months }),
            ],
            Data = curves.SelectMany(curve => curve.Bands, IReadOnlyList<object?> (c, band) =>
                [c.Value, band.Months - width, band.Months, band.Observed, band.Expected])
                .Prepend([noun, "From age (months)", "To age (months)", "Observed", "Expected"]),
        };
    }

    /// <summary>The groups that run furthest above the fleet get a colour.</summary>
    public static Chart Curves(CohortCurve fleet, IReadOnlyList<CohortCurve> groups, bool renews)
    {
        var marked = groups.Count <= Theme.Distinct.Count ? [.. groups] : groups.Where(g => g.Surprise() > 2).OrderByDescending(Surprise).Take(3).ToList();
        static Curve Line(CohortCurve group, string name, string colour, CurveStyle style = CurveStyle.Line) =>
            new(name, colour, age => age == 0 ? 0 : group.Bands.FirstOrDefault(band => band.Months == age)?.Cumulative, style);
        static string Name(CohortCurve group) => group.Group is Alert.Built or Alert.InService ? Figure.Month(group.Value) : group.Value;
        return new CurveChart(
            "Failure curves", "Age (months)", renews ? "Failures a unit" : "Share failed", [0, .. fleet.Bands.Select(band => (double)band.Months)],
            renews ? value => Figure.Precise(value, 3) : Figure.Share)
        {
            Ticks = renews ? Figure.Brief : Figure.Percent,
            Caption = "What the records show by each age, without a model."
                + (marked.Count < groups.Count ? " Grey lines are the groups, and those that run furthest above the fleet are in colour." : ""),
        }.Draw(
        [
            .. groups.Except(marked).Select(group => Line(group, Name(group), "#c3cad2", CurveStyle.Faint)),
            .. marked.Zip(Theme.Distinct.Reverse(), (group, colour) => Line(group, Name(group), colour)),
            Line(fleet, "Whole fleet", Theme.Ink),
        ]);
    }
}
