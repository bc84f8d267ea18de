using FleetReliability.Intake;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Store.Tests;

public class LogbookTests(Databases databases) : StoreTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_return_sent_many_times_at_once_is_stored_once(string provider)
    {
        var pump = await LoadAsync(provider);
        var logged = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ =>
            Task.Run(() => Store.LogReturnAsync(pump, Fields("serial=LOT;failed=2025-03-01;claim=C9;mechanism=New"), mayUpdate: true))));

        Assert.Single(logged, entry => entry.Outcome == Outcome.Added);
        Assert.Equal((7, 4), await TotalsAsync());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Like_returns_without_a_claim_are_one_for_a_unit_and_several_for_a_lot_until_it_is_empty(string provider)
    {
        var pump = await LoadAsync(provider);
        async Task<Outcome> LogAsync(string serial) =>
            (await Store.LogReturnAsync(pump, Fields($"serial={serial};failed=2025-02-10;mechanism=SEAL"), mayUpdate: false)).Outcome;

        Assert.Equal([Outcome.Added, Outcome.Unchanged], [await LogAsync("A2"), await LogAsync("A2")]);
        Assert.Equal([Outcome.Added, Outcome.Added, Outcome.Added], [await LogAsync("LOT"), await LogAsync("LOT"), await LogAsync("LOT")]);
        await Assert.ThrowsAsync<InputException>(() => LogAsync("LOT"));
        Assert.Equal((7, 7), await TotalsAsync());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_mistyped_claim_number_in_the_form_does_not_overwrite_another_return(string provider)
    {
        var pump = await LoadAsync(provider);
        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            Store.LogReturnAsync(pump, Fields("serial=A2;failed=2025-02-05;claim=C1"), mayUpdate: false));

        Assert.Equal("claim", refusal.Problems[0].Column);
        Assert.Single((await Store.FindUnitsAsync("A1"))[0].Unit.Failures);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Suspensions_move_units_into_retired_cohorts(string provider)
    {
        var pump = await LoadAsync(provider);
        await Store.LogSuspensionAsync(pump, Fields("serial=LOT;retired=2025-03-05;quantity=2;usage=40;reason=sold on"));
        await Store.LogSuspensionAsync(pump, Fields("serial=LOT;retired=2025-04-01"));
        var history = await Store.HistoryAsync(pump.Id);

        // The three that stay with the lot to its end include its two failures.
        Assert.Equal([(3, 2), (4, 3)], history.Cohorts.Where(c => c.Dates.InService?.Month == 2).Select(c => (c.Dates.Retired?.Month ?? 0, c.Count)));
        Assert.All(history.Failures.Where(failure => failure.FromLot), failure => Assert.Equal(4, failure.Unit.Retired?.Month));
        Assert.Equal(40, Assert.Single(history.Readings).Usage);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_suspension_that_contradicts_the_records_is_refused(string provider)
    {
        var pump = await LoadAsync(provider);
        (string Fields, string Message)[] cases =
        [
            ("serial=A1;retired=2025-01-20", "A return on '2025-02-01' is after"),
            ("serial=A1;retired=2025-03-20;quantity=2", "too many for a single unit"),
            ("serial=A2;retired=2025-03-02", "already retired on 2025-03-01"),
            ("serial=LOT;retired=2025-03-02;quantity=4", "holds 5 units, but 6"),
            ("serial=LOT;retired=2025-01-02;quantity=1", "is before 'LOT' entered service"),
            ("serial=A9;retired=2025-03-02", "'A9' is not among the units"),
            ("serial=A1;date=2025-03-02", "'date' is not a field"),
        ];
        foreach (var (fields, message) in cases)
        {
            var refusal = await Assert.ThrowsAsync<InputException>(() => Store.LogSuspensionAsync(pump, Fields(fields)));
            Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
        }

        Assert.Equal(Outcome.Unchanged, (await Store.LogSuspensionAsync(pump, Fields("serial=A2;retired=2025-03-01"))).Outcome);
        Assert.Equal(pump.Revision, (await PumpAsync()).Revision);
    }
}
