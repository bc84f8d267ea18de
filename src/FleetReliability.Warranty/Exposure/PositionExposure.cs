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
    private readonly List<(Stretch Stretch, Observation Age, CountedFailure Failure)> ended;

    /// <param name="life">The position's life as far as it is known, to weigh the rates by.</param>
    public PositionExposure(Position position, FleetExposure fleet, UsageRates usage, LifeDistribution? life)
    {
        (Position, this.fleet, this.usage) = (position, fleet, usage);
        running = [.. position.Running.Where(spell => spell.Start <= fleet.AsOf).SelectMany(spell => Spread(spell, life))];
        ended = [.. position.Ended.SelectMany(end => Spread(end, life))];
        Table = new LifeTable([.. ended.Select(end => new LifeRow(end.Age, end.Failure.Mechanism)), .. Suspensions().Select(row => new LifeRow(row))]);
    }

    public Position Position { get; }

    public LifeTable Table { get; }

    public ExposureTable ByCalendar(string mechanism)
    {
        List<Stretch> all = [.. running, .. ended.Select(end => end.Stretch)];
        return new PastCalendar(all.Min(stretch => stretch.Part.Start), fleet.AsOf, fleet.Delay).Tabulate(
            all,
            ended.Where(end => end.Failure.Mechanism == mechanism).Select(end => (end.Failure.Record.Failed, end.Age.Age, end.Age.Count)),
            usage.DrivesLife ? null : fleet.Clock.Lead % 1);
    }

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

    private IEnumerable<(Stretch, Observation, CountedFailure)> Spread(Ended end, LifeDistribution? life)
    {
        var (part, failure, days) = (end.Part, end.Failure, end.Failure.Day - end.Part.Born);
        (Stretch, Observation, CountedFailure) Row(Observation age) =>
            (new Stretch(part, failure.Day + 0.5, usage.DrivesLife ? age.Age / (days + 0.5) : 1, age.Count), age, failure);
        Observation At(double pace, double share = 1) => Observation.Interval(pace * days, pace * (days + 1), share * part.Count);

        if (!usage.DrivesLife)
        {
            return [Row(fleet.Clock.IsMonthly ? InMonths(days, part, failure) : At(1))];
        }

        if (failure.Record.Usage is { } read)
        {
            // A reading below the one before comes from a new unit's own meter.
            var before = end.Before is null ? 0 : end.Before.Record.Usage ?? (read * part.Born / (failure.Day + 0.5));
            var used = read >= before ? read - before : read;
            return [Row(used > 0 ? Observation.Failure(used, part.Count) : Observation.LeftCensored(usage.Typical, part.Count))];
        }

        var possible = usage.Classes.Where(rate => rate.Value > 0 && rate.Value * failure.Day <= fleet.WatchedUsage)
            .DefaultIfEmpty(new Portion(Math.Min(usage.Typical, fleet.WatchedUsage / (failure.Day + 1)), 1));
        return part.Rate is { } own
            ? [Row(At(own))]
            : Weigh([.. possible.Select(rate => (rate.Value, Math.Log(rate.Share * rate.Value) + (life?.LogDensity(At(rate.Value).Age) ?? 0)))])
                .Select(c => Row(At(c.Item, c.Share)));
    }

    // A month of returns may begin before the part did, or end after its warranty.
    private Observation InMonths(double from, Spell part, CountedFailure failure)
    {
        var to = Math.Max(0.5, Math.Min(from + 1, fleet.WatchedDays(part) - part.Born));
        var exact = part.Fitted is { } fitted ? failure.Day - fitted : failure.Day;
        return fleet.HasExactMonths && exact > 0 ? Observation.Failure(exact, part.Count) : Observation.Interval(Math.Clamp(from, 0, to - 0.5), to, part.Count);
    }

    // Ages are rounded to whole days; or, if there are many, usages to 1%, on a grid that holds the limit itself.
    private IEnumerable<Observation> Suspensions()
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

        return counts.Where(pair => pair.Value > 0).Select(pair => Observation.Suspension(pair.Key, pair.Value));
    }
}
