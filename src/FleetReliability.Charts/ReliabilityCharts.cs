using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Charts;

/// <summary>A product's life against its age. The analysis must have a fitted model.</summary>
internal sealed class ReliabilityCharts(ProductAnalysis analysis)
{
    private const string WholeUnit = "Whole unit";
    private const int HazardBands = 12;
    private readonly FittedMechanisms fitted = new(analysis.Mechanisms);
    private readonly MechanismColours colours = new(analysis);

    private string Across => $"Age ({analysis.TimeUnit})";

    public Chart AgainstObserved()
    {
        var seen = analysis.Observed.ToDictionary(point => point.Age, point => point.Reliability);
        List<double> ages = [.. CurveChart.Steps(0, analysis.OldestAge).Union(seen.Keys).Order()];
        var observed = new Curve("Observed", Theme.Caution, age => seen.GetValueOrDefault(age)?.Estimate, CurveStyle.Dots)
        {
            Bounds = age => (seen.GetValueOrDefault(age)?.Lower, seen.GetValueOrDefault(age)?.Upper),
        };
        return new CurveChart("Fitted against observed", Across, "Units with no failure", ages, chance => Figure.Reliability(chance))
        {
            FromTheTop = true,
            Ticks = Figure.Percent,
            Caption = "The line is all the fitted models together, and the points are what the records show without a model."
                + (seen.Values.Any(point => point.Lower is not null) ? $" The band is the points' {Figure.Percent(analysis.Options.Confidence)} bounds." : ""),
        }.Draw([observed, new("Fitted", Theme.Accent, age => fitted.Life.Reliability(age))]);
    }

    public Chart Bathtub()
    {
        // A hazard may be infinite at birth, so the curve starts a little later.
        var (per, unit) = analysis.TimeUnit switch
        {
            ProductAnalysis.ByUsage => (1000, "1,000 of usage"),
            ProductAnalysis.ByMonths => (1, "month"),
            _ => (Months.MeanDays, "month"),
        };
        var ends = analysis.Observed.Where((_, k) => analysis.Observed.Count <= HazardBands || k % 2 == 1)
            .Select(point => (point.Age, Left: point.Reliability.Estimate ?? 0)).Prepend((Age: 0, Left: 1)).ToList();
        var seen = ends.Zip(ends.Skip(1)).ToDictionary(
            band => (band.First.Age + band.Second.Age) / 2, band =>
                (double?)(per * Math.Log(band.First.Left / band.Second.Left) / (band.Second.Age - band.First.Age)));
        List<double> ages = [.. CurveChart.Steps(analysis.OldestAge / 150, analysis.OldestAge).Where(age => age > 0).Union(seen.Keys).Order()];
        double Hazard(string colour, double age) =>
            per * fitted.Names.Zip(fitted.Life.Mechanisms).Where(m => colours.Of(m.First) == colour).Sum(m => m.Second.Hazard(age));
        return new CurveChart("The bathtub curve", Across, $"Share failing in {(per == 1000 ? unit : $"a {unit}")}", ages, Figure.Share)
        {
            Ticks = Figure.Percent,
            Ceiling = 2.5 * ages.Skip(ages.Count / 15).Max(age => Math.Max(per * fitted.Life.Hazard(age), seen.GetValueOrDefault(age) ?? 0)),
            Caption = "The failure rate of working units at each age. Each layer is a mechanism's fitted hazard, so the top is the whole unit's. "
                + "Points are the observed rate in bands of age.",
        }.Draw(
        [
            .. colours.All.Select(entry => new Curve(entry.Name, entry.Colour, age => Hazard(entry.Colour, age), CurveStyle.Layer)),
            new("Observed", Theme.Ink, seen.GetValueOrDefault, CurveStyle.Dots),
        ]);
    }

    /// <summary>R(t + x) / R(t) against the age t.</summary>
    public Chart Conditional(double mission)
    {
        var edge = Math.Max(0, analysis.OldestAge - mission);
        var parts = fitted.Names.Zip(fitted.Life.Mechanisms).Where(m => colours.Of(m.First) != Theme.Grey)
            .Select(m => new Curve(m.First, colours.Of(m.First), age => m.Second.ConditionalReliability(age, mission)));
        return new CurveChart(
            "Conditional reliability",
            $"Age now ({analysis.TimeUnit})",
            $"Lasts {Figure.Age(mission, analysis)} more",
            [.. CurveChart.Steps(0, analysis.OldestAge).Union([edge]).Order()],
            chance => Figure.Reliability(chance))
        {
            FromTheTop = true,
            DashedFrom = edge,
            Ticks = Figure.Percent,
            Caption = "The chance that a unit working at a given age lasts the further time: R(t + x) / R(t). Lines are dashed where that "
                + $"time runs past the oldest age observed, {Figure.Age(analysis.OldestAge, analysis)}.{colours.Omission}",
        }.Draw([.. parts, .. fitted.Names.Count > 1 ? new Curve[] { new(WholeUnit, Theme.Ink, age => fitted.Life.ConditionalReliability(age, mission)) } : []]);
    }

    /// <summary>The mean cumulative number of repairs. Null where failed units are removed.</summary>
    public Chart? Repairs()
    {
        var points = analysis.MeanRepairs.ToDictionary(point => point.Age);
        var noun = analysis.Options.AfterFailure == AfterFailure.Replaced ? "replacements" : "repairs";
        var unit = analysis.TimeUnit == ProductAnalysis.ByMonths ? analysis.TimeUnit : ProductAnalysis.ByDays;
        return points.Count < 2 ? null
            : new CurveChart($"Mean cumulative {noun}", $"Age of the unit ({unit})", $"Mean {noun} a unit", [.. points.Keys], mean => Figure.Precise(mean, 3))
            {
                Caption = $"The {noun} that a unit has had by each age, on average. Points that leave the line mean that new parts do not last as "
                    + "the originals did, or that the models fit poorly.",
            }.Draw([new("Observed", Theme.Caution, age => points[age].Observed, CurveStyle.Dots), new("Fitted", Theme.Accent, age => points[age].Fitted)]);
    }
}
