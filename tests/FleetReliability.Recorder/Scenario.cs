using FleetReliability.Testing;

namespace FleetReliability.Recorder;

/// <summary>The ids of three of the pump's imports. They differ between the databases.</summary>
internal sealed record PumpImports(int WithSkippedRow, int Correcting, int Undone);

/// <summary>Puts some of everything into an empty store, as its users would.</summary>
/// <remarks>
/// Only the fan has a schedule and a queued analysis. A later start may analyse it at any moment, while the figures of
/// the other products stand still.
/// </remarks>
internal sealed class Scenario(Api api, Dashboard browser)
{
    public const int PumpId = 1;
    public const int FanId = 2;
    public const int ValveId = 3;

    public const int EarlierPumpAnalysis = 1;
    public const int PumpAnalysis = 2;
    public const int FanAnalysis = 3;
    public const int ValveAnalysis = 4;

    public const string Schedule = "30 6 1 * *";

    /// <summary>Headings that the reader knows only once it has been told what they hold.</summary>
    public const string DeskHeadings = "Kit;Down;Failure Mode;Ticket";

    private const string Company = "Example Works";
    private const string Note = "=Dichtung geprüft, \"außen\" <feucht>";
    private const string VoidReason = "No fault found";
    private const string RetirementReason = "Site closed";
    private const string LifeData = "Vibration rig";
    private const string Recipient = "quality@example.com";

    public static IReadOnlyList<string> UsersTexts { get; } =
    [
        "Pump", "Fan", "Valve", "Hose", "Seal leak", "Bearing wear", "Blade crack", "Solder joint", "Fuite d'huile",
        "Nordwerk", "Südwerk", "units.csv", "returns.csv", "desk.csv", "mistake.csv", "€", "CHF",
        "operations", "erp-export", "wallboard", "old-script",
        Company, Note, VoidReason, RetirementReason, LifeData, Recipient,
        .. Accounts.Users.Select(user => user.Name),
    ];

    public async Task<PumpImports> RunAsync()
    {
        var logo = Path.Combine(Scratch.Repository, "tests", "FleetReliability.Reports.Tests", "logo.png");
        await browser.SaveCompanyAsync(Company, "€", logo);
        await browser.SaveLifeDataAsync(LifeData, SimulatedFiles.LifeTable(), ages: "250 500");

        var imports = await ImportPumpsAsync();
        await CorrectPumpsAsync();
        await AnalysePumpsAsync();
        await AddFansAsync();
        await AddValvesAsync();
        await api.SendAsync("PUT", "products/Hose", new { schedule = "off" });
        return imports;
    }

    private async Task<PumpImports> ImportPumpsAsync()
    {
        var pumps = SimulatedFiles.Pumps();
        await api.ImportAsync("name=units.csv", pumps.Units);
        await api.ImportAsync("name=returns.csv", pumps.Returns);

        // Its columns have to be named, which the store remembers, and its last row is skipped.
        var desk = await api.ImportAsync(
            "name=desk.csv&column=serial=Kit&column=failed=Down&dateOrder=dmy&skipBadRows=true",
            $"{DeskHeadings}\nP-0290;02/10/2024;Fuite d'huile;D-1\nP-9999;03/10/2024;leak;D-2");

        // It changes one return and adds another, so that undoing it has both to restore and to remove.
        var changed = pumps.Returns.Split('\n')[2].Split(',');
        var corrections = await api.ImportAsync(
            "name=corrections.csv",
            $"serial,failed,cost,claim\n{changed[0]},{changed[1]},777.25,{changed[^1]}\nP-0291,2024-11-05,80,D-3");

        var mistake = await api.ImportAsync(
            "name=mistake.csv", "serial,failed,mechanism,claim\nP-0292,2024-11-06,leak,D-4");
        await api.SendAsync("DELETE", $"imports/{mistake}");
        return new PumpImports(desk, corrections, mistake);
    }

    private async Task CorrectPumpsAsync()
    {
        await api.SendAsync("POST", "products/Pump/mechanisms/rename", new { mechanism = "leak", name = "Seal leak" });
        await api.SendAsync("PATCH", "failures/1", new { version = 1, cost = 99.95, note = Note });
        await api.SendAsync("PATCH", "failures/3", new { version = 1, voided = VoidReason });
        await api.SendAsync(
            "POST",
            "products/Pump/failures",
            new { serial = "P-0293", failed = "2024-12-02", mechanism = "Bearing wear", cost = 12.5, claim = "D-5" });
        await api.SendAsync(
            "POST",
            "products/Pump/suspensions",
            new { serial = "P-0294", retired = "2024-12-10", usage = 1250.5, reason = RetirementReason });
    }

    // The second analysis scores the first, and says what has changed since.
    private async Task AnalysePumpsAsync()
    {
        await api.SendAsync("PUT", "products/Pump", new
        {
            warranty = "24m",
            dataThrough = "2024-06-30",
            schedule = "off",
            recipients = Recipient,
            backtests = 2,
            pin = "Bearing wear=2.5",
            futureSales = 10,
        });
        await api.AnalyseAsync("Pump");
        await api.SendAsync("PUT", "products/Pump", new { dataThrough = SimulatedFiles.LastDay });
        await api.AnalyseAsync("Pump");
        await browser.WaitForDeliveriesAsync(PumpId, count: 1);
    }

    private async Task AddFansAsync()
    {
        var fans = SimulatedFiles.Fans();
        await api.ImportAsync("name=fans.csv", fans.Units);
        await api.ImportAsync($"name=fan-returns.csv&dataThrough={SimulatedFiles.LastDay:O}", fans.Returns);
        await api.SendAsync(
            "POST", "products/Fan/suspensions", new { serial = "LOT-20", retired = "2024-11-01", quantity = 2 });
        await api.SendAsync("PUT", "products/Fan", new
        {
            warranty = "36m/15000",
            lifeBy = "usage",
            afterFailure = "repaired",
            observed = "always",
            model = "weibull",
            bounds = "fisher",
            confidence = 0.8,
            horizon = "6m",
            claimCost = 45,
            currency = "CHF",
            serviceLevel = 0.9,
            backtests = 0,
            seed = 7,
            schedule = Schedule,
            timeZone = "Europe/Berlin",
            recipients = Recipient,
        });

        // A scheduled report goes to the folder and by mail.
        await browser.RunScheduleAsync(FanId);
        await api.WaitForAnalysisAsync(FanAnalysis);
        await browser.WaitForDeliveriesAsync(FanId, count: 2);
    }

    private async Task AddValvesAsync()
    {
        await api.ImportAsync("name=chart.csv&product=Valve&nevadaAges=exact", SimulatedFiles.NevadaChart());
        await api.SendAsync("PUT", "products/Valve", new { warranty = "12m", schedule = "off", backtests = 1 });
        await api.AnalyseAsync("Valve");
    }
}
