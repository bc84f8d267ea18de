using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>When units entered service. One with only a build date takes the sales lag of those with both.</summary>
/// <param name="SalesLag">The days from the start of the build month to the start of service.</param>
/// <param name="UnsoldShares">For a build month, the share of its undated units that are still in stock.</param>
internal sealed record ServiceStarts(
    DateOnly AsOf, LagDistribution SalesLag, IReadOnlyDictionary<DateOnly, double>? UnsoldShares = null)
{
    private const int LagClasses = 16;
    private const int DaysInABuildMonth = 30;

    // A build month that is this far sold shows how often a sold unit lacks its date.
    private const double SoldOut = 0.95;

    /// <summary>Null where every unit is dated.</summary>
    public AnalysisWarning? Warning { get; private init; }

    public static ServiceStarts Estimate(FleetHistory history, DateOnly asOf)
    {
        if (history.Cohorts.All(IsDated))
        {
            return new ServiceStarts(asOf, LagDistribution.None);
        }

        var built = history.Cohorts.Where(cohort => cohort.Dates.BuildMonth is not null).ToList();
        var sales = built.Where(IsDated).Select(cohort => SalesLagOf(cohort, asOf)).ToList();
        var lag = sales.Count > 0
            ? LagEstimation.FromTruncated(sales, records: sales.Count)
            : LagDistribution.Of(Enumerable.Range(0, DaysInABuildMonth).Select(day => new WeightedValue(day, 1)));

        var months = built.GroupBy(cohort => cohort.Dates.BuildMonth!.Value)
            .Select(month => new BuildMonth(
                FirstDay: month.Key,
                Units: month.Sum(cohort => cohort.Count),
                Undated: month.Where(cohort => !IsDated(cohort)).Sum(cohort => cohort.Count),
                SoldChance: lag.ChanceWithin(asOf.DayNumber - month.Key.DayNumber)))
            .ToList();
        var blankShare = BlankShareOfSold(months);
        var unsoldShares = months.Where(month => month.Undated > 0)
            .ToDictionary(month => month.FirstDay, month => month.UnsoldShare(blankShare));

        var undated = months.Sum(month => month.Undated);
        var stock = months.Sum(month => month.Undated * unsoldShares.GetValueOrDefault(month.FirstDay));
        return new ServiceStarts(asOf, lag, unsoldShares) { Warning = Explain(undated, stock, sales, lag) };
    }

    /// <summary>Without a date, a failed unit starts after the mean of the lags that end by its failure.</summary>
    public DateOnly OfFailedUnit(UnitDates unit, DateOnly failed) =>
        unit.InService ?? OverLags(unit.BuildMonth!.Value, count: 1, leastLag: 0, failed, classes: 1).Single().Start;

    /// <summary>Spreads an undated cohort over the days on which it may have started, or may yet start.</summary>
    public IEnumerable<UnitGroup> Spread(Cohort cohort)
    {
        var retired = cohort.Dates.Retired;
        var terms = OwnTerms.Of(cohort.Dates);
        if (cohort.Dates.InService is { } start)
        {
            return [new UnitGroup(start, retired, cohort.Count) { OwnTerms = terms }];
        }

        var built = cohort.Dates.BuildMonth!.Value;
        var stock = retired is null ? cohort.Count * (UnsoldShares?.GetValueOrDefault(built) ?? 0) : 0;
        var sold = OverLags(built, cohort.Count - stock, leastLag: 0, retired ?? AsOf, LagClasses);
        var unsold = OverLags(built, stock, AsOf.DayNumber - built.DayNumber + 1, DateOnly.MaxValue, LagClasses);
        return sold.Select(group => group with { Retired = retired })
            .Concat(unsold)
            .Where(group => group.Count > 0)
            .Select(group => group with { OwnTerms = terms });
    }

    private static bool IsDated(Cohort cohort) => cohort.Dates.InService is not null;

    private static ObservedLag SalesLagOf(Cohort cohort, DateOnly asOf)
    {
        var built = cohort.Dates.BuildMonth!.Value.DayNumber;
        return new ObservedLag(cohort.Dates.InService!.Value.DayNumber - built, asOf.DayNumber - built, cohort.Count);
    }

    private static double BlankShareOfSold(List<BuildMonth> months)
    {
        var soldOut = months.FindAll(month => month.SoldChance >= SoldOut);
        return soldOut.Count == 0 ? 1 : (double)soldOut.Sum(month => month.Undated) / soldOut.Sum(month => month.Units);
    }

    private static AnalysisWarning Explain(long undated, double stock, List<ObservedLag> sales, LagDistribution lag)
    {
        var dated = Phrase.Counted((long)sales.Sum(sale => sale.Count), "unit");
        var meanLag = Phrase.Counted((long)Math.Round(lag.Mean), "day");
        var basis = sales.Count == 0
            ? "within the build month, since no unit has both dates"
            : $"with the sales lag of the {dated} that have both dates, "
                + $"{meanLag} from the start of the build month on average";
        var unsold = (long)Math.Round(stock);
        var inStock = unsold == 0
            ? ""
            : $" About {unsold:N0} have yet to start: they are in the monthly forecast, but not in the reserve.";
        return new AnalysisWarning(
            WarningCodes.InServiceEstimated,
            $"The in-service date is missing for {Phrase.Counted(undated, "unit")}. "
                + $"They are taken to start {basis}.{inStock} Add the dates where you can.");
    }

    private IEnumerable<UnitGroup> OverLags(DateOnly built, double count, int leastLag, DateOnly latest, int classes) =>
        SalesLag.Classes(classes, leastLag, latest.DayNumber - built.DayNumber)
            .Select(lag => new UnitGroup(built.AddDays((int)lag.Value), Retired: null, count * lag.Weight))
            .DefaultIfEmpty(new UnitGroup(latest, Retired: null, count));

    /// <param name="SoldChance">The chance that a unit of this month has been sold by now.</param>
    private sealed record BuildMonth(DateOnly FirstDay, long Units, long Undated, double SoldChance)
    {
        /// <summary>A blank date may mean unsold, or sold on an unknown day. This is the chance of the first.</summary>
        /// <param name="blankShare">The share of sold units that have no date.</param>
        public double UnsoldShare(double blankShare)
        {
            if (SoldChance == 1)
            {
                return 0;
            }

            var byBayesRule = (1 - SoldChance) / (1 - SoldChance + (blankShare * SoldChance));

            // Where most sold units are dated, a month holds stock only as far as it has more blanks than usual.
            var usualBlanks = (Units - Undated) * blankShare / (1 - blankShare);
            var excessBlanks = blankShare < 0.5 ? 1 - (usualBlanks / Undated) : 1;
            return Math.Clamp(Math.Min(byBayesRule, excessBlanks), 0, 1);
        }
    }
}
