using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Statistics.Numerics;
using MathNet.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>Least squares through plotting positions. Each method gives the line and the points' correlation, where they have one.</summary>
internal static class RankRegression
{
    public static (PaperLine, double?) OnPaper(
        IReadOnlyList<PlottingPosition> points, AgeAxis ages, StandardFamily family, RegressionAxis axis, double? fixedSlope)
    {
        double[] x = [.. points.Select(point => ages.X(point.Age))];
        double[] y = [.. points.Select(point => family.Quantile(point.Unreliability))];
        var slope = fixedSlope ?? (axis == RegressionAxis.Y ? Fit.Line(x, y).B : 1 / Fit.Line(y, x).B);
        return (new PaperLine(y.Average() - (slope * x.Average()), slope), Correlation(x, y));
    }

    /// <summary>On exponential paper, −ln R against age, a constant hazard is a line through the origin.</summary>
    public static (PaperLine, double?) ThroughOrigin(IReadOnlyList<PlottingPosition> points, AgeAxis ages, RegressionAxis axis)
    {
        double[] x = [.. points.Select(point => Math.Exp(ages.X(point.Age)))];
        double[] y = [.. points.Select(point => -LogMath.Log1p(-point.Unreliability))];
        var rate = axis == RegressionAxis.Y ? Fit.LineThroughOrigin(x, y) : 1 / Fit.LineThroughOrigin(y, x);
        return (new PaperLine(Math.Log(rate), 1), Correlation(x, y));
    }

    private static double? Correlation(double[] x, double[] y) =>
        MathNet.Numerics.Statistics.Correlation.Pearson(x, y) is var correlation && double.IsFinite(correlation) ? correlation : null;
}
