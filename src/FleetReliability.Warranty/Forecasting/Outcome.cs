using System.Numerics;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Costs;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.Projections;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>A number of claims, and their cost.</summary>
internal readonly record struct Tally(long Count, double Cost)
{
    public static Tally operator +(Tally x, Tally y) => new(x.Count + y.Count, x.Cost + y.Cost);
}

/// <summary>The parts now fitted in one socket, with one sales status. Each of them can fail once.</summary>
internal sealed record PartsAtRisk(SocketSurvivors Socket, SalesStatus Status, long Count);

/// <summary>
/// One way in which the claims may turn out: a path's expected claims, with counting noise and prices.
/// </summary>
internal sealed class Outcome
{
    // The single periods: unreported, in service, unsold and later.
    private const int Periods = 4;

    // First by month and then sales status; after those, by mechanism and then period. There are thousands of
    // outcomes, so the arrays are flat and few.
    private readonly long[] counts;
    private readonly double[]? costs;
    private readonly int firstByMechanism;

    private Outcome(ClaimLayout layout, bool isPriced)
    {
        firstByMechanism = 2 * (layout.LaterMonth + 1);
        counts = new long[firstByMechanism + (Periods * layout.Mechanisms)];
        costs = isPriced ? new double[counts.Length] : null;
    }

    /// <summary>The cost of the outstanding claims, discounted to the as-of date.</summary>
    public double DiscountedReserve { get; private set; }

    /// <summary>The first failures of the parts at risk are multinomial, and their successors' are Poisson.</summary>
    /// <remarks>
    /// The prices and each set of parts have a stream of random numbers to themselves, so that the counts are the same
    /// with or without prices and later months.
    /// </remarks>
    /// <param name="lastMonth">The last that is wanted, if not all are.</param>
    public static Outcome Draw(
        ClaimTable expected, PartsAtRisk[] atRisk, Pricing? pricing, int? lastMonth, Random random)
    {
        var layout = expected.Layout;
        var outcome = new Outcome(layout, isPriced: pricing is not null);
        var priceRandom = new SplitMix64(random.Next());
        var meanPrices = pricing?.DrawMeans(priceRandom);
        foreach (var (socket, status, count) in atRisk)
        {
            var countRandom = new SplitMix64(random.Next());
            var firstFailures = new Multinomial(count);
            var isUnsold = status == SalesStatus.Unsold;
            var through = lastMonth ?? (isUnsold ? layout.HorizonMonths : layout.LaterMonth);
            for (var month = isUnsold ? 1 : ClaimLayout.UnreportedMonth; month <= through; month++)
            {
                var period = PeriodOf(status, month, layout);
                for (var j = socket.FirstMechanism; j < socket.FirstMechanism + socket.MechanismCount; j++)
                {
                    var claims = firstFailures.Next(expected.FirstFailures(status, month, j), countRandom);
                    claims += countRandom.NextPoisson(expected.Repeats(status, month, j));
                    var today = pricing?.Prices.ByMechanism[j].DrawTotal(claims, meanPrices![j], priceRandom) ?? 0;
                    var cost = today * pricing?.Factor(status, month, j) ?? 0;
                    var discounted = today * pricing?.Factor(status, month, j, isDiscounted: true) ?? 0;
                    outcome.DiscountedReserve += isUnsold ? 0 : discounted;
                    outcome.Add(outcome.PlaceOf(j, period), claims, cost);
                    outcome.Add(PlaceOf(month, status), claims, cost);
                }
            }
        }

        return outcome;
    }

    public long OfUnitsInService(int month) => counts[PlaceOf(month, SalesStatus.InService)];

    public Tally InMonth(int month) =>
        At(PlaceOf(month, SalesStatus.InService)) + At(PlaceOf(month, SalesStatus.Unsold));

    /// <param name="mechanism">Null for all.</param>
    public Tally In(ClaimPeriod period, int? mechanism = null)
    {
        var first = PlaceOf(mechanism ?? 0, ClaimPeriod.Unreported);
        var places = mechanism is null ? counts.Length - first : Periods;
        var total = default(Tally);
        for (var k = 0; k < places; k++)
        {
            var single = (ClaimPeriod)(1 << (k % Periods));
            total += (period & single) != 0 ? At(first + k) : default;
        }

        return total;
    }

    private static ClaimPeriod PeriodOf(SalesStatus status, int month, ClaimLayout layout) =>
        status == SalesStatus.Unsold ? ClaimPeriod.HorizonUnsold
        : month == ClaimLayout.UnreportedMonth ? ClaimPeriod.Unreported
        : month == layout.LaterMonth ? ClaimPeriod.Later
        : ClaimPeriod.HorizonInService;

    private static int PlaceOf(int month, SalesStatus status) => (2 * month) + (int)status;

    private int PlaceOf(int mechanism, ClaimPeriod single) =>
        firstByMechanism + (mechanism * Periods) + BitOperations.Log2((uint)single);

    private Tally At(int place) => new(counts[place], costs?[place] ?? 0);

    private void Add(int place, long claims, double cost)
    {
        counts[place] += claims;
        costs?[place] += cost;
    }

    /// <summary>Draws a multinomial cell by cell, each as a binomial among the parts that are left.</summary>
    private struct Multinomial(long parts)
    {
        private long left = parts;
        private double expectedLeft = parts;

        public long Next(double expected, Random random)
        {
            var count = random.NextBinomial(left, expected / Math.Max(expected, expectedLeft));
            left -= count;
            expectedLeft -= expected;
            return count;
        }
    }
}
