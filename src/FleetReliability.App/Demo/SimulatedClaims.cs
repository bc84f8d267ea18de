using System.Text;
using FleetReliability.Warranty;

namespace FleetReliability.App.Demo;

/// <param name="Usage">Null where it is not recorded.</param>
internal sealed record SimulatedReturn(string Serial, string Product, DateOnly Failed, DateOnly Reported, string Mechanism, double? Usage, double Cost);

/// <summary>Writes returns as a business system exports its claims: a line each for the part and the labour, with a dealer and a status.</summary>
internal sealed class SimulatedClaims(DateOnly today, int seed)
{
    private const int Dealers = 12;
    private const int DaysToPay = 21;
    private const double ShareClaimedTwice = 0.03;

    private readonly Random random = new(seed);
    private int claims;

    public StringBuilder Text { get; } = new("claim,line,line_type,serial,product,failed,reported,mechanism,usage,dealer,status,paid,cost\n");

    public void Add(SimulatedReturn failure)
    {
        var (total, dealer) = (Math.Round((decimal)failure.Cost, 2), $"D-{random.Next(Dealers) + 1:00}");
        var part = Math.Round(total * (decimal)(0.4 + (0.3 * random.NextDouble())), 2);
        var paid = failure.Reported.AddDays(DaysToPay);
        Write(failure, dealer, paid <= today ? $"Paid,{paid.Iso()}" : "Open,", [("Part", part), ("Labour", total - part)]);

        // A dealer sends the same repair in again, and it is turned down.
        if (random.NextDouble() < ShareClaimedTwice)
        {
            Write(failure, dealer, "Rejected,", [("Labour", total - part)]);
        }
    }

    private void Write(SimulatedReturn failure, string dealer, string standing, (string Type, decimal Cost)[] lines)
    {
        claims++;
        foreach (var (index, (type, cost)) in lines.Index())
        {
            string[] cells =
            [
                $"W-{claims:00000}", $"{index + 1}", type, failure.Serial, failure.Product, failure.Failed.Iso(), failure.Reported.Iso(),
                failure.Mechanism, $"{failure.Usage:0}", dealer, standing, $"{cost:0.00}",
            ];
            Text.AppendJoin(',', cells).Append('\n');
        }
    }
}
