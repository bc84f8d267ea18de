using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Benchmarks;

/// <summary>
/// Files of simulated units and returns, written when first asked for. Mechanisms are by turns early failures and wear-out, and
/// about one unit in twenty has come back.
/// </summary>
internal sealed record SimulatedFleet(string Folder)
{
    public static DateOnly AsOf { get; } = new(2025, 12, 31);

    /// <summary>Of each product.</summary>
    public int Units { get; init; } = 1_000_000;

    public int Products { get; init; } = 1;

    /// <summary>An even number.</summary>
    public int Mechanisms { get; init; } = 2;

    public int SalesDays { get; init; } = 900;

    public int Backtests { get; init; } = new AnalysisOptions().Backtests;

    public string UnitsFile => Written("units.csv");

    public string ReturnsFile => Written("returns.csv");

    public string[] Analyze =>
        Timing.Fleetrel("analyze", UnitsFile, ReturnsFile, "--warranty", "24m", "--as-of", AsOf.Iso(), "--backtests", $"{Backtests}", "--json");

    private string Written(string name)
    {
        if (!Directory.Exists(Folder))
        {
            Directory.CreateDirectory(Folder);
            Write();
        }

        return Path.Combine(Folder, name);
    }

    private void Write()
    {
        using var units = new StreamWriter(Path.Combine(Folder, "units.csv"));
        using var returns = new StreamWriter(Path.Combine(Folder, "returns.csv"));
        units.WriteLine("serial,product,built,in_service");
        returns.WriteLine("serial,failed,mechanism");
        var random = new Random(1);
        double Life(int mechanism) => (-Math.Log(1 - random.NextDouble()) * Mechanisms / 2) is var hazard && mechanism % 2 == 0
            ? 250_000 * Math.Pow(hazard, 1 / 0.6)
            : 2100 * Math.Pow(hazard, 1 / 2.5);

        for (var unit = 0; unit < Units * Products; unit++)
        {
            var (product, start) = ($"P{unit / Units:000}", AsOf.AddDays(-random.Next(SalesDays)));
            units.WriteLine($"{product}-{unit % Units:00000000},{product},{start.AddDays(-random.Next(5, 35)).Iso()},{start.Iso()}");
            var (age, cause) = Enumerable.Range(0, Mechanisms).Min(mechanism => (Life(mechanism), mechanism));
            if (age < 730 && start.AddDays((int)age) <= AsOf)
            {
                returns.WriteLine($"{product}-{unit % Units:00000000},{start.AddDays((int)age).Iso()},mode {cause + 1}");
            }
        }
    }
}
