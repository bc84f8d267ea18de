namespace FleetReliability.Warranty.History;

/// <summary>Dates the start of service of units that have only a build date, from the mean lag of the units that have both.</summary>
internal sealed class ServiceStart
{
    private const int MidMonth = 15;

    private readonly int lagDays;

    public ServiceStart(FleetHistory history)
    {
        var dated = history.Cohorts.Where(cohort => cohort.Dates is { InService: not null, BuildMonth: not null }).ToList();
        var count = dated.Sum(cohort => cohort.Count);
        var totalLag = dated.Sum(cohort => (double)cohort.Count * (Of(cohort.Dates).DayNumber - cohort.Dates.BuildMonth!.Value.DayNumber));
        lagDays = count == 0 ? MidMonth : (int)Math.Round(totalLag / count);

        if (history.Cohorts.Where(cohort => cohort.Dates.InService is null).Sum(cohort => cohort.Count) is > 0 and var undated)
        {
            var basis = count == 0
                ? "in the middle of the build month, since no unit has both dates"
                : $"{Phrase.Counted(lagDays, "day")} after the build month began, the mean of the {Phrase.Counted(count, "unit")} with both dates";
            Warning = new AnalysisWarning(
                "in-service-estimated",
                $"The in-service date is missing for {Phrase.Counted(undated, "unit")}. Service is taken to start {basis}. "
                + "If sales lags vary widely, the fit is rough: add the dates where you can.");
        }
    }

    public AnalysisWarning? Warning { get; }

    /// <summary>An estimated start is never later than the unit's retirement, or than a day on which it is known to have failed.</summary>
    public DateOnly Of(UnitDates unit, DateOnly? failed = null) =>
        unit.InService ?? new[] { unit.BuildMonth?.AddDays(lagDays), unit.Retired, failed }.Min()!.Value;
}
