using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Strata;

/// <summary>The share of the latest builds that is in one class of attributes, and has one warranty.</summary>
/// <param name="Warranty">Null for the product's.</param>
internal sealed record BuildShare(int Class, WarrantyTerms? Warranty, double Share);

/// <summary>The mix of attributes and terms among the units built last, which future sales are taken to keep.</summary>
internal static class LatestBuilds
{
    private const int FewestMonths = 3;
    private const int FewestUnits = 30;
    private const int MostKinds = 48;

    public static IReadOnlyList<BuildShare> Of(FleetStrata strata)
    {
        var first = FirstMonth(strata);
        var kinds = strata.Counts
            .Where(units => strata.Periods.DayOf(units.Dates, built: null) >= first)
            .GroupBy(units => new BuildShare(strata.Classes.IndexOf(units.Attributes), TermsOf(units.Dates, strata), 0))
            .Select(kind => kind.Key with { Share = kind.Sum(units => units.Count) })
            .OrderByDescending(kind => kind.Share)
            .Take(MostKinds)
            .DefaultIfEmpty(new BuildShare(Class: 0, Warranty: null, Share: 1))
            .ToList();
        var total = kinds.Sum(kind => kind.Share);
        return [.. kinds.Select(kind => kind with { Share = kind.Share / total })];
    }

    // The last few months that hold units, and more if they hold few.
    private static DateOnly FirstMonth(FleetStrata strata)
    {
        var months = strata.RiskSet.History.Cohorts
            .AggregateBy(
                cohort => strata.Periods.DayOf(cohort.Dates, built: null).MonthStart(),
                seed: 0L,
                (units, cohort) => units + cohort.Count)
            .OrderByDescending(month => month.Key);
        var unitsSoFar = 0L;
        foreach (var (index, month) in months.Index())
        {
            unitsSoFar += month.Value;
            if (index + 1 >= FewestMonths && unitsSoFar >= FewestUnits)
            {
                return month.Key;
            }
        }

        return DateOnly.MinValue;
    }

    // An end date stands for a warranty of that many whole months.
    private static WarrantyTerms? TermsOf(UnitDates unit, FleetStrata strata)
    {
        if (unit is not { WarrantyEnd: { } last, InService: { } start })
        {
            return unit.Warranty;
        }

        var months = (int)Math.Round((last.DayNumber + 1 - start.DayNumber) / Months.MeanDays);
        return (unit.Warranty ?? strata.RiskSet.Warranty).Lasting(Math.Clamp(months, 0, WarrantyTerms.LongestMonths));
    }
}
