using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Statistics.Fitting;

/// <summary>
/// The three-parameter Weibull. With a shape below 1 its likelihood is infinite as the location nears the first failure, so the estimate is
/// the local maximum with a shape above 1. The search point is the level at the centre of the data, the root of ln shape, and the log of
/// the gap from the location to the first failure.
/// </summary>
internal sealed class ThresholdModel() : SearchedModel("weibull3")
{
    private const double WidestGap = 500;

    private static readonly double[] Gaps = [0.02, 0.1, 0.3, 1, 3, 10];

    protected override bool IsLocal => true;

    protected override SearchSpace Space(LifeSample sample, AgeAxis axis)
    {
        var (first, span) = Anchors(sample);
        double Gap(double[] at) => span * Math.Exp(at[2]);
        double LogScale(double[] at) => Math.Log(span + Gap(at)) - (at[0] / Math.Exp(at[1] * at[1]));

        // Far out, the model has become a Gumbel, and ages less the location have lost their digits.
        return new SearchSpace(
            at => SearchSpace.InRange(LogScale(at), at[1] * at[1]) && Math.Abs(at[2]) < 16
                ? new Weibull(Math.Exp(at[1] * at[1]), Math.Exp(LogScale(at)), first - Gap(at))
                : null,
            [
                Quantity.Logged(at => at[1] * at[1]) with { Range = (0, double.PositiveInfinity) },
                Quantity.Logged(LogScale),
                Quantity.Plain(at => first - Gap(at), span) with { Range = (double.NegativeInfinity, first / span) },
            ]);
    }

    // Each start has the plain Weibull's height and hazard at the centre.
    protected override IEnumerable<double[]> Starts(LifeSample sample, AgeAxis axis)
    {
        var ((first, span), line) = (Anchors(sample), LineOf(Weibull, sample));
        return Gaps.Select(gap => new[]
        {
            line.Level + (line.Slope * axis.X(first + span)),
            Math.Sqrt(Math.Log(Math.Max(1.1, line.Slope * span * (1 + gap) / (first + span)))),
            Math.Log(gap),
        });
    }

    // On the way to the Gumbel, rounding can roughen the flat likelihood into a false hill.
    protected override bool Accepts(double[] point) => point[1] * point[1] > 1e-4 && point[2] < Math.Log(WidestGap);

    private static (double First, double Span) Anchors(LifeSample sample)
    {
        var failures = sample.Terms.Fine.Rows.Where(row => row.IsFailure);
        var first = sample.FailureAges.Ages[0];
        return (first, failures.Sum(row => row.Count * (row.Upper - first)) / sample.Failures);
    }
}
