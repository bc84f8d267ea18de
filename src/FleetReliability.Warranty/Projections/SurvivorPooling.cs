namespace FleetReliability.Warranty.Projections;

/// <summary>Pools like survivors at their mean, so that a thousand paths can be run on few groups.</summary>
internal static class SurvivorPooling
{
    private const int FewEnough = 120;
    private const int WidestMonths = 4;

    /// <summary>Pools ever more widely, until few enough groups are left.</summary>
    /// <param name="rateClasses">A group without a rate of its own costs as much as this many.</param>
    public static SurvivorGroup[] Pool(SurvivorGroup[] groups, Projection projection, int rateClasses)
    {
        var months = 1;
        var pooled = PoolWithin(months, groups, projection);
        while (pooled.Sum(group => group.DailyUsage is null ? rateClasses : 1) > FewEnough && months < WidestMonths)
        {
            months *= 2;
            pooled = PoolWithin(months, groups, projection);
        }

        return pooled;
    }

    private static SurvivorGroup[] PoolWithin(double months, SurvivorGroup[] groups, Projection projection)
    {
        var pools = new OrderedDictionary<PoolKey, PoolSums>();
        foreach (var group in groups)
        {
            var key = KeyOf(group, projection, months);
            if (!pools.TryGetValue(key, out var pool))
            {
                pool = new PoolSums(group.Status);
                pools.Add(key, pool);
            }

            pool.Add(group);
        }

        return [.. pools.Values.Select(pool => pool.Mean())];
    }

    private static PoolKey KeyOf(SurvivorGroup group, Projection projection, double months)
    {
        double PeriodOf(double daysAhead) =>
            daysAhead <= 0 ? -1 : Math.Floor(projection.MonthIndexOf(daysAhead) / months);

        // Renewed parts and known rates make many more kinds of group, so their bands of age are twice as wide.
        var stepsPerMonth = projection.TimeScale.StepsPerMonth;
        var isPlain = group.InstallAge <= 1 && group.DailyUsage is null;

        // Hazards change fastest in young parts, so the bands of a part's age are even in its logarithm.
        var partMonths = (group.Age - group.InstallAge) / stepsPerMonth;
        var partAge = group.Status == SalesStatus.Unsold
            ? PeriodOf(1 - group.Age)
            : Math.Floor(1.5 * Math.Log(0.1 + partMonths) / Math.Sqrt(months));
        return new PoolKey(
            group.Status,
            UnitAge: Math.Floor(group.Age / (months * stepsPerMonth * (isPlain ? 1 : 2))),
            partAge,
            CoverEnd: PeriodOf(group.CoverEndAge - group.Age),
            IsCensored: group.CensoringAge < group.Age,
            Rate: group.DailyUsage is { } rate ? Math.Floor(4 * Math.Log(rate) / Math.Sqrt(months)) : double.MaxValue);
    }

    /// <summary>The bands that the members of a pool have in common.</summary>
    private sealed record PoolKey(
        SalesStatus Status, double UnitAge, double PartAge, double CoverEnd, bool IsCensored, double Rate);

    /// <summary>The sums over a pool's members, each weighted by its count.</summary>
    private sealed class PoolSums(SalesStatus status)
    {
        private double count;
        private double age;
        private double installAge;
        private double censoringAge;
        private double coverEndAge;
        private double? dailyUsage = 0;

        public void Add(in SurvivorGroup group)
        {
            count += group.Count;
            age += group.Count * group.Age;
            installAge += group.Count * group.InstallAge;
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
            status);
    }
}
