using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>Each unit's latest usage reading. The unit is taken to keep the rate of use that it shows.</summary>
internal sealed class UsageReadings
{
    // From this many readings on, rates are rounded to 1%, so that the units fall into groups.
    private const int ManyReadings = 5000;

    private readonly Dictionary<string, UsageRecord>? bySerial;

    private UsageReadings(Dictionary<string, UsageRecord>? bySerial, IReadOnlyList<UsageRecord> all)
    {
        this.bySerial = bySerial;
        All = all;
    }

    /// <summary>For an analysis in which usage plays no part. It gives no unit a rate.</summary>
    public static UsageReadings Unused { get; } = new(bySerial: null, all: []);

    public IReadOnlyList<UsageRecord> All { get; }

    public static UsageReadings Latest(IReadOnlyList<UsageRecord> readings)
    {
        var bySerial = readings
            .Where(reading => reading.Serial is not null)
            .GroupBy(reading => reading.Serial!)
            .ToDictionary(unit => unit.Key, unit => unit.MaxBy(reading => reading.Date));
        var withoutSerial = readings.Where(reading => reading.Serial is null);
        return new UsageReadings(bySerial, [.. bySerial.Values, .. withoutSerial]);
    }

    public static int AgeAt(UsageRecord reading) => reading.Date.DayNumber - reading.InService.DayNumber + 1;

    public static double RateAt(UsageRecord reading) => reading.Usage / AgeAt(reading);

    /// <summary>A failed unit's daily usage, from its last return that gives one, or else from its reading.</summary>
    public double? RateOf(IReadOnlyList<CountedFailure> unitFailures)
    {
        if (bySerial is null)
        {
            return null;
        }

        if (unitFailures.LastOrDefault(failure => failure.DailyUsage > 0) is { } latest)
        {
            return latest.DailyUsage;
        }

        var isRead = bySerial.TryGetValue(unitFailures[0].Record.Serial, out var reading) && reading.Usage > 0;
        return isRead ? RateAt(reading) : null;
    }

    /// <summary>Splits the unreturned units that have a reading, by their rates, from those that have none.</summary>
    /// <param name="readings">Those of these units, if they are only a part of the fleet.</param>
    public List<UnitGroup> Assign(
        List<UnitGroup> unreturned, IReadOnlyList<FailedUnit> failedUnits, IReadOnlyList<UsageRecord>? readings = null)
    {
        readings ??= All;
        if (readings.Count == 0)
        {
            return unreturned;
        }

        var failedOfSerial = failedUnits
            .AggregateBy(failed => failed.FirstFailure.Record.Serial, 0.0, (sum, failed) => sum + failed.Unit.Count)
            .ToDictionary();

        // Both are keyed by groups whose count is zero.
        var unread = unreturned.ToDictionary(group => group with { Count = 0 }, group => group.Count);
        var read = new Dictionary<UnitGroup, double>();
        foreach (var reading in readings)
        {
            var dates = new UnitGroup(reading.InService, reading.Retired, Count: 0)
            {
                OwnTerms = OwnTerms.Of(reading),
            };
            var stillOut = reading.Count - failedOfSerial.GetValueOrDefault(reading.Serial ?? "");
            var count = Math.Min(unread.GetValueOrDefault(dates), stillOut);
            if (count > 0)
            {
                var withRate = dates with { DailyUsage = GroupedRate(reading) };
                unread[dates] -= count;
                read[withRate] = read.GetValueOrDefault(withRate) + count;
            }
        }

        return
        [
            .. unread.Where(pair => pair.Value > 1e-9)
                .Concat(read)
                .Select(pair => pair.Key with { Count = pair.Value })
                .OrderBy(group => (group.Start, group.Retired, group.DailyUsage))
                .ThenBy(group => group.OwnTerms.LastDay)
                .ThenBy(group => group.OwnTerms.Warranty?.Months)
                .ThenBy(group => group.OwnTerms.Warranty?.UsageLimit),
        ];
    }

    private double GroupedRate(UsageRecord reading) =>
        All.Count < ManyReadings ? RateAt(reading) : Math.Exp(Math.Round(100 * Math.Log(RateAt(reading))) / 100);
}
