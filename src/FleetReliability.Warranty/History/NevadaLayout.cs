namespace FleetReliability.Warranty.History;

/// <summary>Marks a history that came from a Nevada chart. Only the months of its dates count, and it is analysed in months.</summary>
/// <param name="HasSameMonth">The chart has cells for returns in the month of shipping, which moves every age up by half a month.</param>
/// <param name="LastMonthInService">Where the columns are months in service, the last of them. No later return would show.</param>
public sealed record NevadaLayout(bool HasSameMonth, int? LastMonthInService = null)
{
    /// <summary>The months that each row and column spans: 1, or 3 for calendar quarters, or 12 for years.</summary>
    /// <remarks>
    /// A period's returns are dated in its last month. So are its units, unless the chart has cells for the period of
    /// shipping: then they are dated in its middle, which is the second month of a quarter or June.
    /// </remarks>
    public int MonthsPerPeriod { get; init; } = 1;

    internal string PeriodName => NameOf(MonthsPerPeriod);

    internal static string NameOf(int months) => months switch { 3 => "quarter", 12 => "year", _ => "month" };

    /// <summary>The date of the units that were shipped in the period that starts on this day.</summary>
    internal DateOnly ShipDate(DateOnly periodStart) =>
        periodStart.AddMonths(HasSameMonth ? (MonthsPerPeriod - 1) / 2 : MonthsPerPeriod - 1);
}
