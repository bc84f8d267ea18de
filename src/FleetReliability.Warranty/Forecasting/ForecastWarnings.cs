using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Predecessors;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>What a reader is told before trusting a forecast.</summary>
internal static class ForecastWarnings
{
    public const int ShortestSilenceDays = 31;

    // A lull in which the models expect this many failures has a chance of 1 in 150. The bar is low because a false
    // lull has pulled the models down already.
    private const double SuspiciousSilence = 5;
    private const int DelayWorthAWarning = 3;

    // Drift is strong if it moves the log level this much a month, on this share of the paths.
    private const double StrongDrift = 0.15;
    private const double MostPaths = 0.9;

    /// <summary>Those of every stage, and then those on the recent past, on which a forecast leans hardest.</summary>
    public static List<AnalysisWarning> Of(HazardModel model, Outcomes outcomes, WarrantyForecast forecast)
    {
        var exposure = model.Exposure;
        var riskSet = exposure.RiskSet;
        var draws = outcomes.Claims.Draws;
        var oldestForecast = draws.HasEstimate ? outcomes.Claims.Projection.Extent().OldestPartAge : 0;
        var longest = forecast.Outstanding ?? forecast.Total;
        AnalysisWarning?[] warnings =
        [
            .. PredecessorWarnings.Of(model, draws),
            .. model.Fits.SelectMany(fit => PredecessorWarnings.StillTrue(fit, draws)),
            .. FitWarnings.UnusedPins(riskSet.Options, model.Fits),
            .. riskSet.Warnings,
            exposure.Warning,
            .. LabelWarnings.Of([.. model.Fits.Select(fit => fit.Name)]),
            .. outcomes.Prices?.Warnings ?? [],
            BeforeDelivery(riskSet),
            NevadaAges(riskSet),
            LateReports(riskSet.ReportingDelay, forecast.Unreported),
            Silence(model),
            .. LateStartWarnings.Of(exposure),
            .. draws.Mechanisms.Select(Drifting),
            .. OnsetWarnings.Of(model.Fits, draws, longest, oldestForecast, exposure.AgeSuffix),
            .. FitWarnings.Extrapolation(oldestForecast, exposure.OldestAgeKnown, exposure.AgeSuffix),
        ];
        return [.. model.Pools.Aggregate(warnings.OfType<AnalysisWarning>(), PoolWarnings.Merge)];
    }

    private static AnalysisWarning? BeforeDelivery(RiskSet riskSet)
    {
        if (riskSet.History.ClaimsBeforeDelivery is not [var first, ..] claims)
        {
            return null;
        }

        var cost = claims.Sum(claim => claim.Cost ?? 0);
        return new AnalysisWarning(
            WarningCodes.BeforeDelivery,
            $"Not counted as failures: {Phrase.Counted(claims.Count, "claim")} between build and delivery, "
                + $"such as that of '{first.Serial}' on {first.Failed.Iso()}. Their units live on."
                + (cost > 0 ? $" They cost {cost:N2}, which is in the cost for each unit and in no forecast." : ""));
    }

    private static AnalysisWarning? NevadaAges(RiskSet riskSet)
    {
        if (riskSet.History.Chart is not { } chart)
        {
            return null;
        }

        var age = riskSet.HasExactMonths ? "at age k exactly, as in Weibull++, and the ranges then allow for no drift"
            : chart.HasSameMonth ? $"within half a {chart.PeriodName} of age k"
            : "between the ages k − 1 and k";
        var other = riskSet.HasExactMonths ? "interval" : "exact";
        var shipMonth = chart.ShipDate(new DateOnly(2001, 1, 1)).Month;
        var periods = !riskSet.HasLongPeriods ? ""
            : $"The units of each {chart.PeriodName} are dated in its month {shipMonth}. "
                + "The ranges allow for no drift, and the forecast for no season or batch. ";
        return new AnalysisWarning(
            WarningCodes.NevadaAges,
            $"A return k {chart.PeriodName}s after shipping is taken to have failed {age}. {periods}"
                + $"Setting 'Nevada ages' to {other} can move the forecast of a young product nearly twofold.");
    }

    private static AnalysisWarning? LateReports(LagDistribution delay, ForecastCount unreported)
    {
        if (delay.Mean < DelayWorthAWarning)
        {
            return null;
        }

        var days = Phrase.Counted((long)Math.Round(delay.Mean), "day");
        var caveat = delay.IsCutShort
            ? " The delays are long beside the age of the records, so this correction is rough."
            : "";
        return new AnalysisWarning(
            WarningCodes.LateReports,
            $"A failure takes {days} on average to be reported, counting those that are still on their way. "
                + "The fit allows for that. "
                + "Failures that have happened but are not on file yet: "
                + $"about {unreported.Expected:N0} ({unreported.Lower:N0} to {unreported.Upper:N0}).{caveat}");
    }

    private static AnalysisWarning? Drifting(MechanismDraws mechanism)
    {
        var strong = mechanism.ByPath.Count(draw => double.Hypot(draw.Drift.Step, draw.Drift.Shock) > StrongDrift);
        if (strong < MostPaths * HazardDraws.Paths)
        {
            return null;
        }

        return new AnalysisWarning(
            WarningCodes.Drift,
            $"The failures of '{mechanism.Name}' rise and fall with the calendar more than age and chance explain. "
                + "The forecast starts from their recent level, and its range is wider for it.",
            mechanism.Name);
    }

    // Returns that stop before the as-of date credit the survivors with time in which no failure could be seen.
    private static AnalysisWarning? Silence(HazardModel model)
    {
        var riskSet = model.Exposure.RiskSet;
        var lastReport = riskSet.Failures.Max(failure => (DateOnly?)failure.Record.Known);
        if (lastReport is not { } last || last.AddDays(ShortestSilenceDays) > riskSet.AsOf)
        {
            return null;
        }

        var expected = model.Sockets.Sum(socket => socket.Exposure.ExpectedFailures(Life(socket), last, riskSet.AsOf));
        if (expected < SuspiciousSilence)
        {
            return null;
        }

        return new AnalysisWarning(
            WarningCodes.StaleData,
            $"No return is dated after {last.Iso()}, though the fitted models give "
                + $"{Phrase.Counted((long)expected, "failure")} between then and {riskSet.AsOf.Iso()}. "
                + "The forecast takes the lull as real. "
                + "If the records just stop there, it runs low: analyse as of that date.");
    }

    private static CompetingRisks Life(SocketModel socket) =>
        new(socket.Fits.Select(mechanism => mechanism.Fit).OfType<LifeFit>().Select(fit => fit.Distribution));
}
