using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;
using MathNet.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>
/// Two Weibulls behind unlabelled failures. The search point holds each one's level at the centre of the data and the root of
/// ln(15 / shape), and for a mixture the logit of the first one's weight.
/// </summary>
internal sealed class TwoWeibullModel(bool isMixture) : SearchedModel(isMixture ? "weibull-mixture" : "weibull-competing")
{
    // With no limit, a spike on one age has an infinite likelihood.
    private const double SteepestShape = 15;
    private const double Distinct = 0.01;

    // Each start gives one part the failures between two of their quantiles, and the other part the rest.
    private static readonly (double From, double To)[] Windows =
        [(0, 0.05), (0, 0.15), (0, 0.3), (0, 0.5), (0, 0.7), (0, 0.85), (0.15, 0.4), (0.35, 0.65), (0.6, 0.85), (0.5, 1), (0.75, 1), (0.92, 1)];

    protected override SearchSpace Space(LifeSample sample, AgeAxis axis)
    {
        Weibull Part(double[] at, int k) => new(Math.Exp(LogShape(at, k)), Math.Exp(axis.Centre + LogScale(at, k)));
        Quantity Shape(int k) => Quantity.Logged(at => LogShape(at, k)) with { Range = (double.NegativeInfinity, Math.Log(SteepestShape)) };
        Quantity Scale(int k) => Quantity.Logged(at => axis.Centre + LogScale(at, k));

        LifeDistribution? Create(double[] at) =>
            !SearchSpace.InRange(LogShape(at, 0), LogShape(at, 1), axis.Centre + LogScale(at, 0), axis.Centre + LogScale(at, 1), at[^1]) ? null
            : isMixture ? new Mixture([new(SpecialFunctions.Logistic(at[4]), Part(at, 0)), new(SpecialFunctions.Logistic(-at[4]), Part(at, 1))])
            : new CompetingRisks([Part(at, 0), Part(at, 1)]);

        return new SearchSpace(Create, [Shape(0), Scale(0), Shape(1), Scale(1), new Quantity(at => at[4], SpecialFunctions.Logistic)]);
    }

    protected override IEnumerable<double[]> Starts(LifeSample sample, AgeAxis axis)
    {
        var (plain, failures) = (LineOf(Weibull, sample), sample.Terms.Fine.Rows.Where(row => row.IsFailure).OrderBy(row => row.Age).ToList());
        double Failed(double x) => 1 - Math.Exp(-Math.Exp(plain.Level + (plain.Slope * x)));
        double Quantile(double share)
        {
            var seen = 0.0;
            return axis.X((failures.FirstOrDefault(row => (seen += row.Count) >= share * sample.Failures) is { Count: > 0 } row ? row : failures[^1]).Age);
        }

        foreach (var (from, to) in Windows)
        {
            var (left, middle, right, share) = (Quantile(from), Quantile((from + to) / 2), Quantile(to), to - from);
            if (isMixture)
            {
                var (weight, slope) = (Math.Clamp(share * Failed(Quantile(1)), 1e-9, 0.95), 3 / (right - left));
                yield return [.. Through(middle, -0.37, slope), .. Rest(), SpecialFunctions.Logit(weight)];
            }
            else
            {
                // An early window suggests a shallower part than the plain Weibull, and a later one a steeper.
                var height = plain.Level + (plain.Slope * right) + (from == 0 ? 0 : Math.Log(share));
                yield return [.. Through(right, height, from == 0 ? plain.Slope / 2 : Math.Max(2 * plain.Slope, 2 / (right - left))), .. Rest()];
            }

            double[] Rest() => Through(
                Quantile(1), plain.Level + (plain.Slope * Quantile(1)) + Math.Log(1 - share), plain.Slope * (from == 0 ? 1.5 + (4 * to) : 0.8));
        }
    }

    protected override Derivatives? RoughDerivatives(AgeAxis axis, SampleLikelihood terms) =>
        terms.LogFactor is null ? new TwoWeibullSlopes(terms, axis, isMixture, SteepestShape).Derivatives : null;

    protected override double[] InOrder(double[] point) =>
        (isMixture ? LogScale(point, 0) > LogScale(point, 1) : LogShape(point, 0) > LogShape(point, 1))
            ? [.. point[2..4], .. point[..2], .. point[4..].Select(logit => -logit)]
            : point;

    // Two parts that coincide are one Weibull, split in any proportion: a ridge, which rounding can make look like a hill.
    protected override bool Accepts(double[] point) =>
        Math.Abs(LogShape(point, 0) - LogShape(point, 1)) > Distinct || (isMixture && Math.Abs(point[0] - point[2]) > Distinct);

    private static double LogShape(double[] at, int part) => Math.Log(SteepestShape) - Math.Pow(at[(2 * part) + 1], 2);

    private static double LogScale(double[] at, int part) => -at[2 * part] / Math.Exp(LogShape(at, part));

    private static double[] Through(double x, double height, double slope)
    {
        var shape = Math.Clamp(slope, 0.05, 0.8 * SteepestShape);
        return [height - (shape * x), Math.Sqrt(Math.Log(SteepestShape / shape))];
    }
}
