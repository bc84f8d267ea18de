namespace FleetReliability.Warranty.Closing;

/// <summary>The cost of one month's sales so far, at each age that they have reached.</summary>
/// <param name="Cumulative">At the end of the month of sale, and of each month after it.</param>
internal sealed record SalesMonthCosts(DateOnly Month, IReadOnlyList<double> Cumulative);

/// <summary>The volume-weighted chain ladder on the cost of claims, by month of sale and age at the report.</summary>
/// <remarks>It is the check that an auditor can redo by hand.</remarks>
internal sealed class ChainLadder
{
    public const string Limits = "The chain ladder sees nothing beyond the oldest age on file, no claim without a "
        + "cost, and no change of warranty. One early claim can move it far. There is none where records start late.";

    public ChainLadder(IReadOnlyList<SalesMonthCosts> triangle)
    {
        double Factor(int age)
        {
            var reached = triangle.Where(row => row.Cumulative.Count > age + 1).ToList();
            var before = reached.Sum(row => row.Cumulative[age]);
            return before > 0 ? reached.Sum(row => row.Cumulative[age + 1]) / before : 1;
        }

        Triangle = triangle;
        var ages = triangle.Select(row => row.Cumulative.Count).DefaultIfEmpty().Max();
        Factors = [.. Enumerable.Range(0, ages).Select(Factor)];
    }

    /// <summary>The oldest month first.</summary>
    public IReadOnlyList<SalesMonthCosts> Triangle { get; }

    /// <summary>From each age to the next. The last is 1.</summary>
    public IReadOnlyList<double> Factors { get; }

    public double Reserve => Triangle.Sum(ToCome);

    /// <summary>Of the claims reported in whole months up to a date. Those before delivery are left out.</summary>
    public static ChainLadder Of(IEnumerable<LedgerEntry> claims, DateOnly through)
    {
        var last = through.AddDays(1).MonthNumber() - 1;
        var priced = claims
            .Where(claim => claim.Cost > 0 && claim.Failed >= claim.Sold && claim.Known.MonthNumber() <= last)
            .ToList();
        static int Age(LedgerEntry claim) => claim.Known.MonthNumber() - claim.Sold.MonthNumber();

        var oldest = priced.Select(Age).DefaultIfEmpty().Max();
        SalesMonthCosts Row(IGrouping<DateOnly, LedgerEntry> month) => new(
            month.Key,
            [
                .. Enumerable.Range(0, Math.Min(oldest, last - month.Key.MonthNumber()) + 1)
                    .Select(age => (double)month.Where(claim => Age(claim) <= age).Sum(claim => claim.Cost!.Value)),
            ]);

        var months = priced.GroupBy(claim => claim.Sold.MonthStart()).OrderBy(month => month.Key);
        return new ChainLadder([.. months.Select(Row)]);
    }

    /// <summary>The product of the factors from an age on.</summary>
    public double ToUltimate(int age) => Factors.Skip(age).Aggregate(1.0, (product, factor) => product * factor);

    public double ToCome(SalesMonthCosts row) => row.Cumulative[^1] * (ToUltimate(row.Cumulative.Count - 1) - 1);
}
