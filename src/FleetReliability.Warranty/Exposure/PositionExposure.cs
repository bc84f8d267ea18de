using System.Runtime.InteropServices;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Exposure;

/// <summary>
/// A position's life data. Where a unit's rate of use is unknown it is spread over the fleet's rates, each weighted by the chance of
/// what was seen. A unit that has not come back is spread over the reporting delays too, being watched only up to each.
/// </summary>
internal sealed class PositionExposure
{
    private const int FewRows = 3000;
    private const double GridSteps = 100;

    private readonly FleetExposure fleet;
    private readonly UsageRates usage;
    private readonly List<Stretch> running;
    private readonly Dictionary<string, List<Failing>> failures = [];
    private readonly Dictionary<Ending, double> endings = [];
    private readonly PastCalendar calendar;

    /// <param name="life">The position's life as far as it is known, to weigh the rates by.</param>
    public PositionExposure(Position position, FleetExposure fleet, UsageRates usage, LifeDistribution? life)
    {
        (Position, this.fleet, this.usage, calendar) = (position, fleet, usage, new PastCalendar(fleet, fleet.Delay));
        running = [.. position.Running.Where(spell => spell.Start <= fleet.AsOf).SelectMany(spell => Spread(spell, life))];
        running.ForEach(stretch => calendar.Add(stretch));
        foreach (var end in position.Ended)
        {
            if (usage.DrivesLife)
            {
                AddByUsage(end, life);
            }
            else
            {
                var days = end.Failure.Day - end.Part.Born;
                Add(end, fleet.Clock.IsMonthly ? InMonths(days, end.Part, end.Failure) : Observation.Interval(days, days + 1, end.Part.Count));
            }
        }

        var rows = Suspensions();
        foreach (var (ending, count) in endings)
        {
            rows.Add(new LifeRow(Observation.Between(ending.Lower, ending.Upper, count), ending.Mechanism));
        }

        Table = new LifeTable(rows);
    }

    public Position Position { get; }

    public LifeTable Table { get; }

    public ExposureTable ByCalendar(string mechanism) => calendar.Tabulate(failures[mechanism], usage.DrivesLife ? null : fleet.Clock.Lead % 1);

    /// <summary>The failures that a life gives for the unreturned units, from the end of a past date to the as-of date.</summary>
    public double ExpectedSince(DateOnly date, LifeDistribution life) =>
        running.Sum(stretch => stretch.Count * life.ConditionalUnreliability(stretch.LifeAt(date), stretch.LifeAt(fleet.AsOf) - stretch.LifeAt(date)));

    // A weight far below the largest underflows to zero, and its class is dropped.
    private static IEnumerable<(T Item, double Share)> Weigh<T>(IReadOnlyList<(T Item, double LogWeight)> classes)
    {
        var top = classes.Max(entry => entry.LogWeight);
        double[] weights = [.. classes.Select(entry => double.IsFinite(top) ? Math.Exp(entry.LogWeight - top) : 1)];
        var total = weights.Sum();
        return classes.Zip(weights, (entry, weight) => (entry.Item, Share: weight / total)).Where(entry => entry.Share > 1e-12);
    }

    private IEnumerable<Stretch> Spread(Spell spell, LifeDistribution? life)
    {
        var (age, watched) = (spell.AgeAt(fleet.AsOf), fleet.WatchedDays(spell));
        Stretch At(double rate) => new(spell, Math.Min(Math.Min(age, watched), fleet.WatchedUsage / rate), usage.Pace(rate), spell.Count);

        return spell.Rate is not null || usage.Classes.Length == 1
            ? [At(spell.Rate ?? usage.Classes[0].Value)]
            : Weigh([.. usage.Classes.Select(rate => (Stretch: At(rate.Value), rate.Share))
                    .Select(c => (c.Stretch, Math.Log(c.Share) - (life?.CumulativeHazard(c.Stretch.LifeAt(age - fleet.Delay.Mean)) ?? 0)))])
                .Select(c => c.Item with { Count = spell.Count * c.Share });
    }

    private void Add(in Ended end, Observation age)
    {
        var (failure, days) = (end.Failure, end.Failure.Day - end.Part.Born);
        calendar.Add(new Stretch(end.Part, failure.Day + 0.5, usage.DrivesLife ? age.Age / (days + 0.5) : 1, age.Count));
        (CollectionsMarshal.GetValueRefOrAddDefault(failures, failure.Mechanism, out _) ??= [])
            .Add(new Failing(calendar.Month(failure.Record.Failed), age.Age, age.Count));
        CollectionsMarshal.GetValueRefOrAddDefault(endings, new Ending(age.Lower, age.Upper, failure.Mechanism), out _) += age.Count;
    }

    private void AddByUsage(Ended end, LifeDistribution? life)
    {
        var (part, failure, days) = (end.Part, end.Failure, end.Failure.Day - end.Part.Born);
        if (failure.Record.Usage is { } read)
        {
            // A reading below the one before comes from a new unit's own meter.
            var before = end.Before is null ? 0 : end.Before.Record.Usage ?? (read * part.Born / (failure.Day + 0.5));
            var used = read >= before ? read - before : read;
            Add(end, used > 0 ? Observation.Failure(used, part.Count) : Observation.LeftCensored(usage.Typical, part.Count));
            return;
        }

        Observation At(double pace, double share = 1) => Observation.Interval(pace * days, pace * (days + 1), share * part.Count);
        var possible = usage.Classes.Where(rate => rate.Value > 0 && rate.Value * failure.Day <= fleet.WatchedUsage)
            .DefaultIfEmpty(new Portion(Math.Min(usage.Typical, fleet.WatchedUsage / (failure.Day + 1)), 1));
        foreach (var (rate, share) in part.Rate is { } own
            ? [(own, 1)]
            : Weigh([.. possible.Select(rate => (rate.Value, Math.Log(rate.Share * rate.Value) + (life?.LogDensity(At(rate.Value).Age) ?? 0)))]))
        {
            Add(end, At(rate, share));
        }
    }

    // A month of returns may begin before the part did, or end after its warranty.
    private Observation InMonths(double from, Spell part, CountedFailure failure)
    {
        var to = Math.Max(0.5, Math.Min(from + 1, fleet.WatchedDays(part) - part.Born));
        var exact = part.Fitted is { } fitted ? failure.Day - fitted : failure.Day;
        return fleet.HasExactMonths && exact > 0 ? Observation.Failure(exact, part.Count) : Observation.Interval(Math.Clamp(from, 0, to - 0.5), to, part.Count);
    }

    // Ages are rounded to whole days; or, if there are many, usages to 1%, on a grid that holds the limit itself.
    private List<LifeRow> Suspensions()
    {
        var (delays, counts) = (fleet.Delay.ClassesFor(running.Count), new Dictionary<double, double>());
        var (isMany, anchor) = ((long)running.Count * delays.Length > FewRows, fleet.Warranty.UsageLimit ?? 1);
        foreach (var stretch in running)
        {
            foreach (var (days, share) in delays)
            {
                var exact = stretch.LifeAt(stretch.Part.AgeAt(fleet.AsOf) - days);
                var age = fleet.Clock.IsMonthly ? exact
                    : !usage.DrivesLife ? Math.Round(exact)
                    : isMany ? anchor * Math.Exp(Math.Round(GridSteps * Math.Log(exact / anchor)) / GridSteps)
                    : exact;
                CollectionsMarshal.GetValueRefOrAddDefault(counts, age, out _) += stretch.Count * share;
            }
        }

        var rows = new List<LifeRow>(counts.Count + endings.Count);
        foreach (var (age, count) in counts)
        {
            if (count > 0)
            {
                rows.Add(new LifeRow(Observation.Suspension(age, count)));
            }
        }

        return rows;
    }

    private readonly record struct Ending(double Lower, double Upper, string Mechanism);
}
