using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Tests;

internal static class SimulatedCharts
{
    /// <summary>The same records by ship month and month of return, with cells for returns in the ship month.</summary>
    public static FleetHistory AsChart(this FleetHistory history)
    {
        static UnitDates Shipped(UnitDates dates) => new(dates.InService!.Value.MonthStart());

        var cohorts = history.Cohorts.Select(cohort => cohort with { Dates = Shipped(cohort.Dates) });
        static FailureRecord Cell(FailureRecord failure) =>
            new(failure.Serial, Shipped(failure.Unit), failure.Failed.MonthEnd())
            {
                Mechanism = failure.Mechanism,
                Cost = failure.Cost,
            };
        return new FleetHistory(history.Product, [.. cohorts], [.. history.Failures.Select(Cell)], [])
        {
            Chart = new NevadaLayout(true, null),
        };
    }
}
