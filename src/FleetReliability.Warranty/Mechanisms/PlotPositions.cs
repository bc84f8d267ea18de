using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Statistics.Numerics;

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
        return Thin(rule is null
            ? FromProductLimit(sample)
            : [.. PlottingPositions.Of(sample, rule.Value, ties).Select(position => (position.Age, position.Unreliability))]);
    }

    // An exact failure is plotted at the middle of its step, and an interval's failures at the top of it, at the interval's end
    // (Meeker and Escobar 1998, chapter 6).
    private static List<(double Age, double Share)> FromProductLimit(LifeSample sample)
    {
        var (points, next) = (new List<(double Age, double Share)>(sample.Curve.AllSteps.Length), 0);
        var rows = sample.Rows;
        foreach (var step in sample.Curve.AllSteps)
        {
            while (next + 1 < rows.Length && rows[next].Lower < step.Age)
            {
                next++;
            }

            var share = 1 - (rows[next].Lower == step.Age && rows[next].Upper == step.Age ? (step.Before + step.After) / 2 : step.After);
            if (step.Before - step.After > SmallestStep && share < 1 - SmallestStep)
            {
                points.Add((step.Age, share));
            }
        }

        return points;
    }

    // Where there are many, keeps the points that are a visible distance apart on log-log axes, so both tails stay whole.
    private static List<PlotPoint> Thin(List<(double Age, double Share)> points)
    {
        double Distance(long index) => Math.Log(points[(int)index].Age) + Math.Log(-Math.Log(1 - points[(int)index].Share));

        var (kept, gap) = (new List<PlotPoint>(), points.Count <= Resolution ? 0 : (Distance(points.Count - 1) - Distance(0)) / Resolution);
        for (var index = 0; index < points.Count;)
        {
            kept.Add(new(points[index].Age, points[index].Share));
            var from = Distance(index);
            index = gap == 0 || index == points.Count - 1 ? index + 1 : (int)Bisection.First(later => Distance(later) - from >= gap, index, points.Count - 1L);
        }

        return kept;
    }
}
