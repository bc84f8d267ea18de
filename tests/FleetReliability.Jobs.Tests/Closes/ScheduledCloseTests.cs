using FleetReliability.Store.Closes;
using FleetReliability.Store.Entities;
using FleetReliability.Testing;
using Hangfire;
using MimeKit;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Jobs.Tests.Closes;

public sealed class ScheduledCloseTests(Databases databases) : JobTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_schedule_mails_why_there_is_no_draft_and_then_the_draft_and_never_books_it(string provider)
    {
        using var mailbox = new Mailbox();
        mailbox.Open();
        Settings = Settings with { Mail = mailbox.Settings };
        await SetUpAsync(provider);
        await Schedules.SaveProductAsync("Pump", Fields("warranty=120m;claimCost=80;backtests=0"));
        await Schedules.SaveCloseScheduleAsync(Fields("schedule=0 6 5 1,4,7,10 *;recipients=finance@example.com"));
        await Host.StartAsync();
        async Task<MimeMessage> TriggerAsync()
        {
            Get<IRecurringJobManager>().Trigger(Schedules.CloseJobId);
            return await EventuallyAsync(() => Task.FromResult(mailbox.Messages.TryDequeue(out var message) ? message : null));
        }

        var refusal = await TriggerAsync();
        await Schedules.SaveProductAsync("Pump", Fields("dataThrough=today"));
        var draft = await TriggerAsync();

        var through = Store.Today.AddDays(-Store.Today.Day);
        Assert.Contains("The returns of 'Pump' are not known to be complete", refusal.TextBody, StringComparison.Ordinal);
        Assert.Equal(($"Warranty reserve through {through:O}: draft", "finance@example.com"), (draft.Subject, $"{draft.To}"));
        Assert.Equal([".pdf", ".xlsx"], draft.Attachments.Cast<MimePart>().Select(part => Path.GetExtension(part.FileName)));
        Assert.Equal([CloseStatus.Draft, CloseStatus.Failed], (await Store.ClosesAsync()).Select(close => close.Status));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_close_whose_job_was_lost_is_prepared_at_the_next_start(string provider)
    {
        await SetUpAsync(provider);
        var id = (await Store.AddCloseAsync(new DateOnly(2025, 2, 28), from: null)).Id;
        await Store.StartCloseAsync(id);

        await Host.StartAsync();

        Assert.Equal(2, (await EventuallyAsync(async () => await Store.FindCloseAsync(id) is { Status: CloseStatus.Draft } close ? close : null)).Starts);
    }
}
