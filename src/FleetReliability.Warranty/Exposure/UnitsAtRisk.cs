namespace FleetReliability.Warranty.Exposure;

/// <summary>How many whole units were under watch on each day of age, weighted by the chance that a failure then is on file by now.</summary>
internal sealed class UnitsAtRisk(FleetExposure fleet)
{
    private readonly Portion[] delays = fleet.Delay.ClassesFor(fleet.Unfailed.Count);
    private readonly int days = fleet.Unfailed.Concat(fleet.Failed.Select(failed => failed.Unit))
        .Select(unit => (int)Math.Ceiling(Math.Min(unit.AgeAt(fleet.AsOf), fleet.WatchedDays(unit)))).Append(0).Max();

    /// <summary>Element d is for ages in (d, d + 1]. A usage limit is not applied.</summary>
    /// <param name="from">Count only the time from this date on.</param>
    /// <param name="through">Count only the time up to the end of this date.</param>
    public double[] Of(IEnumerable<Spell> unfailed, IEnumerable<FailedUnit> failed, DateOnly? from = null, DateOnly? through = null)
    {
        var steps = new double[days + 1];
        void Add(Spell unit, double watched)
        {
            var first = from is { } date ? Math.Max(0, unit.AgeAt(date) - 1) : 0;
            var until = (int)Math.Ceiling(Math.Min(watched, unit.AgeAt(through ?? fleet.AsOf)));
            foreach (var (delay, share) in delays)
            {
                if (Math.Min(until, unit.AgeAt(fleet.AsOf) - (int)delay) is var end && end > first)
                {
                    (steps[first], steps[end]) = (steps[first] + (unit.Count * share), steps[end] - (unit.Count * share));
                }
            }
        }

        foreach (var unit in unfailed)
        {
            Add(unit, fleet.WatchedDays(unit));
        }

        foreach (var (unit, failures) in failed)
        {
            Add(unit, Math.Min(fleet.WatchedDays(unit), fleet.Renews ? int.MaxValue : failures[0].Day + 1));
        }

        for (var day = 1; day < days; day++)
        {
            steps[day] += steps[day - 1];
        }

        return [.. steps[..days].Select(units => units > 1e-6 ? units : 0)];
    }
}
