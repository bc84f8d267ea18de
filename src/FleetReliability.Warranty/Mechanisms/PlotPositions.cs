using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>The points of a probability plot.</summary>
internal static class PlotPositions
{
    private const int Resolution = 120;

    // Turnbull's iteration leaves a trace at steps that the exact estimate does not have.
    private const double SmallestStep = 1e-9;

    /// <param name="rule">Null for the product-limit estimate, which serves any data.</param>
    public static IReadOnlyList<PlotPoint> Of(LifeSample sample, PlottingRule? rule, TiedFailures ties)
    {
        var points = rule is null
            ? FromProductLimit(sample)
            : [.. PlottingPositions.Of(sample, rule.Value, ties).Select(position => new PlotPoint(position.Age, position.Unreliability))];
        return points.Count <= Resolution ? points : Thin(points);
    }

    // An exact failure is plotted at the middle of its step, and an interval's failures at the top of it, at the interval's end
    // (Meeker and Escobar 1998, chapter 6).
    private static List<PlotPoint> FromProductLimit(LifeSample sample)
    {
        var exact = sample.Observations.Where(row => row.Kind == ObservationKind.Exact).Select(row => row.Upper).ToHashSet();
        return
        [
            .. new ProductLimit(sample).Steps.Where(step => step.Before - step.After > SmallestStep)
                .Select(step => new PlotPoint(step.Age, 1 - (exact.Contains(step.Age) ? (step.Before + step.After) / 2 : step.After)))
                .Where(point => point.Unreliability < 1 - SmallestStep),
        ];
    }

    // Keeps the points that are a visible distance apart on log-log axes, so both tails stay whole.
    private static List<PlotPoint> Thin(List<PlotPoint> points)
    {
        static double Distance(PlotPoint point) => Math.Log(point.Age) + Math.Log(-Math.Log(1 - point.Unreliability));

        var gap = (Distance(points[^1]) - Distance(points[0])) / Resolution;
        var kept = new List<PlotPoint> { points[0] };
        foreach (var point in points[1..])
        {
            if (Distance(point) - Distance(kept[^1]) >= gap || point == points[^1])
            {
                kept.Add(point);
            }
        }

        return kept;
    }
}
