using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using Hangfire;
using Hangfire.Common;
using Hangfire.Storage;
using MimeKit;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Jobs.Tests;

public sealed class ScheduleTests(Databases databases) : JobTest(databases)
{
    [Fact]
    public async Task A_schedule_that_is_deleted_in_Hangfire_comes_back()
    {
        await SetUpAsync(Databases.Sqlite);
        await Schedules.SaveProductAsync("Pump", Fields("schedule=30 4 * * *"));
        using var connection = Get<JobStorage>().GetConnection();
        Get<IRecurringJobManager>().RemoveIfExists(Schedules.JobId(Pump));
        Assert.Empty(connection.GetRecurringJobs());

        await Get<JobRecovery>().SweepAsync();

        Assert.Equal("30 4 * * *", Assert.Single(connection.GetRecurringJobs()).Cron);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Runs_missed_during_downtime_become_one_report_which_is_saved_and_mailed_once_the_mail_server_is_back(string provider)
    {
        using var scratch = new Scratch();
        using var mailbox = new Mailbox();
        Settings = Settings with { Mail = mailbox.Settings, ReportFolder = scratch.PathOf("reports"), RetryAfter = TimeSpan.FromSeconds(1) };
        await SetUpAsync(provider);
        await Schedules.SaveProductAsync("Pump", Fields("schedule=30 4 * * *;timeZone=Asia/Kolkata;recipients=a@example.com b@example.com"));
        using var connection = Get<JobStorage>().GetConnection();
        Assert.Equal(new TimeSpan(23, 0, 0), Assert.Single(connection.GetRecurringJobs()).NextExecution!.Value.TimeOfDay);

        // As Hangfire would have left it ten days ago.
        var then = DateTime.UtcNow.Date.AddDays(-10).AddHours(23);
        using (var change = connection.CreateWriteTransaction())
        {
            change.SetRangeInHash($"recurring-job:{Schedules.JobId(Pump)}", new Dictionary<string, string>
            {
                ["CreatedAt"] = JobHelper.SerializeDateTime(then.AddHours(-1)),
                ["NextExecution"] = JobHelper.SerializeDateTime(then),
            });
            change.AddToSet("recurring-jobs", Schedules.JobId(Pump), JobHelper.ToTimestamp(then));
            change.Commit();
        }

        await Host.StartAsync();
        await EventuallyAsync(async () => await Store.StandingAsync(Pump) is { Undelivered: 2 } failing ? failing : null);
        mailbox.Open();
        await DeliveredAsync(3);

        var pdf = await Store.FindReportAsync(Assert.Single(await Store.AnalysesAsync(Pump, 0, 20)).Id);
        Assert.Equal(pdf, File.ReadAllBytes(Assert.Single(Directory.GetFiles(Settings.ReportFolder!))));
        Assert.Equal(["a@example.com", "b@example.com"], mailbox.Messages.Select(message => $"{message.To}").Order());
        using var attached = new MemoryStream();
        await ((MimePart)mailbox.Messages.First().Attachments.Single()).Content!.DecodeToAsync(attached);
        Assert.Equal(pdf, attached.ToArray());
        Assert.Equal("Pump: warranty forecast as of 2025-03-01", mailbox.Messages.First().Subject);
        Assert.Equal(0, (await Store.StandingAsync(Pump))!.Undelivered);
    }

    [Fact]
    public async Task An_alert_is_mailed_once_and_a_scheduled_report_is_compared_with_the_last_scheduled_one()
    {
        using var mailbox = new Mailbox();
        Settings = Settings with { Mail = mailbox.Settings };
        mailbox.Open();
        await SetUpAsync(Databases.Sqlite);
        await Store.SaveProductAsync("Pump", Fields("recipients=a@example.com;backtests=0"));
        await Host.StartAsync();
        await FinishedAsync(await Queue.RequestAsync(Pump, scheduled: true));

        await Store.ImportAsync(
            [Csv("u.csv", "serial,in_service,quantity|BAD,2025-02-01,100"), Csv("r.csv", "serial,failed,quantity|BAD,2025-02-10,30")],
                new ImportOptions("Pump"));
        await FinishedAsync(await Queue.RequestAsync(Pump));
        await FinishedAsync(await Queue.RequestAsync(Pump));
        await FinishedAsync(await Queue.RequestAsync(Pump, scheduled: true));
        var deliveries = await DeliveredAsync(3);

        Assert.Equal([DeliveryKind.Report, DeliveryKind.Alerts, DeliveryKind.Report], deliveries.Select(delivery => delivery.Kind));
        Assert.Single(mailbox.Messages, message => message.TextBody!.Contains("New alert: Units put in service in 2025-02 had 30 failures"));
        Assert.Contains(mailbox.Messages, message => message.Subject!.Contains("forecast") && message.TextBody!.Contains("have gone from 2 to 32"));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Many_new_rows_lead_to_one_analysis(string provider)
    {
        Settings = Settings with { Quiet = TimeSpan.FromSeconds(3) };
        await SetUpAsync(provider);
        var pump = (await Store.FindProductAsync(Pump))!;
        await Store.LogReturnAsync(pump, Fields("serial=LOT;failed=2025-02-02"), mayUpdate: false);
        await Host.StartAsync();
        for (var day = 10; day < 20; day++)
        {
            await Store.LogReturnAsync(pump, Fields($"serial=LOT;failed=2025-02-{day}"), mayUpdate: false);
            await Task.Delay(200);
        }

        var standing = await EventuallyAsync(async () => await Store.StandingAsync(Pump) is { Result: not null, IsOutOfDate: false } found ? found : null);

        Assert.Equal((1, 13), (standing.Current!.Id, standing.Result!.Failures));
        Assert.Empty(await Store.StaleProductsAsync());
    }

    private Task<List<Delivery>> DeliveredAsync(int count) => EventuallyAsync(async () =>
        await Store.DeliveriesAsync(Pump, 99) is var all && all.Count == count && all.TrueForAll(delivery => delivery.SentAt is not null) ? all : null);
}
