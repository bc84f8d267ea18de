using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>What a reader is told about the recent past, on which a forecast leans hardest.</summary>
internal static class ForecastWarnings
{
    public const int ShortestSilenceDays = 31;

    // A quiet spell in which the models expect this many failures has a chance of 1 in 150. A false lull has pulled the models down already.
    private const double SuspiciousSilence = 5;
    private const int DelayWorthAWarning = 3;
    private const double StrongDrift = 0.15;

    public static IEnumerable<AnalysisWarning> Of(FleetModel model, Projection projection, WarrantyForecast forecast)
    {
        AnalysisWarning?[] warnings =
        [
            NevadaAges(model.Fleet),
            LateReports(model.Fleet.Delay, forecast.Unreported),
            Silence(model),
            .. model.Simulation.Causes.Select(Drifting),
            .. model.Fleet.FailureCount > 0 ? FitWarnings.Extrapolation(projection.OldestLife, model.OldestAge, model.AgeSuffix) : [],
        ];
        return warnings.OfType<AnalysisWarning>();
    }

    private static AnalysisWarning? NevadaAges(FleetExposure fleet) => fleet.History.Chart is not { } chart ? null : new(
        WarningCodes.NevadaAges,
        "A return k months after shipping is taken to have failed "
        + (fleet.HasExactMonths ? "at age k exactly, as in Weibull++, and the ranges then allow for no drift"
            : chart.HasSameMonth ? "within half a month of age k"
            : "between the ages k − 1 and k")
        + $". Setting 'Nevada ages' to {(fleet.HasExactMonths ? "interval" : "exact")} can move the forecast of a young product nearly twofold.");

    private static AnalysisWarning? LateReports(Lag delay, ForecastCount unreported) => delay.Mean < DelayWorthAWarning ? null : new(
        WarningCodes.LateReports,
        $"The returns on file run {Phrase.Counted((long)Math.Round(delay.Mean), "day")} behind the failures on average. The fit allows for that. "
        + $"Failures that have happened but are not on file yet: about {unreported.Expected:N0} ({unreported.Lower:N0} to {unreported.Upper:N0})."
        + (delay.IsCutShort ? " The delays are long beside the age of the records, so this correction is rough." : ""));

    private static AnalysisWarning? Drifting(Cause cause) =>
        cause.Draws.Count(draw => double.Hypot(draw.Drift.Step, draw.Drift.Shock) > StrongDrift) < 0.9 * Cause.Paths ? null : new(
            WarningCodes.Drift,
            $"The failures of '{cause.Name}' rise and fall with the calendar more than age and chance explain. The forecast starts from "
            + "their recent level, and its range is wider for it.",
            cause.Name);

    // Returns that stop before the as-of date credit the survivors with time that nobody watched.
    private static AnalysisWarning? Silence(FleetModel model)
    {
        var fleet = model.Fleet;
        if (fleet.Failures.Max(failure => (DateOnly?)failure.Record.Known) is not { } last || last.AddDays(ShortestSilenceDays) > fleet.AsOf)
        {
            return null;
        }

        var expected = model.Exposures.Sum(exposure => exposure.ExpectedSince(last, new CompetingRisks(
            model.Fits.Where(fit => fit.Fit is not null && exposure.Table.Mechanisms.Contains(fit.Name)).Select(fit => fit.Fit!.Distribution))));
        return expected < SuspiciousSilence ? null : new AnalysisWarning(
            WarningCodes.StaleData,
            $"No return is dated after {last.Iso()}, though the fitted models give {Phrase.Counted((long)expected, "failure")} between then "
            + $"and {fleet.AsOf.Iso()}. The forecast takes the lull as real. If the records just stop there, it runs low: analyse as of that date.");
    }
}
