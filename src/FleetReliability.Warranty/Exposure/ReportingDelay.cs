using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Exposure;

/// <summary>
/// The wait from a failure to its report. A batch, such as a dealer's monthly return or a backlog, says only that its reports were
/// not ready at the batch before. Taking its date as each one's own would invent delays, and with them failures yet to be reported.
/// </summary>
internal sealed class ReportingDelay
{
    private const int FewestInABatch = 3;
    private const int FewestInABacklog = 10;
    private const int DaysThatMatter = 7;
    private const int Rounds = 500;

    public ReportingDelay(IReadOnlyList<FailureRecord> records, DateOnly asOf)
    {
        var dates = records.GroupBy(record => record.Known.DayNumber).OrderBy(date => date.Key).ToList();
        var spans = new List<(int Least, int Most, int Failed)>();
        var (inBatches, through) = (0, asOf.DayNumber);
        foreach (var (index, date) in dates.Index())
        {
            var isBacklog = date.Count() >= FewestInABacklog && 4 * date.Count() > records.Count;
            var before = date.Count() < FewestInABatch ? date.Key - 1 : index == 0 || isBacklog ? 0 : dates[index - 1].Key;
            spans.AddRange(date.Select(record => record.Failed.DayNumber).Select(day => (Math.Max(0, before + 1 - day), date.Key - day, day)));

            // After the latest batch, nothing more can be on file.
            var isBatch = spans[^date.Count()..].Exists(span => span.Most - span.Least >= DaysThatMatter);
            inBatches += isBatch ? date.Count() : 0;
            through = isBatch && 2 * inBatches > records.Count ? date.Key : asOf.DayNumber;
        }

        Lag = Lag.Estimate(Waits(spans, through), records.Count).Plus(asOf.DayNumber - through);
        Warning = 4 * inBatches <= records.Count ? null : new AnalysisWarning(
            "batched-reports",
            $"{Phrase.Counted(inBatches, "return")} of {records.Count:N0} were reported in batches. A batch is taken to hold all that was ready by its "
            + $"date{(through < asOf.DayNumber ? $", and the last was on {DateOnly.FromDayNumber(through).Iso()}" : "")}. "
            + "If 'reported' is only the date of an export, leave that column out.");
    }

    public Lag Lag { get; }

    public AnalysisWarning? Warning { get; }

    // Turnbull's self-consistency iteration shares each span among its days.
    private static List<Wait> Waits(List<(int Least, int Most, int Failed)> spans, int through)
    {
        var kinds = spans.CountBy(span => (span.Least, span.Most)).ToList();
        double[] mass = [.. Enumerable.Repeat(1.0, spans.Select(span => span.Most + 1).Append(0).Max())];
        for (var round = 0; round < Rounds && kinds.Exists(kind => kind.Key.Least < kind.Key.Most); round++)
        {
            var (below, steps, pull) = (new double[mass.Length + 1], new double[mass.Length + 1], 0.0);
            for (var day = 0; day < mass.Length; day++)
            {
                below[day + 1] = below[day] + mass[day];
            }

            foreach (var ((least, most), count) in kinds)
            {
                var each = count / (below[most + 1] - below[least]);
                (steps[least], steps[most + 1]) = (steps[least] + each, steps[most + 1] - each);
            }

            mass = [.. mass.Select((value, day) => value * Math.Max(0, pull += steps[day]))];
        }

        IEnumerable<Wait> Share((int Least, int Most, int Failed) span, int count)
        {
            var total = mass[span.Least..(span.Most + 1)].Sum();
            return Enumerable.Range(span.Least, span.Most - span.Least + 1).Where(day => mass[day] > 1e-4 * total)
                .Select(day => new Wait(day, through - span.Failed, count * mass[day] / total));
        }

        return [.. spans.CountBy(span => span).SelectMany(pair => Share(pair.Key, pair.Value))];
    }
}
