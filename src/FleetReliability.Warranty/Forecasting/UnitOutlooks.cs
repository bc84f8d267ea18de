using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>All that bears on the prospects of one unit with its original parts.</summary>
internal sealed record UnitInService(DateOnly InService)
{
    public DateOnly? Built { get; init; }

    public IReadOnlyList<UnitTrait> Attributes { get; init; } = [];

    public OwnTerms OwnTerms { get; init; }

    /// <summary>Its own, if it is known. Otherwise the fleet's mean serves.</summary>
    public double? DailyUsage { get; init; }
}

/// <summary>Applies the hazards of an analysis's forecast to single units.</summary>
internal sealed class UnitOutlooks(ProductAnalysis analysis)
{
    private readonly List<UnitHazard> hazards = UnitHazard.AllOf(analysis);

    /// <summary>False where no mechanism has a hazard. The reliabilities of an outlook are then null.</summary>
    public bool AreKnown => hazards.Count > 0;

    public bool DependOnBuildDate =>
        analysis.BuildBasis == BuildBasis.Built && hazards.Exists(hazard => hazard.Profile.Builds.Count > 1);

    public bool DependOnAttributes => hazards.Exists(hazard => hazard.Profile.Attributes.Count > 0);

    public UnitOutlook Of(UnitInService unit, DateOnly workingOn, double missionDays)
    {
        var age = Math.Max(0, workingOn.DayNumber - unit.InService.DayNumber + 1);
        var cover = unit.OwnTerms.Over(analysis.Warranty);
        var end = cover.Through(unit.InService)?.AddDays(1);
        var daysCovered = Math.Min(
            cover.CoveredDays(unit.InService),
            (cover.UsageLimit / (unit.DailyUsage ?? analysis.DailyUsage)) ?? int.MaxValue);
        var ratios = RatiosOf(unit).ConvertAll(mechanism => mechanism.Ratio);
        MissionReliability? Lasting(double days) =>
            AreKnown ? Chances(unit, ratios, [.. Stretches(unit.InService, age, age + days, daysCovered)]) : null;

        var restOfWarranty = end is not null && daysCovered > age ? Lasting(daysCovered - age) : null;
        return new UnitOutlook(age, end, Lasting(missionDays), restOfWarranty);
    }

    /// <summary>For each mechanism, what the unit's build and attributes multiply the average hazard by.</summary>
    public List<MechanismRatio> RatiosOf(UnitInService unit)
    {
        var built = analysis.BuildBasis == BuildBasis.Built
            ? unit.Built ?? unit.InService.AddDays(-analysis.SalesLag)
            : unit.InService;
        return hazards.ConvertAll(hazard => new MechanismRatio(hazard.Name, hazard.RatioOf(built, unit.Attributes)));
    }

    // The days of age are cut where the season or the rush can change.
    private IEnumerable<Stretch> Stretches(DateOnly inService, double from, double until, double daysCovered)
    {
        var hasSeasons = hazards.Exists(hazard => hazard.Profile.Seasons.Count > 0);
        var rushStart = daysCovered - TimeScale.ExpiryDays;
        do
        {
            var day = inService.AddDays((int)from);
            var nextMonth = hasSeasons ? day.MonthEnd().DayNumber + 1 - inService.DayNumber : until;
            var nextEdge = from < rushStart ? rushStart : from < daysCovered ? daysCovered : until;
            var to = Math.Min(until, Math.Min(nextMonth, nextEdge));
            yield return new Stretch(from, to, day, IsNearExpiry: from >= rushStart && from < daysCovered);
            from = to;
        }
        while (from < until);
    }

    private MissionReliability Chances(UnitInService unit, List<double> ratios, List<Stretch> stretches)
    {
        var ageingRate = analysis.AgeingPerDay(unit.DailyUsage);
        double Rise(UnitHazard hazard, Stretch stretch) =>
            hazard.RatioOn(stretch.FirstDay, stretch.IsNearExpiry)
            * (hazard.CumulativeHazard(ageingRate * stretch.To) - hazard.CumulativeHazard(ageingRate * stretch.From));

        // Both hazards are infinite at an age that no unit was thought to reach.
        MechanismReliability ChanceOf(UnitHazard hazard, double ratio)
        {
            var rise = ratio * stretches.Sum(stretch => Rise(hazard, stretch));
            return new MechanismReliability(hazard.Name, double.IsNaN(rise) ? 0 : Math.Exp(-rise));
        }

        MechanismReliability[] byMechanism = [.. hazards.Zip(ratios, ChanceOf)];
        var whole = byMechanism.Aggregate(1.0, (chance, mechanism) => chance * mechanism.Reliability);
        return new MissionReliability(stretches[0].From, stretches[^1].To - stretches[0].From, whole, byMechanism);
    }

    /// <summary>From one day of age to another.</summary>
    private readonly record struct Stretch(double From, double To, DateOnly FirstDay, bool IsNearExpiry);
}

/// <summary>A unit's hazard of one mechanism, over that of the fleet's average unit at the same age.</summary>
internal readonly record struct MechanismRatio(string Name, double Ratio);
