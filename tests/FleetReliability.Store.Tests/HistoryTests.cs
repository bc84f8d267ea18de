using FleetReliability.Store.Records;
using FleetReliability.Testing;

namespace FleetReliability.Store.Tests;

public class HistoryTests(Databases databases) : StoreTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_history_read_while_imports_arrive_has_the_units_and_returns_of_one_moment(string provider)
    {
        var pump = await LoadAsync(provider);

        // The store starts with 7 units and 3 returns, and each import adds one of each.
        var importing = Task.Run(
            async () =>
            {
                for (var lot = 0; lot < 30; lot++)
                {
                    await ImportAsync($"serial,product,in_service|N{lot},Pump,2025-01-15", $"serial,failed|N{lot},2025-02-05");
                }
            },
            TestContext.Current.CancellationToken);

        async Task ReadAsync()
        {
            do
            {
                var history = await Store.HistoryAsync(pump.Id);
                Assert.Equal(4, history.Cohorts.Sum(cohort => cohort.Count) - history.Failures.Count);
            }
            while (!importing.IsCompleted);
        }

        await Task.WhenAll(importing, Task.Run(ReadAsync), Task.Run(ReadAsync), Task.Run(ReadAsync));
        Assert.Equal((37, 33), await TotalsAsync());
    }

    // SQLite is steered to start from the units or from the records, whichever are fewer.
    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public async Task Readings_and_retirements_are_the_products_own_however_many_another_has(int fans)
    {
        await OpenAsync(Databases.Sqlite);
        await ImportAsync(
            "serial,product,in_service,retired,usage,usage_date|P1,Pump,2025-01-10,,70,2025-02-01|P2,Pump,2025-01-10,2025-03-01,,"
            + "|P3,Pump,2025-01-10,,,|P4,Pump,2025-01-10,,,"
            + string.Concat(Enumerable.Range(0, fans + 1).Select(fan => $"|F{fan},Fan,2025-01-05,2025-02-20,9,2025-02-02")));

        var history = await Store.HistoryAsync((await PumpAsync()).Id);

        var reading = Assert.Single(history.Readings);
        Assert.Equal(("P1", 70), (reading.Serial, reading.Usage));
        Assert.Equal(
            [(null, 3), (new DateOnly(2025, 3, 1), 1)],
            history.Cohorts.Select(cohort => (cohort.Dates.Retired, cohort.Count)).Order());
    }
}
