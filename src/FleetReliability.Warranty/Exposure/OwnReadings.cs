using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Each unit's latest usage reading. The unit is taken to keep the rate of use that it shows.</summary>
internal sealed class OwnReadings
{
    // From this many readings on, rates are rounded to 1%, so that the units fall into groups.
    private const int Many = 5000;

    private readonly Dictionary<string, UsageRecord> bySerial;
    private readonly bool matters;

    /// <param name="matters">Whether the analysis has any use for usage.</param>
    public OwnReadings(FleetHistory history, bool matters)
    {
        var readings = matters ? history.Readings : [];
        bySerial = readings.Where(r => r.Serial is not null).GroupBy(r => r.Serial!).ToDictionary(unit => unit.Key, unit => unit.MaxBy(r => r.Date));
        (this.matters, All) = (matters, [.. bySerial.Values, .. readings.Where(reading => reading.Serial is null)]);
    }

    public IReadOnlyList<UsageRecord> All { get; }

    public static int Age(UsageRecord reading) => reading.Date.DayNumber - reading.InService.DayNumber + 1;

    public static double Rate(UsageRecord reading) => reading.Usage / Age(reading);

    /// <summary>From the last of a unit's returns that gives its usage, or else from its reading.</summary>
    public double? RateOf(CountedFailure[] unit) => !matters ? null
        : unit.LastOrDefault(failure => failure.Rate > 0)?.Rate
            ?? (bySerial.TryGetValue(unit[0].Record.Serial, out var reading) && reading.Usage > 0 ? Rate(reading) : null);

    /// <summary>Splits the unfailed units that have a reading from those that have none.</summary>
    public List<Spell> Assign(List<Spell> unfailed, IReadOnlyList<FailedUnit> failed)
    {
        if (All.Count == 0)
        {
            return unfailed;
        }

        var gone = failed.AggregateBy(unit => unit.Failures[0].Record.Serial, 0.0, (sum, unit) => sum + unit.Unit.Count).ToDictionary();
        var (unread, read) = (unfailed.ToDictionary(spell => (spell.Start, spell.Retired), spell => spell.Count), new Dictionary<Spell, double>());
        foreach (var reading in All)
        {
            var dates = (reading.InService, reading.Retired);
            if (Math.Min(unread.GetValueOrDefault(dates), reading.Count - gone.GetValueOrDefault(reading.Serial ?? "")) is > 0 and var count)
            {
                var rate = All.Count < Many ? Rate(reading) : Math.Exp(Math.Round(100 * Math.Log(Rate(reading))) / 100);
                var group = new Spell(reading.InService, reading.Retired, 0, rate);
                (unread[dates], read[group]) = (unread[dates] - count, read.GetValueOrDefault(group) + count);
            }
        }

        return
        [
            .. unread.Where(pair => pair.Value > 1e-9).Select(pair => new Spell(pair.Key.Start, pair.Key.Retired, pair.Value))
                .Concat(read.Select(pair => pair.Key with { Count = pair.Value })).OrderBy(spell => (spell.Start, spell.Retired, spell.Rate)),
        ];
    }
}
