using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The conditional reliabilities that a result tabulates.</summary>
internal static class Missions
{
    /// <summary>By usage, a mission is about what a unit uses in this time.</summary>
    public const int Days = 365;

    private const int MostAgeSteps = 6;

    /// <summary>The chance of lasting one more year, at round ages as far as the data reach.</summary>
    public static List<MissionReliability> ByAge(FleetExposure exposure, FittedMechanisms fitted)
    {
        var mission = OneYear(exposure);
        var step = AgeStep(mission, exposure.OldestAge);
        var ages = Enumerable.Range(0, (int)((exposure.OldestAge / step) + 0.01) + 1)
            .Select(k => exposure.Usage.DrivesLife ? k * step : Math.Floor(k * step));
        return [.. ages.Select(age => fitted.ConditionalReliability(age, mission)).OfType<MissionReliability>()];
    }

    // A usage is rounded to two digits.
    private static double OneYear(FleetExposure exposure)
    {
        if (!exposure.Usage.DrivesLife)
        {
            return exposure.RiskSet.TimeScale.IsMonthly ? 12 : Days;
        }

        var usage = Days * exposure.Usage.Mean;
        var secondDigit = Math.Pow(10, Math.Floor(Math.Log10(usage)) - 1);
        return secondDigit * Math.Round(usage / secondDigit);
    }

    // One or two quarters of the mission, or else whole missions.
    private static double AgeStep(double mission, double oldestAge)
    {
        var quarters = Math.Max(1, Math.Ceiling(4 * oldestAge / mission / MostAgeSteps));
        return mission / 4 * (quarters > 2 ? 4 * Math.Ceiling(quarters / 4) : quarters);
    }
}
