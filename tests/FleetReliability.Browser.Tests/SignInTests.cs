using FleetReliability.Store;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using FleetReliability.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FleetReliability.Browser.Tests;

public class SignInTests(Databases databases) : IClassFixture<Databases>
{
    [Fact]
    public async Task The_first_admin_adds_a_user_and_a_key_and_a_removed_user_loses_an_open_page()
    {
        var location = databases.Create(Databases.Sqlite);
        await using var visit = await Visit.StartAsync(location);
        await visit.Server.LoadSamplesAsync();
        var store = await FleetStore.OpenAsync(location, TimeProvider.System);
        var page = await visit.OpenAsync("/settings/users");
        await AddAsync(page, "quality-lead");
        await SignInAsync(page, "quality-lead", "not the password");
        await page.ShowsAsync("The name or the password is wrong");
        await visit.InspectAsync(page, "sign-in");
        await SignInAsync(page, "quality-lead", Scratch.Password);
        await page.Locator("main[aria-busy=false] table").WaitForAsync();
        await AddAsync(page, "finance");
        await page.ShowsAsync("Added finance.");
        await visit.InspectAsync(page, "users");

        await page.TabAsync("API keys");
        await page.ShowsAsync("There are none yet");
        await page.EnterAsync("Name", "ERP export");
        await page.PressAsync("Make the key");
        Assert.Equal(Role.Viewer, (await store.CheckKeyAsync(await page.Locator(".secret").InnerTextAsync()))!.Role);
        await visit.InspectAsync(page, "keys");
        await page.PressAsync("Revoke ERP export…");
        await page.PressAsync("Revoke ERP export for good");
        await page.TabAsync("Audit trail");
        await page.ShowsAsync("quality-leadRevoked the key ERP export.");
        await visit.InspectAsync(page, "audit");

        // A return that is logged during a long change waits, and says so.
        await page.TabAsync("Log a return");
        await page.EnterAsync("Serial or lot", "P-0300");
        await store.WriteAsync(async _ =>
        {
            await page.PressAsync("Log the return");
            await page.ShowsAsync("Waiting for a long change");
            await visit.InspectAsync(page, "waiting");
            return true;
        });
        await page.ShowsAsync("Logged the return of P-0300");

        await page.TabAsync("quality-lead");
        await page.EnterAsync("Present password", Scratch.Password);
        await page.EnterAsync("New password", "another long password");
        await page.EnterAsync("New password again", "another long password");
        await page.PressAsync("Change it");
        await page.ShowsAsync("Your password is changed.");
        await visit.InspectAsync(page, "account");
        await page.PressAsync("Sign out");
        await SignInAsync(page, "finance", Scratch.Password);
        await page.ShowsAsync("Pump");
        page = await visit.OpenAsync("/products/1/settings");
        await Expect(page.GetByLabel("Warranty", new() { Exact = true })).ToBeDisabledAsync();
        await page.EvaluateAsync("Blazor.navigateTo('/settings/users')");
        await page.ShowsAsync("This page is not open to you");
        await visit.InspectAsync(page, "not-open");

        await store.RemoveUserAsync("finance");
        await page.ShowsAsync("An admin can set a new password");
    }

    private static async Task AddAsync(IPage page, string name)
    {
        await page.EnterAsync("Name", name);
        await page.EnterAsync("Password", Scratch.Password);
        await page.PressAsync("Add the user");
    }

    private static async Task SignInAsync(IPage page, string name, string password)
    {
        await page.ShowsAsync("An admin can set a new password");
        await page.EnterAsync("Name", name);
        await page.EnterAsync("Password", password);
        await page.PressAsync("Sign in");
    }
}
