using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;

namespace FleetReliability.Reports.Content;

/// <summary>Several products in one document.</summary>
internal static class FleetSummary
{
    /// <summary>The overview, and then each product's first page.</summary>
    /// <param name="cautions">What is missing from it, or out of date.</param>
    public static Report Of(IReadOnlyList<ProductAnalysis> products, DateOnly today, IEnumerable<string> cautions) => new(
        $"Made on {today.Iso()}",
        [
            .. Overview(products, $"Each product's latest analysis, on {today.Iso()}", cautions),
            .. Ordered(products).SelectMany(ManagementReport.FirstPage),
        ]);

    public static IReadOnlyList<Block> Overview(IReadOnlyList<ProductAnalysis> products, string subtitle, IEnumerable<string>? cautions = null) =>
    [
        new Title("Fleet summary", subtitle),
        new Lead(Headline(products)),
        .. (cautions ?? []).Select(text => new Caution(text)),
        new TableBlock(Table(products)),
        .. Dependence(products) is { Length: > 0 } assumed ? [new Remark(assumed)] : Array.Empty<Block>(),
        .. products.Any(product => product.Alerts.Count > 0) ? [new Heading("Each product's largest alert")] : Array.Empty<Block>(),
        .. Ordered(products).Where(product => product.Alerts.Count > 0).Select(product => new Caution($"{product.Name}: {product.Alerts[0].Message}")),
    ];

    /// <summary>Reserves are added within a currency. Forecasts are not added, since their periods may differ.</summary>
    public static string Headline(IReadOnlyList<ProductAnalysis> products)
    {
        var totals = FleetReserve.Of(products);
        var unpriced = products.Count - totals.Sum(total => total.Products);
        var sums = totals.Select(total => Figure.Money(total.Expected, total.Currency) + (total.Total is { Amount: var range } simulated
            ? $" ({Figure.Percent(simulated.Confidence)} range {Figure.MoneyRange(range.Lower, range.Upper, total.Currency)})"
            : ""));
        var alerted = products.Count(product => product.Alerts.Count > 0);
        return $"{Phrase.Counted(products.Count, "product")} {(products.Count == 1 ? "has" : "have")} "
            + $"{Phrase.Counted(products.Sum(product => product.UnitsInWarranty), "unit")} under warranty."
            + (totals is [] ? "" : $" Their claims still to come should cost about {string.Join(" and ", sums)}"
                + (unpriced > 0 ? $", leaving out {Phrase.Counted(unpriced, "product")} with no reserve." : "."))
            + (alerted == 0 ? " There are no alerts." : $" {Phrase.Counted(alerted, "product")} {(alerted == 1 ? "has" : "have")} alerts.");
    }

    /// <summary>What the range of a total assumes, given the range that it would have otherwise.</summary>
    public static string Dependence(double lower, double upper, string currency) =>
        "The total's range takes the products to be independent. If shared parts, weather or prices moved them all together, "
        + $"it would be {Figure.MoneyRange(lower, upper, currency)}.";

    /// <summary>The same for each total of several products, or why it has no range.</summary>
    public static string Dependence(IReadOnlyList<ProductAnalysis> products) => string.Join(
        ' ',
        FleetReserve.Of(products).Where(total => total.Products > 1).Select(total => total.Total is { Together: var range }
            ? Dependence(range.Lower, range.Upper, total.Currency)
            : "The total has a range once every product has been analysed by this release.").Distinct());

    public static TextTable Table(IReadOnlyList<ProductAnalysis> products)
    {
        static TableRow Row(ProductAnalysis product)
        {
            var (total, known) = (product.Forecast.Total, product.HasForecast());
            return new(
            [
                product.Name, product.AsOf.Iso(), Figure.Whole(product.UnitsInWarranty), Figure.Whole(product.Failures),
                Figure.Expected(known ? total.Expected : null), Figure.Range(total.Lower, total.Upper), Figure.Month(product.Forecast.Months[^1].Month),
                product.Money(known ? product.Reserve?.Expected : null), Figure.Whole(product.Alerts.Count),
            ]);
        }

        var periods = products.Select(product => product.Period()).Distinct().ToList();
        Column?[] columns =
        [
            new("Product", false), products.All(product => product.AsOf == products[0].AsOf) ? null : new("As of", false), new("In warranty"),
            new("So far"), new("Forecast"), new("Range"), periods.Count > 1 ? new("To") : null,
            products.Any(product => product.Reserve is not null) ? new("Reserve") : null, new("Alerts"),
        ];
        return new TextTable("Failures by product", columns, Ordered(products).Select(Row))
        {
            Caption = (periods is [var period] ? $"Forecasts run {period}. " : "")
                + $"Ranges are at each product's confidence level, and do not add up. {Figure.Missing} marks a figure that cannot be given."
                + (products.Any(product => !product.HasEstimate)
                    ? " A product without failures has only an upper bound, for an assumed shape."
                    : ""),
        };
    }

    private static IEnumerable<ProductAnalysis> Ordered(IEnumerable<ProductAnalysis> products) =>
        products.OrderByDescending(product => product.Reserve?.Expected).ThenByDescending(product => product.Forecast.Total.Expected);
}
