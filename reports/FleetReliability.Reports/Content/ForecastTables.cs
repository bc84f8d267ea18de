using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>The tables of failures to come.</summary>
internal static class ForecastTables
{
    private const string PlugIn = "The plug-in takes the fitted models as exact, as a desktop tool does.";

    public static MechanismColours Colours(this ProductAnalysis analysis) => new(analysis);

    /// <summary>The mechanisms, by the cost still to come, or by the failures where there are no costs.</summary>
    public static TextTable Causes(ProductAnalysis analysis, MechanismListing listing)
    {
        var total = analysis.Forecast.Total;
        var remaining = analysis.Forecast.RemainingWarranty;
        var spares = analysis.Forecast.Spares;
        var colours = analysis.Colours();
        TableRow Row(MechanismResult mechanism)
        {
            var soon = Part(total, mechanism.Name);
            var stock = spares?.ByMechanism.FirstOrDefault(part => part.Name == mechanism.Name);
            string[] cells =
            [
                mechanism.Name, ModelTables.Reading(mechanism), Figure.Whole(mechanism.Failures), Figure.Expected(soon?.Expected),
                Figure.Range(soon?.Lower, soon?.Upper), Figure.Whole(soon?.Cost), Figure.Whole(stock?.Count),
                Figure.Expected(Part(remaining, mechanism.Name)?.Expected), Figure.Whole(Part(remaining, mechanism.Name)?.Cost),
            ];
            return new(cells, colours.Of(mechanism.Name));
        }

        var rows = listing.Listed.Select(Row).ToList();
        rows.AddRange(listing.Rest.Count > 0 ? [RestRow(analysis, listing)] : []);
        string[] ahead =
            [.. Cells(total), Figure.Whole(spares?.Total), Figure.Expected(remaining?.Expected), Figure.Whole(remaining?.Cost)];
        rows.AddRange(rows.Count > 1 ? [new(["Total", "", Figure.Whole(analysis.Failures), .. ahead], IsTotal: true)] : []);
        Column?[] columns =
        [
            new("Mechanism", false), new("Pattern", false), new("So far"), new($"To {Figure.Month(analysis.Forecast.Months[^1].Month)}"),
            Range(analysis.Options), total.Cost is null ? null : Cost(analysis), spares is null ? null : new("Spares"),
            remaining is null ? null : new("To end of cover"), remaining?.Cost is null ? null : Cost(analysis),
        ];
        return new TextTable("Failures by mechanism", columns, rows)
        {
            Caption = spares is null ? "" :
                $"The spares suffice {Figure.Percent(spares.ServiceLevel)} of the time, "
                + "for the forecast and the unreported failures."
                + (rows.Count > 1 ? " Ranges and spares do not add up, since the mechanisms seldom all run high together." : ""),
        };
    }

    /// <summary>What is owed on the units in service. Null where there is only the horizon to show.</summary>
    public static TextTable? Liability(ProductAnalysis analysis)
    {
        var forecast = analysis.Forecast;
        static TableRow[] Row(string label, ForecastCount? count, bool isTotal = false) =>
            count is null ? [] : [new([label, .. Cells(count), Figure.Range(count.CostLower, count.CostUpper)], IsTotal: isTotal)];

        string Cents(double amount) => Figure.Cents(amount, analysis.Options.Currency);
        var isLate = forecast.Unreported.Expected > 0;
        TableRow[] rows =
        [
            .. Row("Happened, not yet reported", isLate ? forecast.Unreported : null),
            .. Row("Until all warranties end", forecast.RemainingWarranty),
            .. Row("Together", isLate ? forecast.Outstanding : null, isTotal: true),
            .. analysis is { DiscountedReserve: { } present, Options.Discount: { } rate }
                ? [new([$"Present value at {Figure.Percent(rate)}", "", "", Figure.Whole(present.Expected), Figure.Range(present.Lower, present.Upper)])]
                : Array.Empty<TableRow>(),
        ];
        var isPriced = forecast.Total.Cost is not null;
        Column?[] columns =
            [new("Claims", false), new("Failures"), Range(analysis.Options), isPriced ? Cost(analysis) : null, isPriced ? Range(analysis.Options) : null];
        return rows.Length == 0 ? null : new TextTable(analysis.Reserve is null ? "Claims still to come" : "Reserve", columns, rows)
        {
            Caption = "For the units in service. " + (analysis.CostPerUnit is { } each
                ? $"With the claims on file, the warranty costs {Cents(each.Expected)} a unit ({Cents(each.Lower)} to {Cents(each.Upper)})."
                : isPriced ? "" : "Give the returns a cost, or set a claim cost, to see them in money."),
        };
    }

    /// <summary>Whether a sheet of paper has room for a column for each mechanism.</summary>
    public static bool NamesFitAcross(ProductAnalysis analysis) => analysis.Colours().All is var all
        && all.All(entry => entry.Name.Length <= 30) && all.Sum(entry => 2 + entry.Name.Split(' ').Max(word => word.Length)) <= 60;

    public static TextTable Months(ProductAnalysis analysis, bool byMechanism = true)
    {
        var (forecast, colours) = (analysis.Forecast, analysis.Colours());
        TableRow Row(string label, ForecastCount count)
        {
            var parts = colours.Totals(count.ByMechanism.Select(part => (part.Name, part.Expected)));
            return new([label, .. parts.Select(part => Figure.Expected(part)), .. Cells(count), Figure.Expected(count.PlugIn)]);
        }

        string Label(MonthForecast month) => (month.Month == analysis.AsOf.IsoMonth() ? "Rest of " : "") + Figure.Month(month.Month);

        Column?[] columns =
        [
            new("Month", false),
            .. colours.All.Select(entry => byMechanism && colours.All.Count > 1 ? new Column(Figure.Short(entry.Name)) : null),
            new("Failures"), Range(analysis.Options), forecast.Total.Cost is null ? null : Cost(analysis), new("Plug-in"),
        ];
        return new TextTable(
            "Forecast by month", columns, [.. forecast.Months.Select(m => Row(Label(m), m)), Row("Total", forecast.Total) with { IsTotal = true }])
        {
            Caption = $"{PlugIn} It has no drift and no retirements"
                + (analysis.Effects().Count > 0 ? ", and treats all builds, attributes and seasons alike." : "."),
        };
    }

    /// <summary>The failures to expect if the survivors of a life table run on.</summary>
    public static TextTable Survivors(ForecastCount forecast, double horizon, AnalysisOptions options, MechanismColours colours)
    {
        static string[] Row(string name, double? expected, double? lower, double? upper, double? plugIn) =>
            [name, Figure.Precise(expected, 3), Figure.Range(lower, upper), Figure.Precise(plugIn)];

        var known = forecast.ByMechanism.Count > 0;
        var total = Row("Total", known ? forecast.Expected : null, forecast.Lower, forecast.Upper, known ? forecast.PlugIn : null);
        return new(
            "Forecast",
            [new("Mechanism", false), new($"Failures in a further {Figure.Brief(horizon)}"), Range(options), new("Plug-in")],
            forecast.ByMechanism.Select(part => new TableRow(Row(part.Name, part.Expected, part.Lower, part.Upper, part.PlugIn), colours.Of(part.Name)))
                .Concat(forecast.ByMechanism.Count != 1 ? [new TableRow(total, IsTotal: true)] : []))
        {
            Caption = $"Every suspended unit is taken to run on. The range allows for chance and for doubt about the models. {PlugIn}",
        };
    }

    /// <summary>By the cost still to come, or by the failures where there are no costs.</summary>
    public static IEnumerable<MechanismResult> Ranked(this ProductAnalysis analysis) => analysis.Mechanisms.OrderByDescending(mechanism =>
        Part(analysis.Forecast.RemainingWarranty ?? analysis.Forecast.Total, mechanism.Name) is { } part ? part.Cost ?? part.Expected : 0);

    public static Column Cost(ProductAnalysis analysis) =>
        new(analysis.Options.Currency == "" ? "Cost" : $"Cost ({analysis.Options.Currency})");

    public static MechanismCount? Part(ForecastCount? count, string name) => count?.ByMechanism.FirstOrDefault(part => part.Name == name);

    private static TableRow RestRow(ProductAnalysis analysis, MechanismListing listing)
    {
        string[] Sums(ForecastCount? count) => listing.RestOf(count) is { } rest
            ? [Figure.Expected(rest.Expected), Figure.Whole(rest.Cost)]
            : [Figure.Missing, Figure.Missing];

        var soon = Sums(analysis.Forecast.Total);
        string[] cells =
        [
            listing.RestName, "", Figure.Whole(listing.Rest.Sum(mechanism => mechanism.Failures)),
            soon[0], Figure.Missing, soon[1], Figure.Missing, .. Sums(analysis.Forecast.RemainingWarranty),
        ];
        return new(cells, Theme.Grey) { IsGroup = true };
    }

    private static Column Range(AnalysisOptions options) => new(ForecastWording.RangeName(options.Confidence));

    private static string[] Cells(ForecastCount count) => [Figure.Expected(count.Expected), Figure.Range(count.Lower, count.Upper), Figure.Whole(count.Cost)];
}
