using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Backtesting;

namespace FleetReliability.Reports.Content;

/// <summary>Past forecasts beside what followed.</summary>
internal static class RecordTable
{
    /// <summary>Null where nothing can be scored yet.</summary>
    public static TextTable? Of(ProductAnalysis analysis)
    {
        var (replayed, stored) = (analysis.Backtest.Forecasts, analysis.Backtest.Stored);
        static TableRow Row(ScoredForecast past, string kind) => new(
        [
            past.AsOf.Iso(), past.Through.Iso(), kind, Figure.Expected(past.Expected), Figure.Range(past.Lower, past.Upper), Figure.Whole(past.Actual),
            past.Held ? "Held" : past.Actual > past.Upper ? "Above the range" : "Below the range",
        ]);

        List<TableRow> rows = [.. replayed.Select(past => Row(past, "Replayed")), .. stored.Select(past => Row(past, "Stored"))];
        Column?[] columns =
        [
            new("Made as of", false), new("Scored through", false), stored.Count == 0 ? null : new("Kind", false), new("Forecast"),
            new(ForecastWording.RangeName(analysis.Options.Confidence)), new("Outcome"), new("Result", false),
        ];
        return rows.Count == 0 ? null : new TextTable("Track record", columns, rows)
        {
            Caption = $"The range held for {replayed.Concat(stored).Count(past => past.Held)} of {rows.Count} past forecasts. A replay uses only what was "
                + "known on its date, and each is scored on the units then in service."
                + (analysis.Forecast.Unreported.Expected >= 1 ? " Replays count only the failures that would be on file by now." : ""),
        };
    }
}
