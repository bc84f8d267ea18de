using FleetReliability.Testing;
using FleetReliability.Testing.Releases;

namespace FleetReliability.Browser.Tests;

/// <summary>The pages of a release's store that fill in only in a browser, such as a saved workbench set.</summary>
public class ReleasedPageTests(Databases databases) : IClassFixture<Databases>
{
    public static MatrixTheoryData<string, string> Stores =>
        new(ReleasedStore.Releases, [Databases.Sqlite, Databases.PostgreSql]);

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Each_shows_every_figure_and_users_text_that_it_showed(string release, string provider)
    {
        using var scratch = new Scratch();
        var kept = new ReleasedStore(release, provider);
        var recording = kept.ReadRecording();
        var launch = Launch.ThisBuild with { Folder = scratch.Folder };
        await using var visit = await Visit.StartAsync(launch, await kept.CopyAsync(databases, scratch));
        var signIn = await visit.OpenAsync("/sign-in");
        await signIn.EnterAsync("Name", recording.Users[0].Name);
        await signIn.EnterAsync("Password", recording.Users[0].Password);
        await signIn.PressAsync("Sign in");
        await signIn.WaitForURLAsync("/");

        var recorded = recording.Pages.Where(page => page.NeedsBrowser).ToList();
        Assert.NotEmpty(recorded);
        foreach (var old in recorded)
        {
            var page = await visit.OpenAsync(old.Path);
            await page.Locator("figure").First.WaitForAsync();
            var now = PageContent.Of(await page.ContentAsync());
            Faults.AssertNone(old.Content.LossesIn(now, recording.UsersTexts).Select(loss => $"{old.Path}: {loss}"));
        }
    }
}
