using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Dates the start of service of units that have only a build date, by the sales lag of the units that have both.</summary>
internal sealed class ServiceStart
{
    private const int Classes = 16;
    private const double Settled = 0.95;

    private readonly DateOnly asOf;
    private readonly Lag lag = Lag.None;
    private readonly Dictionary<DateOnly, double> unsold = [];

    public ServiceStart(FleetHistory history, DateOnly asOf)
    {
        this.asOf = asOf;
        if (history.Cohorts.All(cohort => cohort.Dates.InService is not null))
        {
            return;
        }

        var built = history.Cohorts.Where(cohort => cohort.Dates.BuildMonth is not null).ToList();
        List<Wait> waits =
        [
            .. built.Where(cohort => cohort.Dates.InService is not null).Select(cohort => new Wait(
                cohort.Dates.InService!.Value.DayNumber - cohort.Dates.BuildMonth!.Value.DayNumber, Elapsed(cohort.Dates.BuildMonth.Value), cohort.Count)),
        ];
        lag = waits.Count > 0 ? Lag.Estimate(waits, waits.Count) : new Lag(Enumerable.Range(0, 30).Select(day => new Portion(day, 1)));

        var months = built.GroupBy(cohort => cohort.Dates.BuildMonth!.Value)
            .Select(month => new BuildMonth(
                month.Key, month.Sum(c => c.Count), month.Where(c => c.Dates.InService is null).Sum(c => c.Count), lag.Within(Elapsed(month.Key))))
            .ToList();
        var settled = months.Where(month => month.Sold >= Settled).ToList();
        var blank = settled.Count == 0 ? 1 : (double)settled.Sum(month => month.Undated) / settled.Sum(month => month.Units);
        unsold = months.Where(month => month.Undated > 0).ToDictionary(month => month.First, month => month.Unsold(blank));

        var basis = waits.Count == 0
            ? "within the build month, since no unit has both dates"
            : $"with the sales lag of the {Phrase.Counted((long)waits.Sum(wait => wait.Count), "unit")} that have both dates, "
                + $"{Phrase.Counted((long)Math.Round(lag.Mean), "day")} from the start of the build month on average";
        var stock = (long)Math.Round(months.Sum(month => month.Undated * unsold.GetValueOrDefault(month.First)));
        Warning = new AnalysisWarning(
            WarningCodes.InServiceEstimated,
            $"The in-service date is missing for {Phrase.Counted(months.Sum(month => month.Undated), "unit")}. They are taken to start {basis}."
            + (stock == 0 ? "" : $" About {stock:N0} have yet to start: they are in the monthly forecast, but not in the reserve.")
            + " Add the dates where you can.");
    }

    public AnalysisWarning? Warning { get; }

    /// <summary>A failed unit starts after the mean of the lags that end by its failure.</summary>
    public DateOnly Of(UnitDates unit, DateOnly failed) => unit.InService ?? Spread(unit.BuildMonth!.Value, 1, 0, failed, 1).Single().Start;

    /// <summary>Spreads a cohort without an in-service date over the days on which it may have started, or may yet start.</summary>
    public IEnumerable<Spell> Spells(Cohort cohort)
    {
        if (cohort.Dates is not { InService: null, BuildMonth: { } built, Retired: var retired })
        {
            return [new Spell(cohort.Dates.InService!.Value, cohort.Dates.Retired, cohort.Count)];
        }

        var stock = retired is null ? cohort.Count * unsold.GetValueOrDefault(built) : 0;
        return Spread(built, cohort.Count - stock, 0, retired ?? asOf, Classes).Select(spell => spell with { Retired = retired })
            .Concat(Spread(built, stock, Elapsed(built) + 1, DateOnly.MaxValue, Classes)).Where(spell => spell.Count > 0);
    }

    private IEnumerable<Spell> Spread(DateOnly built, double count, int leastLag, DateOnly latest, int classes) =>
        lag.Classes(classes, leastLag, latest.DayNumber - built.DayNumber).Select(p => new Spell(built.AddDays((int)p.Value), null, count * p.Share))
            .DefaultIfEmpty(new Spell(latest, null, count));

    private int Elapsed(DateOnly built) => asOf.DayNumber - built.DayNumber;

    /// <param name="Sold">The chance that a unit of this month has been sold by now.</param>
    private sealed record BuildMonth(DateOnly First, long Units, long Undated, double Sold)
    {
        /// <summary>
        /// A blank may mean unsold, or sold on an unknown day. Where most sold units are dated, a month holds stock only as far as it
        /// has more blanks than usual.
        /// </summary>
        /// <param name="blank">The share of sold units that have no date.</param>
        public double Unsold(double blank) => Sold == 1 ? 0 : Math.Clamp(
            Math.Min((1 - Sold) / (1 - Sold + (blank * Sold)), blank < 0.5 ? 1 - ((Units - Undated) * blank / (1 - blank) / Undated) : 1), 0, 1);
    }
}
