using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Exposure;

/// <summary>How a history counts time. A Nevada chart counts in months, and for it every "day" of age in the engine is a month.</summary>
/// <param name="Lead">How far into its first day a unit's life and warranty begin: at once, or at the middle or end of a ship month.</param>
internal readonly record struct Clock(bool IsMonthly, double Lead)
{
    public double TicksAMonth => IsMonthly ? 1 : Months.MeanDays;

    public static Clock Of(FleetHistory history) => history.Chart is { } chart ? new(true, chart.HasSameMonth ? 0.5 : 1) : default;

    public int Between(DateOnly from, DateOnly to) => IsMonthly ? to.MonthNumber() - from.MonthNumber() : to.DayNumber - from.DayNumber;

    /// <summary>The last day, up to this one, on which a tick ends.</summary>
    public DateOnly Settle(DateOnly date) => IsMonthly ? date.AddDays(1).MonthStart().AddDays(-1) : date;

    /// <summary>The unit's age when its cover ends by time; <see cref="int.MaxValue"/> if it never does.</summary>
    public double Covered(WarrantyTerms terms, DateOnly start) => IsMonthly && terms.Months is { } months ? months + Lead : terms.CoveredDays(start);
}
