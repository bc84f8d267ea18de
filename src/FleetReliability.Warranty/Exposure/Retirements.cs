using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Retirement as one more way to leave the fleet, with a Weibull age and a drift of its own.</summary>
internal static class Retirements
{
    private const int Fewest = 5;

    /// <summary>Null where too few units have retired, while under warranty, to show a pattern.</summary>
    public static ExposureTable? Tabulate(FleetExposure fleet)
    {
        List<(Spell Unit, double Limit)> units =
        [
            .. fleet.Unfailed.Where(unit => unit.Start <= fleet.AsOf).Select(unit => (unit, int.MaxValue))
                .Concat(fleet.Failed.Select(failed => (failed.Unit, fleet.Renews ? int.MaxValue : failed.Failures[0].Day)))
                .Select(entry => (entry.Item1 with { Clock = fleet.Clock with { Lead = 0 } }, Math.Min(entry.Item2, fleet.Clock.Covered(fleet.Warranty, entry.Item1.Start) - 1))),
        ];
        var retired = units.Select(entry => entry.Unit.Retired is not null && entry.Unit.RetiredAge <= entry.Limit ? entry.Unit : default)
            .Where(unit => unit.Count > 0).ToList();
        return retired.Sum(unit => unit.Count) < Fewest ? null : new PastCalendar(units.Min(entry => entry.Unit.Start), fleet.AsOf, Lag.None).Tabulate(
            [.. units.Select(e => new Stretch(e.Unit, Math.Min(Math.Min(e.Unit.AgeAt(fleet.AsOf), e.Unit.RetiredAge), e.Limit), 1, e.Unit.Count))],
            retired.Select(unit => (unit.Retired!.Value, unit.RetiredAge - 0.5, unit.Count)),
            0);
    }
}
