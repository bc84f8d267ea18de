using System.Text.Json;
using System.Text.Json.Nodes;
using FleetReliability.Store;
using FleetReliability.Testing;
using FleetReliability.Testing.Releases;

namespace FleetReliability.Recorder;

/// <summary>Has a release fill one store, and keeps the store, its backup and what the release said of it.</summary>
internal sealed class StoreRecorder(string program, StoreLocation location, ReleasedStore kept) : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly MailServer mail = new();

    public async Task RecordAsync(string version)
    {
        var accounts = await Accounts.AddAsync(RunAsync);
        Questions questions;
        Recording recording;
        using (var server = await StartAsync())
        {
            var api = new Api(server, accounts.AdminKey);
            await using var browser = await Dashboard.SignInAsync(server, Accounts.Users[0]);
            questions = new Questions(accounts, await new Scenario(api, browser).RunAsync());
            recording = new Recording
            {
                Version = version,
                Users = Accounts.Users,
                AdminKey = accounts.AdminKey,
                UsersTexts = Scenario.UsersTexts,
                Schedule = Scenario.Schedule,
                Answers = await api.RecordAsync(questions.OfTheApi()),
                Pages = await questions.ReadPagesAsync(server, browser),
                Queued = await LeaveAJobQueuedAsync(api, browser),
                Tables = new Dictionary<string, List<JsonObject>>(),
                LaterWork = [],
            };
        }

        Assert.Equal("Enqueued", (await StoreTables.JobStatesAsync(location))[recording.Queued.JobId]);
        recording = recording with { Tables = await StoreTables.ReadAsync(location) };
        await KeepStoreAsync();

        mail.Resume();
        using (var server = await StartAsync())
        {
            var api = new Api(server, accounts.AdminKey);
            await api.WaitForAnalysisAsync(recording.Queued.AnalysisId);
            recording = recording with { LaterWork = await api.RecordAsync(questions.LaterWork()) };
        }

        var file = scratch.PathOf(ReleasedStore.RecordingFile);
        await File.WriteAllTextAsync(file, JsonSerializer.Serialize(recording, ReleasedStore.Json));
        kept.Pack(file);
    }

    public void Dispose()
    {
        mail.Dispose();
        scratch.Dispose();
    }

    private Task<string> RunAsync(string[] words, string input) =>
        Server.RunAsync([program, .. words, .. Server.Flags(location)], input);

    private Task<Server> StartAsync() => Server.StartAsync(
        new Launch([program], scratch.Folder), location, ["Workers=1", "ReportFolder=reports", .. mail.Settings]);

    /// <summary>The only worker is kept busy with a mail that gets no answer, so the next job waits.</summary>
    private async Task<QueuedJob> LeaveAJobQueuedAsync(Api api, Dashboard browser)
    {
        var stalled = mail.StallAsync();
        await browser.RunScheduleAsync(Scenario.FanId);
        await stalled.WaitAsync(TimeSpan.FromMinutes(2));

        var analysis = await api.SendAsync("POST", "products/Fan/analyses");
        var jobs = await StoreTables.JobStatesAsync(location);
        return new QueuedJob(jobs.Keys.Max(), (int)analysis["id"]!);
    }

    private async Task KeepStoreAsync()
    {
        if (location is SqliteFolder folder)
        {
            foreach (var file in ReleasedStore.SqliteFiles)
            {
                // The killed process left its last changes in a write-ahead log beside the file.
                await using var connection = StoreTables.Connect(location, file);
                await StoreTables.QueryAsync(connection, "PRAGMA wal_checkpoint(TRUNCATE)");
                await connection.CloseAsync();
                kept.Pack(folder.PathOf(file));
            }
        }
        else
        {
            var dump = scratch.PathOf(ReleasedStore.DumpFile);
            await Databases.RunClientAsync("pg_dump", (PostgreSqlDatabase)location, "--no-owner", "--file", dump);
            kept.Pack(dump);
        }

        var backup = scratch.PathOf(ReleasedStore.BackupFile);
        await RunAsync(["backup", backup], "");
        kept.Pack(backup);
    }
}
