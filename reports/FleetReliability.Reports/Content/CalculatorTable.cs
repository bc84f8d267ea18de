using FleetReliability.Charts;
using FleetReliability.Warranty.Calculators;

namespace FleetReliability.Reports.Content;

/// <summary>The calculator's answers in words, for the page and the terminal.</summary>
internal static class CalculatorTable
{
    private const int Digits = 6;

    public static TextTable Of(string name, Calculation calculation)
    {
        var answers = calculation.Answers();
        var rows = answers.Select(answer => new TableRow([Label(answer.Quantity, calculation), Text(answer.Value)]));
        return new TextTable(name, [new("Quantity", false), new("Value")], rows)
        {
            Caption = answers.Exists(answer => answer.Value is null)
                ? $"{Figure.Missing} marks a quantity that is infinite or does not exist."
                : "",
        };
    }

    /// <summary>A chance just short of 1 keeps enough digits to show by how much.</summary>
    private static string Text(double? value) => value switch
    {
        { } whole when double.IsInteger(whole) && Math.Abs(whole) < 1e15 => Figure.Whole(whole),
        > 0.999 and < 1 => Figure.Precise(value, Math.Min(16, 3 - (int)Math.Log10(1 - value.Value))),
        _ => Figure.Precise(value, Digits),
    };

    // A quantity is among the answers only if the question that its label quotes was asked.
    private static string Label(Quantity quantity, Calculation calculation)
    {
        var asked = calculation.Asked;
        var atAge = asked.At is { } age ? $" at {Figure.Brief(age)}" : "";
        var count = (long?)asked.At;
        return quantity switch
        {
            Quantity.Mean => "Mean",
            Quantity.Median => "Median",
            Quantity.Mode => "Mode",
            Quantity.StandardDeviation => "Standard deviation",
            Quantity.Skewness => "Skewness",
            Quantity.Life => $"Age by which {Figure.Percent(asked.Fraction!.Value)} fail",
            Quantity.Reliability => $"Reliability{atAge}",
            Quantity.Unreliability => $"Unreliability{atAge}",
            Quantity.Density => $"Density{atAge}",
            Quantity.Hazard => $"Hazard{atAge}",
            Quantity.Fit => "  in FIT, if ages are hours",
            Quantity.PercentPer1000Hours => "  in % per 1,000 hours",
            Quantity.CumulativeHazard => $"Cumulative hazard{atAge}",
            Quantity.MeanResidualLife => $"Mean residual life{atAge}",
            Quantity.ConditionalReliability => $"Chance of lasting a further {Figure.Brief(asked.Mission!.Value)}",
            Quantity.ExpectedFailures => $"Failures among {Figure.Brief(asked.Units!.Value)} working units",
            Quantity.LongestMission => $"Longest mission at {Figure.Percent(asked.Target!.Value)}",
            Quantity.Probability => $"Chance of exactly {count:N0}",
            Quantity.AtMost => $"Chance of at most {count:N0}",
            Quantity.AtLeast => $"Chance of at least {count:N0}",
            Quantity.Quantile => $"Count (or spares) that suffices {Figure.Percent(asked.Fraction!.Value)} of the time",
            Quantity.Time => "Total time on test",
            Quantity.Failures => "Failures",
            Quantity.Mtbf => "MTBF",
            Quantity.Lower when calculation is MtbfCalculation mtbf => $"Lower bound, {Level(mtbf)}",
            Quantity.Upper => "Upper bound",
            Quantity.Rate => "Failure rate",
            Quantity.FitUpper => "Upper bound in FIT",
            _ => throw new ArgumentOutOfRangeException(nameof(quantity), quantity, "It has no label."),
        };
    }

    private static string Level(MtbfCalculation mtbf) =>
        $"{Figure.Percent(mtbf.Confidence)} {(mtbf.Test.Failures == 0 ? "one" : "two")}-sided";
}
