using FleetReliability.Warranty.History;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Projections;

/// <summary>Units of one stratum.</summary>
internal readonly record struct StratumUnits(Stratum Stratum, UnitGroup Units);

/// <summary>The units that are still to be made and sold. They are like the latest builds.</summary>
internal static class FutureSales
{
    /// <summary>Each month's sales, spread evenly over its days.</summary>
    /// <param name="keepsTerms">Whether they have the latest builds' own terms, and not all the product's.</param>
    public static List<StratumUnits> Until(DateOnly lastDay, FleetStrata strata, bool keepsTerms)
    {
        var riskSet = strata.RiskSet;
        var monthly = riskSet.Options.FutureSales;
        var sales = new List<StratumUnits>();
        for (var day = riskSet.AsOf.AddDays(1); monthly > 0 && day <= lastDay; day = day.AddDays(1))
        {
            var daily =
                new UnitGroup(day, Retired: null, monthly / day.MonthEnd().Day) { TimeScale = riskSet.TimeScale };
            sales.AddRange(Divide(daily, strata.Periods.OfFutureSale(day), strata, keepsTerms));
        }

        return sales;
    }

    /// <summary>Shares new units among the latest builds' classes and terms.</summary>
    public static IEnumerable<StratumUnits> Divide(UnitGroup units, int period, FleetStrata strata, bool keepsTerms) =>
        strata.Latest.Select(kind => new StratumUnits(
            new Stratum(period, kind.Class),
            units with
            {
                Count = units.Count * kind.Share,
                OwnTerms = new OwnTerms(keepsTerms ? kind.Warranty : null, LastDay: null),
            }));
}
