using FleetReliability.Intake.Sources;
using FleetReliability.Testing;

namespace FleetReliability.Jobs.Tests.Closes;

internal sealed record SimulatedClaim(string Product, string Number, string Serial, DateOnly Failed, DateOnly Reported, DateOnly Paid, decimal Cost);

/// <summary>Products sold in daily lots through 2024 and 2025, with a constant hazard. It shares no code with the engine.</summary>
internal sealed class SimulatedCompany
{
    public const int UnitsADay = 10;
    public const double MeanLife = 6000;
    public const double MeanCost = 100;

    private static readonly DateOnly First = new(2024, 1, 1);
    private static readonly DateOnly Last = new(2025, 12, 31);

    private readonly List<string> units = ["serial,product,in_service,quantity"];

    public SimulatedCompany(params string[] products)
    {
        var random = new Random(5);
        foreach (var (index, product) in products.Index())
        {
            for (var day = First; day <= Last; day = day.AddDays(1))
            {
                var lot = $"L{index}-{day:yyyyMMdd}";
                units.Add($"{lot},{product},{day:O},{UnitsADay}");
                for (var unit = 0; unit < UnitsADay; unit++)
                {
                    var failed = day.AddDays((int)(-MeanLife * Math.Log(1 - random.NextDouble())));
                    var reported = failed.AddDays(random.Next(5));
                    if (failed < day.AddMonths(12) && reported <= Last)
                    {
                        Claims.Add(new(product, $"C{Claims.Count}", lot, failed, reported, reported.AddDays(20), random.Next(5000, 15_001) / 100m));
                    }
                }
            }
        }
    }

    public List<SimulatedClaim> Claims { get; } = [];

    public DataFile[] Files => [Scratch.Csv("units.csv", string.Join('|', units)), File(Claims)];

    public static DataFile File(IEnumerable<SimulatedClaim> claims) => Scratch.Csv(
        "claims.csv",
        string.Join('|', claims.Select(c => $"{c.Number},{c.Serial},{c.Failed:O},{c.Reported:O},{c.Paid:O},{c.Cost}")
            .Prepend("claim,serial,failed,reported,paid date,cost")));

    public decimal Paid(DateOnly from, DateOnly through) => Claims.Where(claim => claim.Paid >= from && claim.Paid <= through).Sum(claim => claim.Cost);

    public decimal Unpaid(DateOnly date) => Claims.Where(claim => claim.Reported <= date && claim.Paid > date).Sum(claim => claim.Cost);
}
