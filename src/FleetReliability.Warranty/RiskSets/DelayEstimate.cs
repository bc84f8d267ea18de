namespace FleetReliability.Warranty.RiskSets;

/// <summary>The reporting delay: the days from a failure to its report.</summary>
/// <param name="Warning">Is given where many reports came in batches.</param>
internal sealed record DelayEstimate(LagDistribution Distribution, AnalysisWarning? Warning)
{
    private const int TurnbullRounds = 500;

    // A day with less than this share of a range's chance is dropped from it.
    private const double NegligibleShare = 1e-4;

    public static DelayEstimate None { get; } = new(LagDistribution.None, Warning: null);

    public static DelayEstimate Of(IReadOnlyList<CountedFailure> failures, DateOnly asOf)
    {
        if (failures.All(failure => failure.Record.Known == failure.Record.Failed))
        {
            return None;
        }

        var reports = ReportBatches.Of(failures, asOf);
        var lags = reports.Delays.All(range => range.FewestDays == range.MostDays)
            ? [.. reports.Delays.Select(range => Observed(range, range.MostDays, range.Count, reports))]
            : ShareAmongDays(reports);
        var daysSinceComplete = asOf.DayNumber - reports.CompleteThrough.DayNumber;
        var returns = reports.Delays.Sum(range => range.Count);
        var distribution = LagEstimation.FromTruncated(lags, returns).Plus(daysSinceComplete);
        return new DelayEstimate(distribution, WarnOfBatches(reports, returns, asOf));
    }

    private static ObservedLag Observed(DelayRange range, int days, double count, ReportBatches reports) =>
        new(days, LongestObservable: reports.CompleteThrough.DayNumber - range.FailedDayNumber, count);

    private static List<ObservedLag> ShareAmongDays(ReportBatches reports)
    {
        var mass = TurnbullMass(reports.Delays);
        var lags = new List<ObservedLag>();
        foreach (var range in reports.Delays)
        {
            var total = mass[range.FewestDays..(range.MostDays + 1)].Sum();
            for (var days = range.FewestDays; days <= range.MostDays; days++)
            {
                if (mass[days] > NegligibleShare * total)
                {
                    lags.Add(Observed(range, days, range.Count * mass[days] / total, reports));
                }
            }
        }

        return lags;
    }

    // Turnbull's (1976) self-consistency iteration: each range's count is shared among its days as their masses stand,
    // and the shares are the next masses.
    private static double[] TurnbullMass(IReadOnlyList<DelayRange> delays)
    {
        var ranges = delays
            .GroupBy(range => (range.FewestDays, range.MostDays))
            .Select(same => same.First() with { Count = same.Sum(range => range.Count) })
            .ToList();
        var mass = new double[delays.Max(range => range.MostDays) + 1];
        Array.Fill(mass, 1);
        for (var round = 0; round < TurnbullRounds; round++)
        {
            var massBelow = new double[mass.Length + 1];
            for (var day = 0; day < mass.Length; day++)
            {
                massBelow[day + 1] = massBelow[day] + mass[day];
            }

            var factorChanges = new double[mass.Length + 1];
            foreach (var range in ranges)
            {
                var countPerMass = range.Count / (massBelow[range.MostDays + 1] - massBelow[range.FewestDays]);
                factorChanges[range.FewestDays] += countPerMass;
                factorChanges[range.MostDays + 1] -= countPerMass;
            }

            var factor = 0.0;
            for (var day = 0; day < mass.Length; day++)
            {
                factor += factorChanges[day];
                mass[day] *= Math.Max(0, factor);
            }
        }

        return mass;
    }

    private static AnalysisWarning? WarnOfBatches(ReportBatches reports, long returns, DateOnly asOf)
    {
        if (4 * reports.InBatches <= returns)
        {
            return null;
        }

        var last = reports.CompleteThrough < asOf ? $", and the last was on {reports.CompleteThrough.Iso()}" : "";
        return new AnalysisWarning(
            WarningCodes.BatchedReports,
            $"{Phrase.Counted(reports.InBatches, "return")} of {returns:N0} were reported in batches. "
                + $"A batch is taken to hold all that was ready by its date{last}. "
                + "If 'reported' is only the date of an export, leave that column out.");
    }
}
