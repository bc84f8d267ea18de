using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Closing;

/// <summary>An amount that management holds on top of the model's reserve, until it takes it out again.</summary>
internal sealed record ManagementAdjustment(
    int Id, string Product, decimal Amount, string Reason, string By, DateTime At);

internal sealed record LeftOutProduct(string Name, string Reason);

/// <summary>The company's roll-forward: the model's figures with management's, and each currency's total.</summary>
internal sealed record CloseStatement
{
    public const string TotalName = "Total";

    public required IReadOnlyList<RollForward> Products { get; init; }

    /// <summary>One for each currency.</summary>
    public required IReadOnlyList<RollForward> Totals { get; init; }

    public required IReadOnlyList<LeftOutProduct> LeftOut { get; init; }

    public required IReadOnlyList<ManagementAdjustment> Management { get; init; }

    /// <summary>The earlier closes, each summed within a currency.</summary>
    public required IReadOnlyList<PastReserve> Past { get; init; }

    /// <param name="adjustments">Those that stand at the end of the period.</param>
    /// <param name="opening">Those that the close before ended with.</param>
    public static CloseStatement Of(
        IReadOnlyList<ProductClose> products,
        IReadOnlyList<ManagementAdjustment> adjustments,
        IReadOnlyList<ManagementAdjustment> opening)
    {
        var adjusted = products
            .Select(product => product with
            {
                Lines = Adjusted(product.Lines, Sum(opening, product), Sum(adjustments, product)),
            })
            .Where(product => product.LeftOut is null || product.Lines is not { Opening: 0, Payments: 0, Closing: 0 })
            .ToList();
        return new CloseStatement
        {
            Products = adjusted.ConvertAll(product => product.Lines),
            Totals =
            [
                .. adjusted.GroupBy(product => product.Lines.Currency)
                    .OrderBy(alike => alike.Key, StringComparer.Ordinal)
                    .Select(alike => Total([.. alike])),
            ],
            LeftOut =
            [
                .. products.Where(product => product.LeftOut is not null)
                    .Select(product => new LeftOutProduct(product.Lines.Name, product.LeftOut!)),
            ],
            Management = adjustments,
            Past =
            [
                .. products.SelectMany(product => product.Past).GroupBy(past => (past.Currency, past.Through))
                    .OrderBy(alike => alike.Key.Currency, StringComparer.Ordinal).ThenBy(alike => alike.Key.Through)
                    .Select(alike => new PastReserve(
                        alike.Key.Through,
                        alike.Key.Currency,
                        alike.Sum(past => past.Reserve),
                        alike.Sum(past => past.PaidSince),
                        alike.Sum(past => past.StillOwed))),
            ],
        };
    }

    public IEnumerable<RollForward> ProductsIn(RollForward total) =>
        Products.Where(product => product.Currency == total.Currency);

    private static decimal Sum(IReadOnlyList<ManagementAdjustment> adjustments, ProductClose product) =>
        adjustments.Where(each => Label.Key(each.Product) == Label.Key(product.Lines.Name)).Sum(each => each.Amount);

    // Nothing says when an adjustment falls due. It is taken as current, and one below zero comes off that first.
    private static RollForward Adjusted(RollForward model, decimal opening, decimal closing) => model with
    {
        Opening = model.Opening + opening,
        Closing = model.Closing + closing,
        Lower = model.Lower + closing,
        Upper = model.Upper + closing,
        Current = Math.Max(Math.Min(0, model.Current), model.Current + closing),
        Undiscounted = model.Undiscounted + closing,
        Management = closing,
        Change = model.Change with { Management = closing - opening },
    };

    private static RollForward Total(List<ProductClose> products)
    {
        decimal Sum(Func<RollForward, decimal> line) => products.Sum(product => line(product.Lines));

        var closing = Sum(lines => lines.Closing);
        var total = products.FindAll(product => product.LeftOut is null) is [_, ..] estimated
            ? SimulatedTotal.Of(estimated.Select(Simulated))
            : null;
        MoneyRange Around(Prediction? range) => range is null
            ? new MoneyRange(closing, closing)
            : new MoneyRange(
                closing - Cents.Of(range.Expected - range.Lower), closing + Cents.Of(range.Upper - range.Expected));

        return new RollForward
        {
            Name = TotalName,
            Currency = products[0].Lines.Currency,
            Opening = Sum(lines => lines.Opening),
            Accruals = Sum(lines => lines.Accruals),
            Payments = Sum(lines => lines.Payments),
            Closing = closing,
            Lower = Around(total?.Amount).Lower,
            Upper = Around(total?.Amount).Upper,
            Together = Around(total?.Together),
            Confidence = total?.Confidence ?? 0,
            Current = Sum(lines => lines.Current),
            Undiscounted = Sum(lines => lines.Undiscounted),
            Unpaid = Sum(lines => lines.Unpaid),
            Management = Sum(lines => lines.Management),
            Change = new ChangeInEstimate
            {
                Claims = Sum(lines => lines.Change.Claims),
                Rates = Sum(lines => lines.Change.Rates),
                Cost = Sum(lines => lines.Change.Cost),
                Records = Sum(lines => lines.Change.Records),
                Discount = Sum(lines => lines.Change.Discount),
                Management = Sum(lines => lines.Change.Management),
            },
            RunOff =
            [
                .. products.SelectMany(product => product.Lines.RunOff).GroupBy(quarter => quarter.Through)
                    .OrderBy(alike => alike.Key)
                    .Select(alike => new QuarterDue(alike.Key, alike.Sum(quarter => quarter.Amount))),
            ],
        };
    }

    // The unpaid claims and management's part are the same in every future.
    private static SimulatedAmount Simulated(ProductClose product)
    {
        var lines = product.Lines;
        double Uncertain(decimal amount) => (double)(amount - lines.Unpaid - lines.Management);

        var reserve = new Prediction(Uncertain(lines.Closing), Uncertain(lines.Lower), Uncertain(lines.Upper));
        return new SimulatedAmount(reserve, lines.Confidence, product.Outcomes);
    }
}
