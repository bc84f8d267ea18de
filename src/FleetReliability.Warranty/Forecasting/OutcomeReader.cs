using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Projections;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>
/// Reads forecasts from the outcomes. Each interval is taken from whole outcomes, never by adding bounds.
/// </summary>
internal sealed class OutcomeReader(Outcomes outcomes, double confidence)
{
    private readonly IReadOnlyList<string> mechanisms = outcomes.Claims.Draws.Names;
    private readonly IntervalLevel level = new(confidence, IsOneSided: !outcomes.Claims.Draws.HasEstimate);

    public ForecastCount Total(ClaimPeriod period)
    {
        var parts = ByMechanism((claims, mechanism) => claims.In(period, mechanism));
        for (var j = 0; j < parts.Length; j++)
        {
            var range = level.OfCounts(parts[j].Expected, Each(outcome => outcome.In(period, j).Count));
            parts[j] = parts[j] with { Lower = range.Lower, Upper = range.Upper };
        }

        return Whole(parts, outcome => outcome.In(period));
    }

    /// <param name="month">From 1.</param>
    public ForecastCount Month(int month) =>
        Whole(ByMechanism((claims, mechanism) => claims.InMonth(month, mechanism)), outcome => outcome.InMonth(month));

    /// <summary>The claims of the units in service, from the as-of date to the end of each month.</summary>
    public List<Prediction> Cumulative()
    {
        var counts = new double[outcomes.All.Count];
        var expected = 0.0;
        var cumulative = new List<Prediction>();
        for (var month = 1; month <= outcomes.Mean.Layout.HorizonMonths; month++)
        {
            expected += outcomes.Mean.Of(SalesStatus.InService, month);
            for (var k = 0; k < counts.Length; k++)
            {
                counts[k] += outcomes.All[k].OfUnitsInService(month);
            }

            cumulative.Add(level.OfCounts(expected, counts));
        }

        return cumulative;
    }

    /// <summary>
    /// The claims of the units in service that get on file, where each month's do so with some chance.
    /// </summary>
    public Prediction Reported(IReadOnlyList<double> chanceByMonth, Random random)
    {
        var counts = new double[outcomes.All.Count];
        var expected = 0.0;
        for (var month = 1; month <= chanceByMonth.Count; month++)
        {
            var chance = chanceByMonth[month - 1];
            expected += chance * outcomes.Mean.Of(SalesStatus.InService, month);
            for (var k = 0; k < counts.Length; k++)
            {
                counts[k] += random.NextBinomial(outcomes.All[k].OfUnitsInService(month), chance);
            }
        }

        return level.OfCounts(expected, counts);
    }

    /// <summary>Of outcomes that have prices.</summary>
    public Prediction DiscountedReserve() => level.OfAmounts(
        outcomes.Pricing!.Cost(outcomes.Mean, isDiscounted: true).In(ClaimPeriod.Outstanding),
        Each(outcome => outcome.DiscountedReserve));

    public SpareParts Spares(double serviceLevel)
    {
        long Enough(int? mechanism)
        {
            var needed = Each(outcome => outcome.In(ClaimPeriod.Unreported | ClaimPeriod.Horizon, mechanism).Count);
            Array.Sort(needed);
            return (long)IntervalLevel.Quantile(needed, serviceLevel);
        }

        var byMechanism = level.IsOneSided ? [] : mechanisms.Select((name, j) => new MechanismSpares(name, Enough(j)));
        return new SpareParts(serviceLevel, Enough(mechanism: null), [.. byMechanism]);
    }

    private double[] Each(Func<Outcome, double> read) => [.. outcomes.All.Select(read)];

    // With only an upper bound there are no parts.
    private MechanismCount[] ByMechanism(Func<ClaimTable, int, double> read)
    {
        var parts = new MechanismCount[level.IsOneSided ? 0 : mechanisms.Count];
        for (var j = 0; j < parts.Length; j++)
        {
            var expected = read(outcomes.Mean, j);
            var cost = outcomes.MeanCost is { } costs ? read(costs, j) : (double?)null;
            parts[j] = new MechanismCount(mechanisms[j], expected, read(outcomes.Claims.PlugIn, j), cost);
        }

        return parts;
    }

    private ForecastCount Whole(MechanismCount[] parts, Func<Outcome, Tally> read)
    {
        if (mechanisms.Count == 0)
        {
            return new ForecastCount { Expected = 0, PlugIn = 0, ByMechanism = parts };
        }

        var count = level.OfCounts(parts.Sum(part => part.Expected), Each(outcome => read(outcome).Count));
        var cost = outcomes.Prices is null
            ? null
            : level.OfAmounts(parts.Sum(part => part.Cost ?? 0), Each(outcome => read(outcome).Cost));
        return new ForecastCount
        {
            Expected = count.Expected,
            Lower = count.Lower,
            Upper = count.Upper,
            PlugIn = parts.Sum(part => part.PlugIn),
            Cost = cost?.Expected,
            CostLower = cost?.Lower,
            CostUpper = cost?.Upper,
            ByMechanism = parts,
        };
    }
}
