using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FleetReliability.Charts;

/// <summary>R(t + x) / R(t) against the age t, for the product and for each mechanism.</summary>
internal static class ConditionalReliabilityChart
{
    private const int Steps = 100;

    /// <summary>Null where no mechanism has a model.</summary>
    public static Chart? Of(ProductAnalysis analysis, double mission)
    {
        var fitted = new FittedMechanisms(analysis.Mechanisms);
        if (fitted.Names.Count == 0)
        {
            return null;
        }

        var edge = Math.Max(0, analysis.OldestAge - mission);
        var curve = Enumerable.Range(0, Steps + 1).Select(k => Math.Round(analysis.OldestAge * k / Steps, analysis.OldestAge < Steps ? 2 : 0))
            .Append(edge).Distinct().Order().Select(age => fitted.ConditionalReliability(age, mission)!).ToList();
        var colours = new MechanismColours(analysis.Mechanisms, analysis.Forecast.Total);
        List<(LegendEntry Entry, Func<MissionReliability, double> Value)> lines =
        [
            .. colours.Named.Where(entry => fitted.Names.Contains(entry.Name)).Select(entry => (entry, Alone(entry.Name))),
        ];
        if (fitted.Names.Count > 1)
        {
            lines.Add((new LegendEntry("Whole unit", Theme.Ink), point => point.Reliability));
        }

        var depth = Math.Max(1e-6, 1 - curve.Min(point => point.Reliability));
        var model = Theme.Plot(
            new LinearAxis { Title = $"Age now ({analysis.TimeUnit})", Minimum = 0, Maximum = Math.Max(1, curve[^1].Age), LabelFormatter = Figure.Brief },
            new LinearAxis
            {
                Title = $"Chance of lasting a further {Figure.Age(mission, analysis)}",
                Minimum = Math.Max(0, 1 - (1.1 * depth)),
                Maximum = 1 + (0.01 * depth),
                IntervalLength = 40,
                LabelFormatter = Figure.Percent,
            });
        foreach (var (entry, value) in lines)
        {
            foreach (var within in new[] { true, false })
            {
                var line = new LineSeries { Color = OxyColor.Parse(entry.Colour), StrokeThickness = 2, Dashes = within ? null : [3, 2] };
                line.Points.AddRange(curve.Where(p => within ? p.Age <= edge : p.Age >= edge).Select(p => new DataPoint(p.Age, value(p))));
                model.Series.Add(line);
            }
        }

        string Describe(MissionReliability point) => string.Join(
            '\n',
            lines.Select(line => $"  {line.Entry.Name}: {Figure.Reliability(line.Value(point))}").Prepend($"Age {Figure.Age(point.Age, analysis)}"));

        var half = analysis.OldestAge / Steps / 2;
        return new Chart("Conditional reliability", model)
        {
            Caption = "The chance that a unit working at a given age lasts the further time: R(t + x) / R(t). Lines are dashed where that "
                + $"time runs past the oldest age observed, {Figure.Age(analysis.OldestAge, analysis)}.{colours.Omission}",
            Legend = [.. lines.Select(line => line.Entry)],
            Hovers = [.. curve.Select(point => new Hover(point.Age - half, point.Age + half, null, Describe(point)))],
        };
    }

    private static Func<MissionReliability, double> Alone(string name) => point => point.ByMechanism.First(part => part.Name == name).Reliability;
}
