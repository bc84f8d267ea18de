using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Retirement as one more way to leave the fleet, with a Weibull age and a drift of its own.</summary>
internal static class Retirements
{
    private const int Fewest = 5;

    // The hazard over this last share of the ages seen is the one that carries on.
    private const double Recent = 0.2;
    private const double EndOfLife = 0.5;

    /// <summary>Null where too few units have retired, while under warranty, to show a pattern.</summary>
    public static LifeDraw[]? Draw(FleetExposure fleet, int count, Random random)
    {
        if (!fleet.History.Cohorts.Any(cohort => cohort.Dates.Retired is not null) || Tabulate(fleet) is not { } table)
        {
            return null;
        }

        // A few of the oldest units retiring together look like a wall that would take the whole fleet. A real one, such as the end of
        // a lease, has taken most of the units that reached it.
        LifeDistribution Restrain(LifeDistribution life) =>
            life.CumulativeHazard(table.Oldest) - life.CumulativeHazard((1 - Recent) * table.Oldest) is < EndOfLife and var rise
                ? new Levelled(life, table.Oldest, rise / (Recent * table.Oldest))
                : life;

        var draws = LifePosterior.Draw([Contender.AnyWeibull(table.Centre, table.Rate)], table, count, random);
        return [.. draws.Select(draw => draw with { Life = Restrain(draw.Life) })];
    }

    private static ExposureTable? Tabulate(FleetExposure fleet)
    {
        (Spell Unit, double Until) Watch(Spell unit, double failedAt) => (
            unit with { Clock = fleet.Clock with { Lead = 0 } },
            Math.Min(Math.Min(unit.AgeAt(fleet.AsOf), unit.RetiredAge), Math.Min(failedAt, fleet.Clock.Covered(fleet.Warranty, unit.Start) - 1)));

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

        var calendar = new PastCalendar(fleet, Lag.None);
        units.ForEach(entry => calendar.Add(new Stretch(entry.Unit, entry.Until, 1, entry.Unit.Count)));
        return calendar.Tabulate(retired.ConvertAll(unit => new Failing(calendar.Month(unit.Retired!.Value), unit.RetiredAge - 0.5, unit.Count)), phase: 0);
    }

    private sealed class Levelled(LifeDistribution life, double from, double rate) : LifeDistribution
    {
        public override double Hazard(double age) => age > from ? rate : life.Hazard(age);

        public override double CumulativeHazard(double age) => life.CumulativeHazard(Math.Min(age, from)) + (rate * Math.Max(0, age - from));
    }
}
