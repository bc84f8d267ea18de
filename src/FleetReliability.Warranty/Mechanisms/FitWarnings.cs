using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Settings;
using static System.FormattableString;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>What a reader is told about a weak or missing model.</summary>
internal static class FitWarnings
{
    private const string Assumption =
        "Its model assumes a constant failure rate (Weibull shape 1). A forecast allows for other shapes too, so its range is wide.";
    private const int FewestForComfort = 10;
    private const double PoorFit = 0.01;

    // Weibull and lognormal that agree over the data have begun to part by this multiple of the oldest age.
    private const double FarBeyond = 1.25;

    public static AnalysisWarning NoBounds { get; } = new(
        WarningCodes.NoBounds, "Rank regression gives no confidence bounds and no test of fit. Maximum likelihood gives both.");

    public static AnalysisWarning RoughCurve { get; } = new(
        WarningCodes.RoughCurve,
        "The failure intervals overlap so much that the observed reliability had not settled fully. The models are not affected.");

    public static AnalysisWarning NoFailures(LifeDistribution? lowerBound, AnalysisOptions options)
    {
        var shape = options.Shape is { } given ? Invariant($"a Weibull shape of {given}") : "a constant failure rate";
        var bound = lowerBound is null ? "" : Invariant(
            $" Given {shape}, the B10 life is at least {Age(lowerBound.Quantile(0.1))}, with {100 * options.Confidence:0.###}% confidence.")
            + " The upper bound on failures rests on the same assumption, and runs low if the product wears out faster.";
        return new(
            WarningCodes.NoFailures,
            $"There are no failures, so there is no estimate, only a bound. That does not mean that none will fail.{bound}");
    }

    public static AnalysisWarning TooFewForAShape(string mechanism, LifeSample sample) =>
        new(WarningCodes.FewFailures, $"'{mechanism}' has only {Failures(sample)}, too few to show a shape. {Assumption}", mechanism);

    public static AnalysisWarning NoEstimate(string mechanism, LifeModel model, FitObstacle obstacle, LifeFit? standIn)
    {
        var cause = obstacle switch
        {
            FitObstacle.NoSurvival => "no unit is known to have survived any time",
            FitObstacle.SingleAge => "the data agree with every unit failing at one and the same age",
            FitObstacle.NoRiseWithAge => "the share found failed does not rise with age",
            FitObstacle.TooFewAges => "its failures lie at fewer ages than the model has parameters",
            _ => "the likelihood has no finite maximum",
        };
        var effect = standIn is null ? "No figure covers it. Try the model 'auto'." : standIn.FreeParameters == 1 ? Assumption : "A Weibull stands in.";
        return new(WarningCodes.NoFiniteEstimate, $"'{mechanism}' has no {model.Name} estimate: {cause}. {effect}", mechanism);
    }

    /// <param name="wasChosen">The model won among the automatic candidates, rather than being named.</param>
    public static IEnumerable<AnalysisWarning> Doubts(string mechanism, LifeSample sample, LifeFit fit, bool wasChosen)
    {
        if (sample.Failures < FewestForComfort)
        {
            yield return new(
                WarningCodes.FewFailures,
                $"'{mechanism}' rests on only {Failures(sample)}, so its model and forecast are rough.", mechanism);
        }

        if (fit.GoodnessOfFit is { PValue: < PoorFit and var p })
        {
            var remedy = wasChosen ? "No candidate does better, so treat its figures with care." : "Look at its plot, and try the model 'auto'.";
            yield return new(
                WarningCodes.PoorFit,
                $"The {fit.Model.Name} model fits '{mechanism}' poorly ({PValue(p)}). {remedy}", mechanism);
        }

        if (wasChosen ? IsPair(fit) : fit is { GoodnessOfFit.PValue: < PoorFit, FreeParameters: <= 2 } && PairDoesBetter(fit, sample))
        {
            yield return new(
                WarningCodes.SecondMechanism,
                $"The probability plot of '{mechanism}' bends, and two Weibulls fit it {(wasChosen ? "best" : "better")}. "
                + "It may hide two mechanisms or two kinds of unit: label its failures more finely if you can.",
                mechanism);
        }

        if (wasChosen && fit.Distribution is Defective { Fraction: var fraction })
        {
            yield return new(
                WarningCodes.Plateau,
                Invariant($"The failures of '{mechanism}' die away with age, so its model takes it that only {100 * fraction:G3}% of units can fail. ")
                + "Missing returns of older units look the same, and would make the forecast run low.",
                mechanism);
        }
    }

    public static IEnumerable<AnalysisWarning> UnusedPins(AnalysisOptions options, IEnumerable<MechanismFit> fits) =>
        Pin.Parse(options.Pin).Where(pin => !fits.Any(fit => pin.IsFor(fit.Name))).Select(pin => new AnalysisWarning(
            WarningCodes.UnusedPin,
            $"The pin '{pin}' has no effect, as no such mechanism has failed. There are: {string.Join(", ", fits.Select(fit => fit.Name))}."));

    public static IEnumerable<AnalysisWarning> Extrapolation(double reach, double oldestAge, string unit = "")
    {
        if (oldestAge > 0 && reach > FarBeyond * oldestAge)
        {
            yield return new(
                WarningCodes.Extrapolation,
                $"The figures reach an age of {Age(reach)}{unit}, but no unit has been watched beyond {Age(oldestAge)}. "
                + "Those for later ages rest on the model alone.");
        }
    }

    private static string Age(double age) => age is >= 1000 and < 1e15 ? Invariant($"{age:N0}") : Invariant($"{age:G4}");

    private static string PValue(double p) => p < 0.001 ? "p < 0.001" : Invariant($"p = {p:0.000}");

    private static string Failures(LifeSample sample) => Phrase.Counted((long)Math.Round(sample.Failures), "failure");

    private static bool IsPair(LifeFit fit) => fit.Distribution is CompetingRisks or Mixture;

    private static bool PairDoesBetter(LifeFit fit, LifeSample sample)
    {
        // A plain Weibull is among the rivals, since a wrong family or shape is no sign of a second mechanism.
        LifeModel[] rivals = [LifeModel.Weibull, LifeModel.Lognormal, LifeModel.WeibullCompeting, LifeModel.WeibullMixture];
        return IsPair(ModelChoice.Weigh(rivals.Select(model => model.Fit(sample)).OfType<LifeFit>().Append(fit), sample)[0].Fit);
    }
}
