using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>
/// A model for the fraction of units that can fail (Meeker 1987). The search point is the weak units' own, and the root of −ln fraction.
/// </summary>
internal sealed class DefectiveModel(LocationScaleModel weak) : SearchedModel($"{weak.Name}-defective")
{
    // Each start supposes that this share of the weak units has failed by the last failure.
    private static readonly double[] Spent = [0.95, 0.5, 0.1];

    protected override SearchSpace Space(LifeSample sample, AgeAxis axis)
    {
        var inner = weak.Space(axis);
        return new SearchSpace(
            at => inner.Distribution(at) is { } life && SearchSpace.InRange(at[2] * at[2]) ? new Defective(life, Math.Exp(-at[2] * at[2])) : null,
            [.. inner.Parameters, Quantity.Logged(at => -at[2] * at[2]) with { Range = (double.NegativeInfinity, 0) }]);
    }

    protected override IEnumerable<double[]> Starts(LifeSample sample, AgeAxis axis)
    {
        var (line, last) = (LineOf(weak, sample), axis.X(sample.FailureAges.Ages[^1]));
        double Failed(double x) => LogMath.OneMinusExp(weak.Paper.LogSurvival(line.Level + (line.Slope * x)).Value);

        foreach (var spent in Spent)
        {
            // The line through the plain model's shares failed at the centre and at the last failure, among the weak units alone.
            var fraction = Math.Clamp(Failed(last) / spent, 1e-200, 0.95);
            var (level, top) = (Height(Failed(0) / fraction), Height(Failed(last) / fraction));
            yield return [level, Math.Log(Math.Max(line.Slope, (top - level) / last)), Math.Sqrt(-Math.Log(fraction))];
        }

        yield return [.. weak.Point(line), 0];
    }

    protected override (Func<double[], double> Value, Derivatives? Derivatives) Objective(SearchSpace space, AgeAxis axis, SampleLikelihood terms)
    {
        var likelihood = new DefectiveLikelihood(weak.Paper, axis, terms);
        if (terms.LogFactor is { } logFactor)
        {
            double Whole(double[] point) => space.Distribution(point) is { } life
                ? likelihood.Value(point) + logFactor(life)
                : double.NegativeInfinity;

            return (Whole, null);
        }

        return (point => space.Distribution(point) is null ? double.NegativeInfinity : likelihood.Value(point), likelihood.Derivatives);
    }

    private double Height(double share) => weak.Paper.Quantile(Math.Clamp(share, 1e-200, 0.99));
}
