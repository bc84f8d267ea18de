using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The conditional reliabilities that a result tabulates.</summary>
internal static class Missions
{
    /// <summary>By usage, a mission is about what a unit uses in this time.</summary>
    public const int Days = 365;

    private const int MostAgeSteps = 6;

    /// <summary>Whole quarters of the mission, as far as the data reach. A mission in usage is rounded to two digits.</summary>
    public static List<MissionReliability> ByAge(FleetModel model, FittedMechanisms fitted)
    {
        var year = model.Fleet.Clock.IsMonthly ? 12 : Days * model.Usage.Pace(model.Usage.Typical);
        var digit = model.Usage.DrivesLife ? Math.Pow(10, Math.Floor(Math.Log10(year)) - 1) : 1;
        var mission = digit * Math.Round(year / digit);
        var quarters = Math.Max(1, Math.Ceiling(4 * model.OldestAge / mission / MostAgeSteps));
        var step = mission / 4 * (quarters > 2 ? 4 * Math.Ceiling(quarters / 4) : quarters);
        return
        [
            .. Enumerable.Range(0, (int)((model.OldestAge / step) + 0.01) + 1).Select(k => model.Usage.DrivesLife ? k * step : Math.Floor(k * step))
                .Select(age => fitted.ConditionalReliability(age, mission)).OfType<MissionReliability>(),
        ];
    }
}
