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

        // A shape that was assumed for want of data is as doubtful as the prior says. One that an engineer gave is taken as known.
        Contender[] contenders = fit is { Status: FitStatus.AssumedShape, Options.Shape: null }
            ? [Contender.AnyWeibull(Math.Exp(AgeAxis.Of(fit.Sample, logAges: true).Centre), 1 / best.Distribution.Mean)]
            : [.. fit.Ranked.Select(entry => Contender.Of(entry.Fit, fit.Sample))];
        return new Cause(
            fit.Name,
            best.Distribution,
            calendar is null ? LifePosterior.Draw(contenders, fit.Sample, Paths, random) : LifePosterior.Draw(contenders, calendar(), Paths, random));
    }
}
