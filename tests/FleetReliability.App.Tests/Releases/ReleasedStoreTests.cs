using FleetReliability.Testing;
using FleetReliability.Testing.Releases;

namespace FleetReliability.App.Tests.Releases;

/// <summary>This build serves what a release stored. Every expected value is what that release answered.</summary>
public class ReleasedStoreTests(Databases databases, ServedStores stores) : IClassFixture<ServedStores>
{
    public static TheoryData<string, string, string?> Cases => StoreCase.Main;

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task The_API_gives_each_old_key_the_answers_exports_and_PDFs_that_it_gave(
        string release, string writtenOn, string? restoredInto)
    {
        var (server, _, recording, _) = await stores.OfAsync(release, writtenOn, restoredInto);

        Faults.AssertNone(await LossesAsync(server, recording.Answers));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Each_page_shows_every_figure_and_users_text_that_it_showed(
        string release, string writtenOn, string? restoredInto)
    {
        var (server, _, recording, _) = await stores.OfAsync(release, writtenOn, restoredInto);
        using var reader = await PageReader.SignInAsync(server, recording.Users[0]);

        var losses = new List<string>();
        foreach (var page in recording.Pages.Where(page => !page.NeedsBrowser))
        {
            var now = PageContent.Of(await reader.ReadAsync(page.Path));
            losses.AddRange(page.Content.LossesIn(now, recording.UsersTexts).Select(loss => $"{page.Path}: {loss}"));
        }

        Faults.AssertNone(losses);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Each_user_signs_in_with_the_old_password_and_has_the_old_role(
        string release, string writtenOn, string? restoredInto)
    {
        var (server, _, recording, _) = await stores.OfAsync(release, writtenOn, restoredInto);

        foreach (var user in recording.Users)
        {
            using var reader = await PageReader.SignInAsync(server, user);
            var account = PageContent.Of(await reader.ReadAsync("/account")).Text;
            Assert.Contains(user.Name, account, StringComparison.Ordinal);
            Assert.Contains(user.Role, account, StringComparison.OrdinalIgnoreCase);
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task The_queued_analysis_finishes_and_the_schedule_stands(
        string release, string writtenOn, string? restoredInto)
    {
        var (server, location, recording, _) = await stores.OfAsync(release, writtenOn, restoredInto);
        var queued = recording.Queued;

        var analysis = await server.FinishedAsync(queued.AnalysisId);
        Assert.Null((string?)analysis["error"]);
        var report = await server.Http.GetStringAsync($"/api/v1/analyses/{queued.AnalysisId}/report.pdf");
        Assert.StartsWith("%PDF", report, StringComparison.Ordinal);

        // If the old job could not be read, recovery would hide that with a new one. A backup has no queue.
        if (restoredInto is null)
        {
            var outcome = await Scratch.EventuallyAsync(async () =>
            {
                var state = (await StoreTables.JobStatesAsync(location))[queued.JobId];
                return state is "Enqueued" or "Processing" ? null : state;
            });
            Assert.Equal("Succeeded", outcome);
        }

        using var reader = await PageReader.SignInAsync(server, recording.Users[0]);
        Assert.Contains(recording.Schedule, await reader.ReadAsync("/hangfire/recurring"), StringComparison.Ordinal);
    }

    /// <summary>Such as undoing an old import, and importing by an old alias and a remembered mapping.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Work_on_the_old_records_has_the_outcome_that_it_had_in_the_release(
        string release, string writtenOn, string? restoredInto)
    {
        using var store = await ServedStore.StartAsync(new StoreCase(release, writtenOn, restoredInto), databases);

        Faults.AssertNone(await LossesAsync(store.Server, store.Recording.LaterWork));
    }

    private static async Task<List<string>> LossesAsync(Server server, IReadOnlyList<Exchange> exchanges)
    {
        Assert.NotEmpty(exchanges);
        var losses = new List<string>();
        foreach (var exchange in exchanges)
        {
            losses.AddRange(await exchange.LossesAsync(server));
        }

        return losses;
    }
}
