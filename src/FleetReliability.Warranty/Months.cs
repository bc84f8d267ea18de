namespace FleetReliability.Warranty;

/// <summary>Arithmetic on calendar months.</summary>
internal static class Months
{
    public const double MeanDays = 365.25 / 12;

    /// <summary>A multiple of 12 in January.</summary>
    public static int MonthNumber(this DateOnly date) => date is var (year, month, _) ? (12 * year) + month - 1 : 0;

    public static DateOnly MonthStart(this DateOnly date) => date.AddDays(1 - date.Day);

    public static DateOnly MonthEnd(this DateOnly date) => new(date.Year, date.Month, DateTime.DaysInMonth(date.Year, date.Month));

    /// <summary>The first day of its month, quarter or year.</summary>
    public static DateOnly PeriodStart(this DateOnly date, int months) =>
        date.MonthStart().AddMonths(-(date.MonthNumber() % months));

    public static DateOnly PeriodEnd(this DateOnly date, int months) =>
        date.PeriodStart(months).AddMonths(months).AddDays(-1);

    /// <summary>2025-03, 2025-Q1 or 2025.</summary>
    public static string PeriodName(this DateOnly date, int months) => months switch
    {
        3 => FormattableString.Invariant($"{date.Year}-Q{(date.Month + 2) / 3}"),
        12 => FormattableString.Invariant($"{date.Year}"),
        _ => date.IsoMonth(),
    };

    /// <summary>The last day of each month from the day after <paramref name="asOf"/> on, until one reaches <paramref name="last"/>.</summary>
    public static IEnumerable<DateOnly> Ends(DateOnly asOf, DateOnly last)
    {
        for (var done = asOf; done < last;)
        {
            yield return done = done.AddDays(1).MonthEnd();
        }
    }
}
