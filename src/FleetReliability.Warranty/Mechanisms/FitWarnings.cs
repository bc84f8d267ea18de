using System.Globalization;
using FleetReliability.Statistics.Fitting;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>What a reader is told about a weak or missing model.</summary>
internal static class FitWarnings
{
    private const string Assumption = "A constant failure rate (Weibull shape 1) is assumed, which runs low if this is wear-out.";

    // Weibull and lognormal that agree over the data have parted widely by this multiple of the oldest age.
    private const double FarBeyond = 2;

    public static AnalysisWarning NoFailures { get; } = new(
        "no-failures", "There are no failures to fit, so there is no life model and no forecast. That does not mean that none will fail.");

    public static AnalysisWarning RoughFit(string mechanism, long failures) => new(
        "few-failures", $"'{mechanism}' rests on only {Phrase.Counted(failures, "failure")}, so its model and forecast are rough.", mechanism);

    public static AnalysisWarning TooFewForAShape(string mechanism, long failures) => new(
        "few-failures", $"'{mechanism}' has only {Phrase.Counted(failures, "failure")}, too few to show a shape. {Assumption}", mechanism);

    public static AnalysisWarning NoEstimate(string mechanism, FitObstacle obstacle, bool shapeAssumed)
    {
        var cause = obstacle switch
        {
            FitObstacle.NoSurvival => "no unit is known to have survived any time",
            FitObstacle.SingleAge => "the data agree with every unit failing at one and the same age",
            FitObstacle.NoRiseWithAge => "older units were found failed no more often than younger ones",
            _ => "its likelihood has no finite maximum",
        };
        var effect = shapeAssumed ? Assumption : "It is missing from the forecast and the reliability figures.";
        return new AnalysisWarning("no-finite-estimate", $"'{mechanism}' cannot be fitted: {cause}. {effect}", mechanism);
    }

    public static IEnumerable<AnalysisWarning> Extrapolation(double reach, double oldestAge, string unit = "")
    {
        if (oldestAge > 0 && reach > FarBeyond * oldestAge)
        {
            yield return new AnalysisWarning("extrapolation", string.Create(
                CultureInfo.InvariantCulture,
                $"The forecast reaches an age of {reach:#,0.###}{unit}, but no unit has been watched beyond {oldestAge:#,0.###}{unit}. "
                + $"Figures for later ages rest on the model alone."));
        }
    }
}
