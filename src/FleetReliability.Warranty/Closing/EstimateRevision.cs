namespace FleetReliability.Warranty.Closing;

/// <summary>Compares what the opening and the closing foresee after the period, for the units sold before it.</summary>
/// <remarks>The number of claims is changed first, at the old cost, and then their cost.</remarks>
internal sealed class EstimateRevision
{
    // Fewer claims than this give no cost for each.
    private const double HardlyAny = 1e-6;

    private readonly double cost;
    private readonly double unwound;

    /// <param name="opening">Null where there was no estimate then.</param>
    /// <param name="newSales">The part of the closing for the period's own sales.</param>
    public EstimateRevision(Valuation? opening, Valuation closing, ReserveSchedule newSales)
    {
        var end = closing.Analysis.AsOf;
        var rates = new List<RateChange>();
        foreach (var name in closing.Schedule.Mechanisms.Union(opening?.Schedule.Mechanisms ?? []))
        {
            var then = opening?.Schedule.After(end, name) ?? default;
            var now = closing.Schedule.After(end, name) + (-1 * newSales.After(end, name));
            var atOldCost = then.Claims > HardlyAny ? now.Claims * then.Cost / then.Claims : now.Cost;
            rates.Add(new RateChange(name, Cents.Of(atOldCost - then.Cost)));
            cost += now.Cost - atOldCost;
        }

        RateChanges = [.. rates.Where(rate => rate.Amount != 0).OrderByDescending(rate => Math.Abs(rate.Amount))];
        var discountOnEarlierSales = closing.Discount - (newSales.Total.Cost - newSales.Total.PresentValue);
        unwound = (opening?.Discount ?? 0) - discountOnEarlierSales;
    }

    public IReadOnlyList<RateChange> RateChanges { get; }

    /// <summary>What the other parts leave is the period's claims against their forecast, and the rounding.</summary>
    public ChangeInEstimate Explain(decimal adjustments, decimal records)
    {
        var change = new ChangeInEstimate
        {
            Rates = RateChanges.Sum(rate => rate.Amount),
            Cost = Cents.Of(cost),
            Records = records,
            Discount = Cents.Of(unwound),
        };
        return change with { Claims = adjustments - change.Rates - change.Cost - change.Records - change.Discount };
    }
}
