using System.Globalization;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>Tells the reader where a forecast rests on a wear-out that the fitted model does not show.</summary>
internal static class OnsetWarnings
{
    // The forecast must be this many times the plug-in, and the wear-out must bring this share of it.
    private const double FarAbovePlugIn = 1.2;
    private const double MuchOfForecast = 1.0 / 3;

    // From this share of the paths, the wear-out is the likelier account.
    private const double MostPaths = 0.5;

    private const double GentlestWearOut = 1.5;

    /// <param name="forecast">Its parts are compared with their plug-in figures.</param>
    /// <param name="oldestAge">The greatest age that the forecast reaches.</param>
    /// <param name="ageSuffix">Follows an age, to give its unit.</param>
    public static IEnumerable<AnalysisWarning> Of(
        IReadOnlyList<MechanismFit> fits, HazardDraws draws, ForecastCount forecast, double oldestAge, string ageSuffix)
    {
        foreach (var part in forecast.ByMechanism.Where(part => part.Expected > FarAbovePlugIn * part.PlugIn))
        {
            var fit = fits.FirstOrDefault(each => each.Name == part.Name);
            var paths = draws.Mechanisms.FirstOrDefault(each => each.Name == part.Name)?.ByPath;
            if (fit is null || paths is null || fit.Options.NamedModel() is not null)
            {
                continue;
            }

            var onsets = paths.Select(draw => Onset.In(draw.Life)).OfType<Onset>().ToList();
            if (onsets.Count > 0 && ShareOfFailures(onsets, paths, MeanSurvivorAge(fit), oldestAge) >= MuchOfForecast)
            {
                var medianAge = onsets.Select(onset => onset.Age).Order().ElementAt(onsets.Count / 2);
                yield return Warning(part.Name, (double)onsets.Count / paths.Count, Rounded(medianAge) + ageSuffix);
            }
        }
    }

    private static AnalysisWarning Warning(string mechanism, double shareOfPaths, string age) => new(
        WarningCodes.WearOutBegun,
        $"A wear-out {(shareOfPaths >= MostPaths ? "seems to" : "may")} have begun under '{mechanism}', "
            + $"from an age of about {age}. The forecast allows for it, so it lies well above the plug-in figure, "
            + "and its range is wide. Examine the oldest failures, and label them apart if their cause is new.",
        mechanism);

    // Of a typical survivor's failures between the two ages, over all the paths.
    private static double ShareOfFailures(List<Onset> onsets, IReadOnlyList<LifeDraw> paths, double from, double to)
    {
        double Rise(LifeDistribution life) => life.CumulativeHazard(to) - life.CumulativeHazard(from);
        double ByWearOut(Onset onset)
        {
            var rise = Rise(onset.Background) + Rise(onset.WearOut);
            return rise > 0 ? (1 - Math.Exp(-rise)) * (1 - (Rise(onset.Background) / rise)) : 0;
        }

        return onsets.Sum(ByWearOut) / paths.Sum(draw => Rise(draw.Life) is > 0 and var rise ? 1 - Math.Exp(-rise) : 0);
    }

    private static double MeanSurvivorAge(MechanismFit fit)
    {
        var survivors = fit.Sample.Observations.Where(row => !row.IsFailure).ToList();
        return survivors.Count == 0 ? 0 : survivors.Sum(row => row.Count * row.Age) / survivors.Sum(row => row.Count);
    }

    // To two significant digits.
    private static string Rounded(double age)
    {
        var step = Math.Pow(10, Math.Floor(Math.Log10(age)) - 1);
        return (Math.Round(age / step) * step).ToString("#,0.##########", CultureInfo.InvariantCulture);
    }

    /// <summary>Two competing Weibulls, of which the steeper is a wear-out.</summary>
    private sealed record Onset(Weibull Background, Weibull WearOut)
    {
        /// <summary>Where the wear-out's hazard overtakes the background's.</summary>
        public double Age =>
            Math.Exp((LogHazardAtOne(Background) - LogHazardAtOne(WearOut)) / (WearOut.Shape - Background.Shape));

        public static Onset? In(LifeDistribution life)
        {
            if (life is not CompetingRisks { Mechanisms: [Weibull first, Weibull second] })
            {
                return null;
            }

            var onset = first.Shape < second.Shape ? new Onset(first, second) : new Onset(second, first);
            return onset is { WearOut.Shape: >= GentlestWearOut, Age: > 0 and < double.MaxValue } ? onset : null;
        }

        private static double LogHazardAtOne(Weibull life) =>
            Math.Log(life.Shape) - (life.Shape * Math.Log(life.Scale));
    }
}
