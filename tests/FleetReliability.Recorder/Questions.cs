using System.Text.RegularExpressions;
using FleetReliability.Testing;
using FleetReliability.Testing.Releases;
using static FleetReliability.Recorder.Scenario;

namespace FleetReliability.Recorder;

/// <summary>What the release is asked of the <see cref="Scenario"/>. No answer may depend on the day.</summary>
internal sealed partial class Questions(Accounts keys, PumpImports imports)
{
    private const string Workbench = "/workbench/1";

    private static readonly string[] Products = ["Pump", "Fan", "Valve"];
    private static readonly int[] Analyses = [EarlierPumpAnalysis, PumpAnalysis, FanAnalysis, ValveAnalysis];

    public IEnumerable<Call> OfTheApi()
    {
        string[] lists = ["units?take=1000", "failures?take=1000", "suspensions", "mechanisms", "exports/nevada.csv"];
        string[] tables = ["units", "returns", "events", "life-table", "forecast"];
        string[] routes =
        [
            "products", "imports", $"imports/{imports.Undone}", $"imports/{imports.WithSkippedRow}/skipped.csv",
            "failures/1", "failures/3", "suspensions/1", "products/Pump/failures?voided=true",
            "products/Pump/analyses", "products/Valve/exports/forecast.csv", "products/Fan/exports/units.csv",
            .. Products.SelectMany(product => lists.Select(list => $"products/{product}/{list}")),
            .. tables.Select(table => $"products/Pump/exports/{table}.csv"),
            .. Analyses.SelectMany(id => new[] { $"analyses/{id}", $"analyses/{id}/report.pdf" }),
        ];
        return
        [
            .. routes.Select(route => new Call("GET", route, keys.AdminKey)),
            new("GET", "products/Fan/analyses", keys.AdminKey) { Promise = Promise.OldRows },
            new("GET", "audit?take=1000", keys.AdminKey) { Promise = Promise.OldRows },
            new("GET", "fleet/report.pdf", keys.ViewerKey) { Promise = Promise.Status },
            new("GET", "products/Pump/exports/records.xlsx", keys.ViewerKey) { Promise = Promise.Status },

            // Each key has its own role and no more.
            new("GET", "products/Pump", keys.ViewerKey),
            new("PUT", "products/Pump", keys.ViewerKey, """{"seed": 2}""") { Promise = Promise.Status },
            new("GET", "audit", keys.EngineerKey) { Promise = Promise.Status },
            new("GET", "products/Pump", keys.RevokedKey) { Promise = Promise.Status },
        ];
    }

    public IEnumerable<Call> LaterWork()
    {
        Call Change(string method, string route, string? body = null) =>
            new(method, route, keys.EngineerKey, body) { Promise = Promise.Status };
        Call Read(string route) => new("GET", route, keys.EngineerKey);

        return
        [
            // An old import is undone: one return goes, and another has its old cost again.
            Change("DELETE", $"imports/{imports.Correcting}"),
            Read("products/Pump/exports/returns.csv"),

            // A new file is read by the remembered columns and date order, and its label by the alias.
            Change("POST", "imports?name=desk-2.csv", $"{DeskHeadings}\nP-0295;04/11/2024;leak;D-6"),
            Read("products/Pump/mechanisms"),

            // The old file adds nothing twice, and neither overwrites the edit nor brings the voided return back.
            Change("POST", "imports?name=returns.csv", SimulatedFiles.Pumps().Returns),
            Read("products/Pump/exports/returns.csv"),

            // Versions go on from where they stood.
            Change("PATCH", "failures/1", """{"version": 1, "cost": 1}"""),
            new("PATCH", "failures/3", keys.EngineerKey, """{"version": 2, "voided": null}"""),
            Read("products/Pump"),
        ];
    }

    public async Task<List<RecordedPage>> ReadPagesAsync(Server server, Dashboard browser)
    {
        using var reader = await PageReader.SignInAsync(server, Accounts.Users[0]);
        var pages = new List<RecordedPage>();
        foreach (var (path, parts) in PartsByPage())
        {
            var html = TimeOfReading().Replace(await reader.ReadAsync(path), "");
            var content = PageContent.Of(html, parts);
            Assert.True(content.Text != "", $"{path} has no {parts}.");
            pages.Add(new RecordedPage(path, content, NeedsBrowser: false));
        }

        pages.Add(new RecordedPage(Workbench, PageContent.Of(await browser.ReadAsync(Workbench)), NeedsBrowser: true));
        return pages;
    }

    /// <summary>The CSS selector of what is recorded of each page.</summary>
    private Dictionary<string, string> PartsByPage()
    {
        var editedSerial = SimulatedFiles.Pumps().Returns.Split('\n')[1].Split(',')[0];
        string[] whole =
        [
            $"/products/{PumpId}", $"/products/{ValveId}", $"/products/{PumpId}/data",
            $"/products/{PumpId}/mechanisms?name=Seal%20leak", $"/products/{PumpId}/mechanisms?name=Bearing%20wear",
            $"/products/{PumpId}/cohorts?by=plant", $"/products/{PumpId}/analyses/{EarlierPumpAnalysis}",
            .. ViewsOf(PumpId, PumpAnalysis), .. ViewsOf(FanId, FanAnalysis), .. ViewsOf(ValveId, ValveAnalysis),
            $"/products/{PumpId}/analyses", $"/products/{FanId}/analyses",
            $"/products/{PumpId}/settings", $"/products/{FanId}/settings", $"/products/{ValveId}/settings",
            "/units", $"/units?serial={editedSerial}", "/units?serial=P-0294",
            "/returns", "/returns?voided=true", "/returns/1", "/returns/3", "/suspensions/1",
            $"/imports/{imports.WithSkippedRow}", $"/imports/{imports.Undone}", "/settings/keys",
        ];
        var parts = whole.ToDictionary(path => path, _ => "main");

        // These also show today's risks, the fan's newest figures, the server's settings or the program's limits.
        parts["/"] = $"tbody tr:not(:has(a[href='/products/{FanId}']))";
        parts[$"/products/{PumpId}/at-risk"] = "h1";
        parts["/settings"] = "main form";
        parts["/import"] = "main table";
        parts["/settings/users"] = "main table";

        // Newer entries push the oldest off its first page.
        parts["/settings/audit?q=Pump"] = "main table";
        return parts;
    }

    private static IEnumerable<string> ViewsOf(int product, int analysis)
    {
        string[] views = ["mechanisms", "cohorts", "reliability", "record"];
        return views.Select(view => $"/products/{product}/{view}?analysis={analysis}")
            .Prepend($"/products/{product}/analyses/{analysis}");
    }

    [GeneratedRegex(@"[\d,]+ days old|The next report is due on \w+ [\d-]+")]
    private static partial Regex TimeOfReading();
}
