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
        if (rule is null)
        {
            return Thin(FromProductLimit(sample));
        }

        var positions = PlottingPositions.Of(sample, rule.Value, ties);
        return Thin([.. positions.Select(position => new ShareFailed(position.Age, position.Unreliability))]);
    }

    // An exact failure is plotted at the middle of its step, and an interval's failures at the top of it, at the
    // interval's end (Meeker and Escobar 1998, chapter 6).
    private static List<ShareFailed> FromProductLimit(LifeSample sample)
    {
        var steps = sample.ProductLimit.Steps;
        var points = new List<ShareFailed>(steps.Count);
        var rows = sample.Rows;
        var next = 0;
        for (var k = 0; k < steps.Count; k++)
        {
            var step = steps[k];
            while (next + 1 < rows.Length && rows[next].Lower < step.Age)
            {
                next++;
            }

            var isExact = rows[next].Lower == step.Age && rows[next].Upper == step.Age;
            var share = 1 - (isExact ? (step.Before + step.After) / 2 : step.After);
            if (step.Before - step.After > SmallestStep && share < 1 - SmallestStep)
            {
                points.Add(new ShareFailed(step.Age, share));
            }
        }

        return points;
    }

    // Of many points, keeps those that are a visible distance apart on log-log axes, so that both tails stay whole.
    private static List<PlotPoint> Thin(List<ShareFailed> points)
    {
        var gap = points.Count <= Resolution ? 0 : (points[^1].Distance - points[0].Distance) / Resolution;
        var kept = new List<PlotPoint>();
        for (var index = 0; index < points.Count; index = NextToKeep(points, index, gap))
        {
            kept.Add(new PlotPoint(points[index].Age, points[index].Share));
        }

        return kept;
    }

    // The first point that is the gap away, by bisection, or else the last.
    private static int NextToKeep(List<ShareFailed> points, int index, double gap)
    {
        if (gap == 0 || index == points.Count - 1)
        {
            return index + 1;
        }

        var tooNear = index;
        var farEnough = points.Count - 1;
        while (tooNear < farEnough - 1)
        {
            var middle = (tooNear + farEnough) / 2;
            if (points[middle].Distance - points[index].Distance >= gap)
            {
                farEnough = middle;
            }
            else
            {
                tooNear = middle;
            }
        }

        return farEnough;
    }

    private readonly record struct ShareFailed(double Age, double Share)
    {
        /// <summary>Along both axes of Weibull paper.</summary>
        public double Distance => Math.Log(Age) + Math.Log(-Math.Log(1 - Share));
    }
}
