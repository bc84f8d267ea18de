using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>The steps in which a history counts ages: days, or for a Nevada chart months.</summary>
/// <remarks>Wherever the engine speaks of a day of age, a chart has a month.</remarks>
/// <param name="StartAge">
/// How far into its first step a unit's life and warranty begin: at once, or at the middle or the end of a ship month.
/// </param>
internal readonly record struct TimeScale(bool IsMonthly, double StartAge)
{
    public const int ExpiryDays = 30;

    public static TimeScale Days => default;

    /// <summary>How many steps one cell of a chart spans. Only a chart by quarter or year has more than one.</summary>
    public int StepsPerCell { get => Math.Max(1, field); init => field = value > 1 ? value : 0; }

    public double StepsPerMonth => IsMonthly ? 1 : Months.MeanDays;

    /// <summary>The age from which claims may come in a rush, before cover ends at this one.</summary>
    /// <remarks>
    /// A chart's cell cannot be divided, so there the rush begins with the cell that it reaches into.
    /// </remarks>
    public double ExpiryStart(double coverEnd) => IsMonthly ? Math.Floor(coverEnd - 1) : coverEnd - ExpiryDays;

    public static TimeScale Of(FleetHistory history) => history.Chart is { } chart
        ? new TimeScale(IsMonthly: true, StartAge: chart.HasSameMonth && chart.MonthsPerPeriod % 2 == 1 ? 0.5 : 1)
        {
            StepsPerCell = chart.MonthsPerPeriod,
        }
        : Days;

    public double Years(double steps) => steps / StepsPerMonth / 12;

    public int StepsBetween(DateOnly from, DateOnly to) =>
        IsMonthly ? to.MonthNumber() - from.MonthNumber() : to.DayNumber - from.DayNumber;

    /// <summary>The last day, up to this one, on which a day or a chart's period ends.</summary>
    public DateOnly LastWholeStep(DateOnly date) =>
        IsMonthly ? date.AddDays(1).PeriodStart(StepsPerCell).AddDays(-1) : date;

    /// <summary>The first day, from this one on, on which one begins.</summary>
    public DateOnly FirstWholeStep(DateOnly date) =>
        IsMonthly ? date.AddDays(-1).PeriodEnd(StepsPerCell).AddDays(1) : date;

    /// <summary>A unit's age when its cover ends by time, or <see cref="int.MaxValue"/> if it never does.</summary>
    public double WarrantyEndAge(UnitCover cover, DateOnly start)
    {
        if (!IsMonthly || !cover.Ends)
        {
            return cover.CoveredDays(start);
        }

        return cover.LastDay is { } last
            ? Math.Max(0, StepsBetween(start, last) + 1)
            : cover.Terms.Months!.Value + StartAge;
    }
}
