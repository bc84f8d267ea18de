using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>Many simulated futures, and the forecasts read from them. Every total is taken from whole futures, never by adding bounds.</summary>
internal sealed class Futures
{
    private const int PerPath = 4;

    private readonly IReadOnlyList<Cause> causes;
    private readonly ClaimCost[]? costs;
    private readonly Future[] futures = new Future[PerPath * Cause.Paths];
    private readonly Claims mean;
    private readonly Claims plugIn;

    public Futures(Simulation simulation, Projection projection, ClaimCost[]? costs, double confidence)
    {
        (causes, this.costs, Level) = (simulation.Causes, costs, new IntervalLevel(confidence, simulation.Causes.All(cause => cause.Fitted is null)));
        List<(Field, bool, long)> units =
        [
            .. projection.Fields.SelectMany(field => field.Runners.GroupBy(runner => runner.IsComing)
                .Select(group => (field, group.Key, (long)Math.Ceiling(group.Sum(runner => runner.Count) - 1e-6)))),
        ];
        (plugIn, mean) = simulation.Run(projection, (path, claims, random) =>
        {
            for (var k = 0; k < PerPath; k++)
            {
                futures[(PerPath * path) + k] = new Future(claims, units, costs, projection.Through, random);
            }
        });
        UnitsCovered = plugIn.Covered / Math.Max(1, projection.Fields.Count);
    }

    public IntervalLevel Level { get; }

    public double UnitsCovered { get; }

    public ForecastCount Total(Period period) => Count(claims => j => claims.Sum(period, j), future => future.Total(period), period);

    /// <param name="month">From 1.</param>
    public ForecastCount Month(int month) => Count(claims => j => claims[false, month, j] + claims[true, month, j], future => future.Month(month), null);

    /// <summary>The claims of the units in service up to the end of each month.</summary>
    public IEnumerable<Prediction> SoFar()
    {
        var (counts, expected) = (new double[futures.Length], 0.0);
        for (var month = 1; month <= mean.Months; month++)
        {
            for (var k = 0; k < counts.Length; k++)
            {
                counts[k] += futures[k].InService(month);
            }

            yield return Level.Counts(expected += mean.Sum(false, month), counts);
        }
    }

    /// <summary>The claims of the units in service, where each month's are seen only with some chance.</summary>
    public Prediction Seen(double[] chances, Random random)
    {
        var (counts, expected) = (new double[futures.Length], 0.0);
        for (var month = 1; month <= chances.Length; month++)
        {
            expected += chances[month - 1] * mean.Sum(false, month);
            for (var k = 0; k < counts.Length; k++)
            {
                counts[k] += random.NextBinomial(futures[k].InService(month), chances[month - 1]);
            }
        }

        return Level.Counts(expected, counts);
    }

    public SpareParts Spares(double serviceLevel)
    {
        long Enough(int? mechanism) => (long)IntervalLevel.Quantile(
            [.. futures.Select(future => (double)future.Total(Period.Unreported | Period.Horizon, mechanism).Count).Order()], serviceLevel);

        return new SpareParts(serviceLevel, Enough(null), Level.IsOneSided ? [] : [.. causes.Select((cause, j) => new MechanismSpares(cause.Name, Enough(j)))]);
    }

    private ForecastCount Count(Func<Claims, Func<int, double>> read, Func<Future, Tally> outcome, Period? period)
    {
        MechanismCount Part(Cause cause, int j)
        {
            var expected = read(mean)(j);
            var range = period is { } whole ? Level.Counts(expected, futures.Select(future => (double)future.Total(whole, j).Count)) : null;
            return new MechanismCount(cause.Name, expected, read(plugIn)(j), costs?[j].Mean * expected) { Lower = range?.Lower, Upper = range?.Upper };
        }

        MechanismCount[] parts = Level.IsOneSided ? [] : [.. causes.Select(Part)];
        if (causes.Count == 0)
        {
            return new ForecastCount { Expected = 0, PlugIn = 0, ByMechanism = parts };
        }

        Tally[] tallies = [.. futures.Select(outcome)];
        var count = Level.Counts(parts.Sum(part => part.Expected), tallies.Select(tally => (double)tally.Count));
        var cost = costs is null ? null : Level.Amounts(parts.Sum(part => part.Cost ?? 0), tallies.Select(tally => tally.Cost));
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
