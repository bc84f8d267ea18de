using System.Numerics;
using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>A number of claims, and their cost.</summary>
internal readonly record struct Tally(long Count, double Cost)
{
    public static Tally operator +(Tally x, Tally y) => new(x.Count + y.Count, x.Cost + y.Cost);
}

/// <summary>One way in which the claims may turn out: a path's expected claims, with counting noise.</summary>
internal sealed class Future
{
    private static readonly Period[] Periods = [Period.Unreported, Period.InService, Period.Coming, Period.Later];

    // By cell and then whether in service; and from firstTotal on, by mechanism and then period. Flat and few, since there are thousands.
    private readonly long[] counts;
    private readonly double[]? amounts;
    private readonly int firstTotal;

    /// <param name="units">For each field, the parts at risk in service and to come. Each can fail once, so their claims are multinomial.</param>
    /// <param name="through">The last month that is wanted, if not all are.</param>
    public Future(Claims claims, IReadOnlyList<(Field Field, bool Coming, long Count)> units, ClaimCost[]? costs, int? through, Random random)
    {
        firstTotal = 2 * (claims.Months + 2);
        counts = new long[firstTotal + (Periods.Length * claims.Mechanisms)];
        amounts = costs is null ? null : new double[counts.Length];

        // Each group's counts have a stream of their own, so that they are the same with or without costs and later months.
        var prices = new LightRandom(random.Next());
        var means = costs?.Select(cost => cost.DrawMean(prices)).ToArray();
        foreach (var (field, coming, count) in units)
        {
            var (left, chances, draws) = (count, (double)count, new LightRandom(random.Next()));
            for (var cell = coming ? 1 : 0; cell <= (through ?? (claims.Months + (coming ? 0 : 1))); cell++)
            {
                var period = coming ? Period.Coming : cell == 0 ? Period.Unreported : cell > claims.Months ? Period.Later : Period.InService;
                for (var j = field.FirstMechanism; j < field.FirstMechanism + field.Mechanisms; j++)
                {
                    var expected = claims.Row(false, coming, cell)[j];
                    var first = draws.NextBinomial(left, expected / Math.Max(expected, chances));
                    (left, chances) = (left - first, chances - expected);

                    var made = first + draws.NextPoisson(claims.Row(true, coming, cell)[j]);
                    var tally = new Tally(made, costs?[j].DrawTotal(made, means![j], prices) ?? 0);
                    Add(firstTotal + (j * Periods.Length) + BitOperations.Log2((uint)period), tally);
                    Add((2 * cell) + (coming ? 1 : 0), tally);
                }
            }
        }
    }

    public long InService(int month) => counts[2 * month];

    public Tally Month(int month) => At(2 * month) + At((2 * month) + 1);

    /// <param name="mechanism">Null for all.</param>
    public Tally Total(Period period, int? mechanism = null)
    {
        var total = default(Tally);
        var (from, to) = mechanism is { } j ? (j * Periods.Length, (j + 1) * Periods.Length) : (0, counts.Length - firstTotal);
        for (var k = from; k < to; k++)
        {
            total += (period & Periods[k % Periods.Length]) != 0 ? At(firstTotal + k) : default;
        }

        return total;
    }

    private Tally At(int index) => new(counts[index], amounts?[index] ?? 0);

    private void Add(int index, Tally tally)
    {
        counts[index] += tally.Count;
        amounts?[index] += tally.Cost;
    }
}
