using FleetReliability.Intake.Charts;
using FleetReliability.Intake.Writing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Store.Exports;

/// <summary>The exports that are worked out from the records.</summary>
internal static class SummaryTables
{
    /// <summary>Late reports and unknown usage spread a unit over several ages, and then the counts are weights.</summary>
    public static OutputTable Life(IEnumerable<LifeRow> table, string name)
    {
        var rows = table.AggregateBy(row => (row.Observation.Lower, row.Observation.Upper, row.Observation.Entry, row.Mechanism), 0.0, (sum, row) =>
            sum + row.Observation.Count)
            .OrderBy(row => double.IsFinite(row.Key.Upper) ? row.Key.Upper : row.Key.Lower).ThenBy(row => row.Key.Upper).ToList();
        return new(
            name,
            ["time", "state", rows.TrueForAll(row => double.IsInteger(row.Value) && row.Value <= 1e9) ? "count"
                : "case_weight", "mechanism", "time_from", "entry"],
            rows.Select(IReadOnlyList<object?> (row) => row.Key switch
            {
                (var age, double.PositiveInfinity, var entry, _) => [age, "S", row.Value, null, null, entry > 0 ? entry : null],
                var (from, to, entry, mechanism) => [to, from == to ? "F" : "I", row.Value, mechanism, from == to ? null : from, entry > 0 ? entry : null],
            }));
    }

    /// <summary>Through the last whole month. A chart that was imported comes back in its own layout.</summary>
    /// <param name="firstOnly">Counts a single unit's first return alone.</param>
    public static OutputTable Nevada(FleetHistory whole, DateOnly through, bool firstOnly)
    {
        var months = whole.Chart?.MonthsPerPeriod ?? 1;
        int Period(DateOnly date) => date.MonthNumber() / months;
        string Name(int period) => ChartAxis.Start(period * months).PeriodName(months);

        var history = whole.Chart is null ? whole.AsOf(through.AddDays(1).MonthStart().AddDays(-1)) : whole;
        var shipped = history.Cohorts.Where(cohort => cohort.Dates.InService is not null)
            .AggregateBy(cohort => Period(cohort.Dates.InService!.Value), 0L, (sum, cohort) => sum + cohort.Count).OrderBy(pair => pair.Key).ToList();
        var returns = history.Failures.Where(failure => failure.Unit.InService is not null).OrderBy(failure => failure.Failed)
            .Index().DistinctBy(row => firstOnly && !row.Item.FromLot ? (row.Item.Serial, -1) : ("", row.Index)).Select(row => row.Item)
            .AggregateBy(f => (Period(f.Unit.InService!.Value), Period(f.Failed)), 0L, (sum, f) => sum + (f.FromLot ? f.Quantity : 1))
            .ToDictionary();

        var (last, firstAge, oldest) = (Period(through.AddDays(1)) - 1, whole.Chart?.HasSameMonth == false ? 1 : 0, whole.Chart?.LastMonthInService / months);
        var start = oldest is null ? shipped.Select(lot => lot.Key).DefaultIfEmpty(last).First() + firstAge : firstAge;
        List<int> columns = [.. Enumerable.Range(start, Math.Max(1, (oldest ?? last) - start + 1))];
        object? Cell(int lot, int month) => month < lot + firstAge || month > last ? null : returns.GetValueOrDefault((lot, month));

        var undated = history.Cohorts.Where(cohort => cohort.Dates.InService is null).Sum(cohort => cohort.Count);
        return new(
            "Nevada chart",
            [$"ship_{NevadaLayout.NameOf(months)}", "shipped", .. columns.Select(column => oldest is null ? Name(column) : $"{column}")],
            [
                .. shipped.Select(IReadOnlyList<object?> (lot) =>
                    [Name(lot.Key), lot.Value, .. columns.Select(c => Cell(lot.Key, oldest is null ? c : lot.Key + c))]),
                .. undated == 0 ? []
                    : new IReadOnlyList<object?>[] { [$"Note: {Phrase.Counted(undated, "unit")} with no in-service date, and their returns, are left out."] },
            ]);
    }

    public static OutputTable Forecast(ProductAnalysis analysis)
    {
        var forecast = analysis.Forecast;
        List<string> mechanisms = [.. forecast.Total.ByMechanism.Select(mechanism => mechanism.Name)];
        (string Period, ForecastCount? Count)[] periods =
        [
            .. forecast.Months.Select(month => (month.Month, (ForecastCount?)month)), ("Total", forecast.Total), ("Unreported", forecast.Unreported),
            ("Remaining warranty", forecast.RemainingWarranty), ("Reserve", forecast.Outstanding),
        ];
        return new(
            "Forecast",
            ["product", "as_of", "period", "expected", "lower", "upper", "confidence", "plug_in", "cost", "cost_lower", "cost_upper", .. mechanisms],
            periods.Where(row => row.Count is not null).Select(IReadOnlyList<object?> (row) =>
            [
                analysis.Name, analysis.AsOf, row.Period, row.Count!.Expected, row.Count.Lower, row.Count.Upper, analysis.Options.Confidence, row.Count.PlugIn,
                row.Count.Cost, row.Count.CostLower, row.Count.CostUpper,
                .. mechanisms.Select(name => row.Count.ByMechanism.FirstOrDefault(part => part.Name == name)?.Expected),
            ]));
    }
}
