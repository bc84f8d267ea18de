using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Reports.Content;

/// <summary>The tables of failures to come.</summary>
internal static class ForecastTables
{
    public static MechanismColours Colours(this ProductAnalysis analysis) => new(analysis.Mechanisms, analysis.Forecast.Total);

    /// <summary>The mechanisms, the one with the most failures to come first.</summary>
    public static TextTable Causes(ProductAnalysis analysis)
    {
        var (total, remaining, colours) = (analysis.Forecast.Total, analysis.Forecast.RemainingWarranty, analysis.Colours());
        var priced = total.ByMechanism.Any(part => part.Cost is not null);
        TableRow Row(MechanismResult mechanism)
        {
            var (soon, ever) = (Part(total, mechanism.Name), Part(remaining, mechanism.Name));
            string[] cells = [mechanism.Name, ModelTables.Reading(mechanism), Figure.Whole(mechanism.Failures)];
            return new([.. cells, .. Cells(soon?.Expected, soon?.Cost), .. Cells(ever?.Expected, ever?.Cost)], colours.Of(mechanism.Name));
        }

        var rows = analysis.Mechanisms.OrderByDescending(mechanism => Part(total, mechanism.Name)?.Expected).Select(Row).ToList();
        if (rows.Count > 1)
        {
            string[] ahead = [.. Cells(total.Expected, total.Cost), .. Cells(remaining?.Expected, remaining?.Cost)];
            rows.Add(new(["Total", "", Figure.Whole(analysis.Failures), .. ahead], IsTotal: true));
        }

        Column?[] columns =
        [
            new("Mechanism", false), new("Pattern", false), new("So far"),
            new($"To {Figure.Month(analysis.Forecast.Months[^1].Month)}"), priced ? new("Cost") : null,
            remaining is null ? null : new("Until warranties end"), priced && remaining is not null ? new("Cost") : null,
        ];
        return new TextTable("Failures by mechanism", columns, rows);
    }

    public static TextTable Months(ProductAnalysis analysis, bool byMechanism = true)
    {
        var (forecast, colours) = (analysis.Forecast, analysis.Colours());
        TableRow Row(string label, ForecastCount count)
        {
            var parts = colours.Totals(count.ByMechanism.Select(part => (part.Name, part.Expected)));
            return new([label, .. parts.Select(part => Figure.Expected(part)), .. Cells(count.Expected, count.Cost)]);
        }

        string Label(MonthForecast month) => (month.Month == analysis.AsOf.IsoMonth() ? "Rest of " : "") + Figure.Month(month.Month);

        Column?[] columns =
        [
            new("Month", false),
            .. colours.All.Select(entry => byMechanism && colours.All.Count > 1 ? new Column(entry.Name) : null),
            new("Failures"),
            forecast.Total.Cost is null ? null : new("Cost"),
        ];
        return new TextTable(
            "Forecast by month", columns, [.. forecast.Months.Select(m => Row(Label(m), m)), Row("Total", forecast.Total) with { IsTotal = true }]);
    }

    /// <summary>One row for each product, for a report that covers several.</summary>
    public static TextTable Fleet(IReadOnlyList<ProductAnalysis> products)
    {
        static TableRow Row(ProductAnalysis product)
        {
            var total = product.HasForecast() ? product.Forecast.Total : null;
            string[] counts = [Figure.Whole(product.Units), Figure.Whole(product.Failures)];
            return new([product.Name, .. counts, .. Cells(total?.Expected, total?.Cost), Figure.Whole(product.Warnings.Count)]);
        }

        Column?[] columns =
        [
            new("Product", false), new("Units"), new("Failures so far"), new($"Forecast {products[0].Period()}"),
            products.Any(product => product.Forecast.Total.Cost is not null) ? new("Cost") : null, new("Warnings"),
        ];
        return new TextTable("Products", columns, products.OrderByDescending(product => product.Forecast.Total.Expected).Select(Row))
        {
            Caption = $"The largest forecast comes first. {Figure.Missing} marks a figure that cannot be given.",
        };
    }

    /// <summary>The failures to expect if the survivors of a life table run on.</summary>
    public static TextTable Survivors(ForecastCount forecast, double horizon, MechanismColours colours) => new(
        "Forecast",
        [new("Mechanism", false), new($"Failures in a further {Figure.Brief(horizon)}")],
        forecast.ByMechanism.Select(part => new TableRow([part.Name, Figure.Precise(part.Expected)], colours.Of(part.Name)))
            .Concat(forecast.ByMechanism.Count > 1 ? [new TableRow(["Total", Figure.Precise(forecast.Expected)], IsTotal: true)] : []))
    {
        Caption = "Every suspended unit is taken to run on, and the fitted models to be exact. This is a point forecast, with no range.",
    };

    private static MechanismCount? Part(ForecastCount? count, string name) => count?.ByMechanism.FirstOrDefault(part => part.Name == name);

    private static string[] Cells(double? failures, double? cost) => [Figure.Expected(failures), Figure.Whole(cost)];
}
