namespace FleetReliability.Warranty.Closing;

/// <summary>The days that a close covers, both ends included.</summary>
/// <param name="LedgerStart">The first day of the first close. What was paid before it is in no close.</param>
internal sealed record ClosePeriod(DateOnly From, DateOnly Through, DateOnly LedgerStart)
{
    public DateOnly DayBefore => From.AddDays(-1);

    /// <summary>So many months after a date, or before it. The end of a month leads to the end of a month.</summary>
    public static DateOnly MonthsOn(DateOnly date, int months) =>
        date == date.MonthEnd() ? date.AddMonths(months).MonthEnd() : date.AddMonths(months);
}

/// <summary>A close keeps money in whole cents, so that its lines foot.</summary>
internal static class Cents
{
    public static decimal Of(double amount) => Of((decimal)amount);

    /// <summary>It has two decimals, so that equal amounts are written alike.</summary>
    public static decimal Of(decimal amount) => decimal.Round(amount, 2, MidpointRounding.AwayFromZero) + 0.00m;
}
