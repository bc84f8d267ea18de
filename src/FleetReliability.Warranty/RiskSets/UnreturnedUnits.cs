using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>What is left of some cohorts once their failed units are taken out.</summary>
internal static class UnreturnedUnits
{
    /// <summary>One group for each start, retirement and terms.</summary>
    public static List<UnitGroup> Of(
        IEnumerable<Cohort> cohorts, IEnumerable<FailedUnit> failedUnits, ServiceStarts starts, TimeScale timeScale)
    {
        var left = new CohortTotals(cohorts);
        foreach (var failed in failedUnits)
        {
            left.Add(failed.FirstFailure.Record.Unit, -failed.FirstFailure.Quantity);
        }

        var groups = new List<UnitGroup>();
        foreach (var cohort in left.Sorted())
        {
            if (cohort.Count < 0)
            {
                throw ReturnRules.Impossible();
            }

            groups.AddRange(starts.Spread(cohort));
        }

        return Merged(groups, timeScale);
    }

    // Groups with the same dates and terms become one, at the place of the first.
    private static List<UnitGroup> Merged(List<UnitGroup> groups, TimeScale timeScale)
    {
        var places = new Dictionary<UnitDates, long>();
        var merged = new List<UnitGroup>();
        foreach (var group in groups)
        {
            var dates = new UnitDates(group.Start, built: null, group.Retired)
            {
                Warranty = group.OwnTerms.Warranty,
                WarrantyEnd = group.OwnTerms.LastDay,
            };
            if (places.TryAdd(dates, merged.Count))
            {
                merged.Add(group with { TimeScale = timeScale });
            }
            else
            {
                var place = (int)places[dates];
                merged[place] = merged[place] with { Count = merged[place].Count + group.Count };
            }
        }

        return merged;
    }
}
