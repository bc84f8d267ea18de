using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>A mechanism as a forecast sees it: the fitted life, and one other that the data allow for each path.</summary>
/// <param name="Fitted">Null where there are no failures.</param>
internal sealed record Cause(string Name, LifeDistribution? Fitted, LifeDraw[] Draws)
{
    public const int Paths = 1000;

    private const int Shapes = 25;

    /// <summary>Null where the mechanism has failures but no model, or no unit has been watched.</summary>
    /// <param name="calendar">Gives its failures and exposure by month, where they have dates.</param>
    public static Cause? Of(MechanismFit fit, Func<ExposureTable>? calendar, Random random)
    {
        if (fit.Fit is not { } best)
        {
            return fit.Sample.Failures == 0 && LifePosterior.WithoutFailures(fit.Sample, fit.Options.Shape ?? 1, Paths) is [_, ..] bounds
                ? new Cause(fit.Name, null, bounds)
                : null;
        }

        var table = calendar?.Invoke();
        LifeDraw[] Draw(IReadOnlyList<Contender> contenders, int count) =>
            table is null ? LifePosterior.Draw(contenders, fit.Sample, count, random) : LifePosterior.Draw(contenders, table, count, random);

        // A shape that an engineer gave is taken as known.
        if (fit is not { Status: FitStatus.AssumedShape, Options.Shape: null })
        {
            return new Cause(fit.Name, best.Distribution, Draw([.. fit.Ranked.Select(entry => Contender.Of(entry.Fit, fit.Sample))], Paths));
        }

        // Where the likelihood has no maximum it would pull the shape off to a spike, so then the prior alone gives the shape.
        LifeDraw[] draws = LifeModel.Weibull.Fit(fit.Sample) is NoEstimate && Contender.PriorShapes(fit.Sample, Shapes).ToList() is { Count: Shapes } shapes
            ? [.. shapes.SelectMany(shape => Draw([shape], Paths / Shapes))]
            : Draw([Contender.AnyWeibull(Math.Exp(AgeAxis.Of(fit.Sample, logAges: true).Centre), 1 / best.Distribution.Mean)], Paths);
        random.Shuffle(draws);
        return new Cause(fit.Name, best.Distribution, draws);
    }
}
