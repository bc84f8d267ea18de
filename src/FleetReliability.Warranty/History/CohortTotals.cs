using System.Runtime.InteropServices;

namespace FleetReliability.Warranty.History;

/// <summary>Adds up units by their dates.</summary>
internal sealed class CohortTotals
{
    private readonly Dictionary<UnitDates, long> totals = [];

    public CohortTotals(IEnumerable<Cohort> cohorts)
    {
        foreach (var cohort in cohorts)
        {
            Add(cohort.Dates, cohort.Count);
        }
    }

    /// <param name="count">Negative to take units out.</param>
    public void Add(UnitDates dates, long count) => CollectionsMarshal.GetValueRefOrAddDefault(totals, dates, out _) += count;

    /// <summary>Without the empty ones.</summary>
    public List<Cohort> Sorted()
    {
        var merged = new List<Cohort>(totals.Count);
        foreach (var (dates, count) in totals)
        {
            if (count != 0)
            {
                merged.Add(new Cohort(dates, count));
            }
        }

        merged.Sort(static (x, y) => UnitDates.Compare(x.Dates, y.Dates));
        return merged;
    }
}
