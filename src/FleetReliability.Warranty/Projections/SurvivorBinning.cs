using System.Collections.Immutable;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Projections;

/// <summary>Merges like survivors at their mean, so that a thousand paths can be run on few groups.</summary>
internal static class SurvivorBinning
{
    private const int FewEnough = 120;
    private const int WidestMonths = 4;

    // At a width of one month, the bins to each factor of e in a part's age and in its rate of use.
    private const double PartAgeBins = 1.5;
    private const double RateBins = 4;

    // Is added to a part's age, so that a new part has a logarithm.
    private const double YoungestMonths = 0.1;

    /// <summary>Widens the bins until few enough groups are left.</summary>
    /// <param name="rateClasses">A group without a rate of its own costs as much as this many.</param>
    public static ImmutableArray<SurvivorGroup> Of(
        ImmutableArray<SurvivorGroup> groups, Projection projection, int rateClasses)
    {
        var months = 1;
        var binned = Bin(months, groups, projection);
        while (binned.Sum(group => group.DailyUsage is null ? rateClasses : 1) > FewEnough && months < WidestMonths)
        {
            months *= 2;
            binned = Bin(months, groups, projection);
        }

        return binned;
    }

    private static ImmutableArray<SurvivorGroup> Bin(
        double months, ImmutableArray<SurvivorGroup> groups, Projection projection)
    {
        var bins = new OrderedDictionary<BinKey, BinSums>();
        foreach (var group in groups)
        {
            var key = KeyOf(group, projection, months);
            if (!bins.TryGetValue(key, out var bin))
            {
                bin = new BinSums(key);
                bins.Add(key, bin);
            }

            bin.Add(group);
        }

        return [.. bins.Values.Select(bin => bin.Mean())];
    }

    private static BinKey KeyOf(SurvivorGroup group, Projection projection, double months)
    {
        double PeriodOf(double daysAhead) =>
            daysAhead <= 0 ? -1 : Math.Floor(projection.MonthIndexOf(daysAhead) / months);

        // Renewed parts and known rates make many more kinds of group, so their bands of age are twice as wide.
        var stepsPerMonth = projection.TimeScale.StepsPerMonth;
        var isAsOldAsItsUnit = group.InstallAge <= 1;
        var isPlain = isAsOldAsItsUnit && group.DailyUsage is null;

        // Hazards change fastest in young parts, so the bands of a part's age are even in its logarithm.
        var partMonths = (group.Age - group.InstallAge) / stepsPerMonth;
        var partAge = group.Status == SalesStatus.Unsold
            ? PeriodOf(1 - group.Age)
            : Math.Floor(PartAgeBins * Math.Log(YoungestMonths + partMonths) / Math.Sqrt(months));
        var rate = group.DailyUsage is { } own
            ? Math.Floor(RateBins * Math.Log(own) / Math.Sqrt(months))
            : double.MaxValue;
        return new BinKey(
            group.Stratum,
            group.Status,
            UnitAge: Math.Floor(group.Age / (months * stepsPerMonth * (isPlain ? 1 : 2))),
            partAge,
            CoverEnd: PeriodOf(group.CoverEndAge - group.Age),
            IsCensored: group.CensoringAge < group.Age,
            rate,
            group.CensoringUsage,
            group.UsageLimit);
    }

    /// <summary>The bands that the members of a bin have in common.</summary>
    private sealed record BinKey(
        Stratum Stratum,
        SalesStatus Status,
        double UnitAge,
        double PartAge,
        double CoverEnd,
        bool IsCensored,
        double Rate,
        double CensoringUsage,
        double UsageLimit);

    /// <summary>The sums over a bin's members, each weighted by its count.</summary>
    private sealed class BinSums(BinKey key)
    {
        private double count;
        private double age;
        private double installAge;
        private double entryAge;
        private double censoringAge;
        private double coverEndAge;
        private double? dailyUsage = 0;

        public void Add(in SurvivorGroup group)
        {
            count += group.Count;
            age += group.Count * group.Age;
            installAge += group.Count * group.InstallAge;
            entryAge += group.Count * group.EntryAge;
            censoringAge += group.Count * group.CensoringAge;
            coverEndAge += group.Count * group.CoverEndAge;
            dailyUsage += group.Count * group.DailyUsage;
        }

        public SurvivorGroup Mean() => new(
            age / count,
            installAge / count,
            censoringAge / count,
            coverEndAge / count,
            count,
            dailyUsage / count,
            key.Status)
        {
            Stratum = key.Stratum,
            EntryAge = entryAge / count,
            CensoringUsage = key.CensoringUsage,
            UsageLimit = key.UsageLimit,
        };
    }
}
