using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Retirement as one more way to leave the fleet, with a Weibull age and a drift of its own.</summary>
internal static class Retirements
{
    private const int Fewest = 5;

    /// <summary>Null where too few units have retired, while under warranty, to show a pattern.</summary>
    public static ExposureTable? Tabulate(FleetExposure fleet)
    {
        (Spell Unit, double Until) Watch(Spell unit, double failedAt) => (
            unit with { Clock = fleet.Clock with { Lead = 0 } },
            new[] { unit.AgeAt(fleet.AsOf), unit.RetiredAge, failedAt, fleet.Clock.Covered(fleet.Warranty, unit.Start) - 1 }.Min());

        List<(Spell Unit, double Until)> units =
        [
            .. fleet.Unfailed.Where(unit => unit.Start <= fleet.AsOf).Select(unit => Watch(unit, int.MaxValue)),
            .. fleet.Failed.Select(failed => Watch(failed.Unit, fleet.Renews ? int.MaxValue : failed.Failures[0].Day)),
        ];
        var retired = units.Where(entry => entry.Until == entry.Unit.RetiredAge).Select(entry => entry.Unit).ToList();
        if (retired.Sum(unit => unit.Count) < Fewest)
        {
            return null;
        }

        return new PastCalendar(units.Min(entry => entry.Unit.Start), fleet.AsOf, Lag.None).Tabulate(
            [.. units.Select(entry => new Stretch(entry.Unit, entry.Until, 1, entry.Unit.Count))],
            retired.Select(unit => (unit.Retired!.Value, unit.RetiredAge - 0.5, unit.Count)),
            phase: 0);
    }
}
