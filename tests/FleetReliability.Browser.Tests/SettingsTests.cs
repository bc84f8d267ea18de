using System.Net;
using FleetReliability.Testing;
using FleetReliability.Warranty.Settings;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FleetReliability.Browser.Tests;

public class SettingsTests(Databases databases) : IClassFixture<Databases>
{
    private const string PumpSettings = "/products/1/settings";

    [Fact]
    public async Task Each_declared_option_has_a_control_where_it_applies()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        await visit.Server.CallAsync(HttpStatusCode.Created, "PUT", "products/Pump");
        var chart = new ByteArrayContent(await File.ReadAllBytesAsync(Scratch.Sample("nevada.csv")));
        await visit.Server.CallAsync(HttpStatusCode.Created, "POST", "imports?name=nevada.csv&product=Fan", chart);

        var dated = await visit.OpenAsync(PumpSettings);
        await HasControlsAsync(dated, option => option.OnlyFor != RecordLayout.NevadaChart);
        await Expect(Control(dated, "Predecessor").Locator("option")).ToHaveTextAsync(["None", "Fan"]);
        await Expect(Control(dated, "Returns on record from")).ToHaveAttributeAsync("type", "date");

        var monthly = await visit.OpenAsync("/products/2/settings");
        await HasControlsAsync(monthly, option => option.OnlyFor != RecordLayout.DatedRecords);

        var workbench = await visit.OpenAsync("/workbench");
        await workbench.EnterAsync("Life data", "Hours\tState\n16\tF\n34\tF\n53\tF\n75\tS");
        await workbench.PressAsync("Fit these cells");
        await workbench.GetByText("More choices").ClickAsync();
        await HasControlsAsync(workbench, option => option.AppliesToFit);
        await visit.InspectAsync(workbench, "workbench-choices");
    }

    [Fact]
    public async Task A_slip_keeps_the_typing_and_two_tabs_keep_each_others_changes()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        await visit.Server.LoadSamplesAsync();
        var first = await visit.OpenAsync(PumpSettings);
        var second = await visit.OpenAsync(PumpSettings);

        await first.SelectAsync("After a failure", "A new unit replaces it");
        await first.EnterAsync("Confidence", "80");
        await first.PressAsync("Save and analyse");
        await first.ShowsAsync("'80' is not accepted. Give a level between 0 and 1");
        await visit.InspectAsync(first, "settings-slip");
        await first.EnterAsync("Confidence", "0.8");
        await SaveAsync(first);

        await second.EnterAsync("Horizon", "3M");
        await second.EnterAsync("Back-tests", "");
        await SaveAsync(second);

        var reopened = await visit.OpenAsync(PumpSettings);
        await Expect(Control(reopened, "After a failure")).ToHaveValueAsync("replaced");
        await Expect(Control(reopened, "Confidence")).ToHaveValueAsync("0.8");
        await Expect(Control(reopened, "Horizon")).ToHaveValueAsync("3m");
        await Expect(Control(reopened, "Back-tests")).ToHaveValueAsync(AnalysisOptions.BacktestsOption.DefaultText);
    }

    private static ILocator Control(IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    private static async Task SaveAsync(IPage page)
    {
        await page.PressAsync("Save and analyse");
        await Expect(page).ToHaveURLAsync("/products/1");
    }

    private static async Task HasControlsAsync(IPage page, Func<OptionDeclaration, bool> applies)
    {
        foreach (var option in AnalysisOptions.Declarations.Where(applies))
        {
            var control = Control(page, option.Label);
            if (option == AnalysisOptions.ChangeOption)
            {
                await Expect(control.GetByRole(AriaRole.Button)).ToHaveTextAsync("Add a change");
                continue;
            }

            await Expect(control).ToHaveValueAsync(option.DefaultText);
            if (option != AnalysisOptions.LikeOption)
            {
                var labels = option.Kind.Choices.Select(choice => choice.Label);
                await Expect(control.Locator("option")).ToHaveTextAsync(labels);
            }
        }

        foreach (var option in AnalysisOptions.Declarations.Where(option => !applies(option)))
        {
            await Expect(Control(page, option.Label)).ToHaveCountAsync(0);
        }
    }
}
