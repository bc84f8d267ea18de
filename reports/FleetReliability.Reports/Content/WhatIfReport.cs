using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Scenarios;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>A what-if answer in words and in a table.</summary>
internal static class WhatIfReport
{
    public static IEnumerable<Block> Blocks(WhatIfAnswer answer, AnalysisOptions options) =>
    [
        new TableBlock(Table(answer, options)),
        .. Longest(answer) is { } sentence ? [new Lead(sentence)] : Array.Empty<Block>(),
        .. answer.Warnings.Select(warning => new Caution(warning.Message)),
    ];

    public static string? Longest(WhatIfAnswer answer)
    {
        if (answer.LongestWarranty is not { } longest)
        {
            return null;
        }

        string Length(int months) => months == 0 ? "under one month" : (months == longest.MostMonths ? "at least " : "") + Phrase.Counted(months, "month");

        return $"The longest warranty that keeps claims within {Figure.Percent(longest.ClaimsUnder)} of new units is {Length(longest.Months)}. "
            + $"To stay within it at the top of the range too, it is {Length(longest.CautiousMonths)}.";
    }

    public static TextTable Table(WhatIfAnswer answer, AnalysisOptions options)
    {
        var (question, isChanged) = (answer.Question, answer.Scenario != answer.Baseline);
        static Prediction? Count(ForecastCount? c) => c is { Lower: { } lower, Upper: { } upper } ? new(c.Expected, lower, upper) : null;
        static Prediction? Cost(ForecastCount? c) => c is { Cost: { } cost, CostLower: { } low, CostUpper: { } high } ? new(cost, low, high) : null;
        static string Whole(double value) => Figure.Whole(value);
        TableRow? Row(string label, Func<Outlook, Prediction?> read, Func<double, string> show)
        {
            var (now, then) = (read(answer.Baseline), read(answer.Scenario));
            string[] Cells(Prediction? p) => p is null ? [Figure.Missing, Figure.Missing] : [show(p.Expected), $"{show(p.Lower)} to {show(p.Upper)}"];

            var change = (then?.Expected - now?.Expected) is not { } gap ? Figure.Missing
                : show(Math.Abs(gap)) == show(0) ? show(0)
                : (gap > 0 ? "+" : "−") + show(Math.Abs(gap));
            return (now ?? then) is null ? null : new([label, .. Cells(now), .. Cells(then), change]);
        }

        var currency = options.Currency == "" ? "" : $" ({options.Currency})";
        TableRow?[] rows =
        [
            Row("Failures over the horizon", o => Count(o.Total), Whole),
            Row($"Their cost{currency}", o => Cost(o.Total), Whole),
            Row("Failures until all warranties end", o => Count(o.RemainingWarranty), Whole),
            Row($"Their cost{currency}", o => Cost(o.RemainingWarranty), Whole),
            Row("Claims for each 100 new units", o => o.ClaimsPerNewUnit, value => $"{100 * value:N2}"),
            Row($"Cost for each new unit{currency}", o => o.CostPerNewUnit, value => $"{value:N2}"),
        ];
        string?[] changes =
        [
            question.Warranty is { } terms ? $"The product has {Article(terms.Months)}{terms.InWords()}, for the units in service too." : null,
            question.DesignOut is { } name ? $"Units yet to enter service are free of '{name}'." : null,
            question.Fix is { } fix ? $"'{fix}' stops in every unit {(question.FixOn is { } date ? $"on {date.Iso()}" : "at once")}. "
                + "The cost of the fix itself is not counted." : null,
        ];
        var range = new Column(ForecastWording.RangeName(options.Confidence));
        Column?[] changed = isChanged ? [new("What if"), range, new("Change")] : [null, null, null];
        Column?[] columns = [new("Quantity", false), new("As it is"), range, .. changed];
        return new TextTable("What if", columns, rows.OfType<TableRow>()) { Caption = string.Join(' ', changes.OfType<string>()) };
    }

    private static string Article(int? months) => months switch { null => "", 8 or 11 or 18 or (>= 80 and < 90) => "an ", _ => "a " };
}
