using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Closing;

namespace FleetReliability.Reports.Content;

/// <summary>What is said of a close, on its page, in its memo and in a mail.</summary>
internal static class CloseWording
{
    private const int MostMechanisms = 3;

    public static string Headline(this CloseStatement statement) => statement.Totals is []
        ? "No product has a reserve that could be booked."
        : string.Join(' ', statement.Totals.Select(total => $"The reserve {Movement(total)}.{Revision(statement, total)}"));

    public static IReadOnlyList<KeyFigure> KeyFigures(this CloseStatement statement)
    {
        KeyFigure Closing(RollForward total) => new(
            "Closing reserve",
            Whole(total.Closing, total),
            total.Confidence == 0 ? "" : $"{Figure.Percent(total.Confidence)} range {Figure.Range((double)total.Lower, (double)total.Upper)}");

        return statement.Totals is not [var only] ? [.. statement.Totals.Take(4).Select(Closing)] :
        [
            Closing(only),
            new("Due within 12 months", Whole(only.Current, only), only.Closing > 0 ? $"{100 * only.Current / only.Closing:0}% of the closing" : ""),
            new("Payments", Whole(only.Payments, only), $"against accruals of {Whole(only.Accruals, only)}"),
            only.Undiscounted == only.Closing
                ? new("Change in estimate", Whole(only.Adjustments - only.Change.Management, only), "for earlier sales")
                : new("Undiscounted", Whole(only.Undiscounted, only), "the closing is its present value"),
        ];
    }

    /// <summary>For each product, the mechanisms, batches, settings and records behind its change in estimate.</summary>
    public static IEnumerable<Finding> Reasons(this CloseStatement statement) =>
        from lines in statement.Products
        where lines.Basis is not null
        let text = string.Join(' ', lines.Basis!.Findings.Prepend(Rates(lines))).Trim()
        where text != ""
        select new Finding(lines.Name, text);

    public static string Described(this CloseStatement statement, ManagementAdjustment adjustment)
    {
        var currency = statement.Products.FirstOrDefault(lines => lines.Name == adjustment.Product)?.Currency ?? "";
        return $"{adjustment.Product}, {Figure.Ledger(adjustment.Amount, currency)}: {adjustment.Reason} ({adjustment.By}, {adjustment.At:yyyy-MM-dd})";
    }

    public static IEnumerable<string> LeftOutSentences(this CloseStatement statement) =>
        statement.LeftOut.Select(product => $"{product.Name} is left out. {product.Reason}");

    private static string Whole(decimal amount, RollForward lines) => Figure.Ledger(Math.Round(amount), lines.Currency)[..^3];

    private static string Movement(RollForward total) => total.Closing == total.Opening
        ? $"stays at {Whole(total.Closing, total)}"
        : $"{(total.Closing > total.Opening ? "rose" : "fell")} from {Whole(total.Opening, total)} to {Whole(total.Closing, total)}";

    private static string Revision(CloseStatement statement, RollForward total)
    {
        var change = total.Adjustments - total.Change.Management;
        var (name, of) = ChangeInEstimate.Parts.SkipLast(1).MaxBy(part => Math.Sign(change) * part.Of(total.Change));
        var products = statement.ProductsIn(total).ToList();
        var where = products.Count > 1 ? $", above all for {Figure.Short(products.MaxBy(lines => Math.Sign(change) * of(lines.Change))!.Name)}" : "";
        var model = Math.Round(change) == 0 ? ""
            : $" The estimate for earlier sales went {(change > 0 ? "up" : "down")} by {Whole(Math.Abs(change), total)}. "
                + $"The largest part of that is {name.ToLowerInvariant()}{where}.";
        return total.Management == 0 ? model : $"{model} Management's own adjustments come to {Whole(total.Management, total)}.";
    }

    private static string Rates(RollForward lines)
    {
        var changes = lines.Basis!.RateChanges.Where(rate => Math.Round(rate.Amount) != 0).ToList();
        var named = changes.Take(MostMechanisms)
            .Select(rate => $"{Figure.Short(MechanismWording.Name(rate.Mechanism))} {(rate.Amount > 0 ? "+" : "")}{Whole(rate.Amount, lines)}");
        var others = changes.Count > MostMechanisms ? $"; and {Phrase.Counted(changes.Count - MostMechanisms, "smaller one")}" : "";
        return changes is [] ? "" : $"Failure rates: {string.Join("; ", named)}{others}.";
    }
}
