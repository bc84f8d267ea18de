using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>What becomes of a return.</summary>
internal enum ReturnTreatment
{
    Counted,

    /// <summary>Left out: its unit had failed before, and failed units leave the fleet.</summary>
    Repeat,

    /// <summary>Left out: it lies before the records are said to start.</summary>
    BeforeRecords,

    /// <summary>Left out: it is past the warranty, where most failures never come back.</summary>
    AfterWarranty,
}

/// <summary>A return's age, cover and treatment.</summary>
internal readonly record struct ScreenedReturn(DateOnly Start, int Day, bool UnderWarranty, ReturnTreatment Treatment);

/// <summary>Dates returns, and decides which of them a fit may see.</summary>
internal sealed record ReturnRules(
    WarrantyTerms Warranty, AnalysisOptions Options, TimeScale TimeScale, ServiceStarts ServiceStarts)
{
    /// <summary>Null where the records are whole.</summary>
    public LateStart? LateStart { get; init; }

    /// <summary>For a history that was built in code. Files and forms are refused long before this.</summary>
    public static ArgumentException Impossible() =>
        new("Each failure must come from a cohort that holds it, on or after its first day.");

    /// <summary>The day on which a unit entered service, given its first return.</summary>
    public DateOnly StartOf(FailureRecord first)
    {
        var start = ServiceStarts.OfFailedUnit(first.Unit, first.Failed);
        return start <= first.Failed ? start : throw Impossible();
    }

    public ScreenedReturn Screen(FailureRecord record, DateOnly start, bool isUnitsFirst)
    {
        var day = TimeScale.StepsBetween(start, record.Failed);
        var cover = OwnTerms.Of(record.Unit).Over(Warranty);
        var isPastUsageLimit = (record.Usage ?? record.EarlierUsage) > cover.UsageLimit;
        var coverEnd = TimeScale.WarrantyEndAge(cover, start);
        var underWarranty = day + 1 - TimeScale.StepsPerCell < coverEnd && !isPastUsageLimit;

        // The returns of a quarter or a year in which cover ends came before that end.
        if (underWarranty && Options.Observed != ObservedPeriod.Always)
        {
            day = (int)Math.Min(day, Math.Ceiling(coverEnd) - 1);
        }

        var isEarly = record.Failed < LateStart?.Date;
        var treatment = isEarly ? ReturnTreatment.BeforeRecords : Treatment(isUnitsFirst, underWarranty);
        return new ScreenedReturn(start, day, underWarranty, treatment);
    }

    private ReturnTreatment Treatment(bool isUnitsFirst, bool underWarranty)
    {
        if (!isUnitsFirst && Options.AfterFailure == AfterFailure.Removed)
        {
            return ReturnTreatment.Repeat;
        }

        return underWarranty || Options.Observed == ObservedPeriod.Always
            ? ReturnTreatment.Counted
            : ReturnTreatment.AfterWarranty;
    }
}
