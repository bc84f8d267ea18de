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

    public ReportingDelay(IReadOnlyList<CountedFailure> records, DateOnly asOf)
    {
        var (dates, spans) = (Dates(records), new List<Span>());
        var (inBatches, through) = (0, asOf.DayNumber);
        for (int first = 0, next = 0; first < dates.Count; first = next)
        {
            var (known, count, widest) = (dates[first].Known, 0, 0);
            for (; next < dates.Count && dates[next].Known == known; next++)
            {
                count += dates[next].Count;
            }

            var isBacklog = count >= FewestInABacklog && 4 * count > records.Count;
            var before = count < FewestInABatch ? known - 1 : first == 0 || isBacklog ? 0 : dates[first - 1].Known;
            for (var k = first; k < next; k++)
            {
                spans.Add(new Span(Math.Max(0, before + 1 - dates[k].Failed), known - dates[k].Failed, dates[k].Failed, dates[k].Count));
                widest = Math.Max(widest, spans[^1].Most - spans[^1].Least);
            }

            // After the latest batch, nothing more can be on file.
            inBatches += widest >= DaysThatMatter ? count : 0;
            through = widest >= DaysThatMatter && 2 * inBatches > records.Count ? known : asOf.DayNumber;
        }

        Lag = Lag.Estimate(Waits(spans, through), records.Count).Plus(asOf.DayNumber - through);
        Warning = 4 * inBatches <= records.Count ? null : new AnalysisWarning(
            WarningCodes.BatchedReports,
            $"{Phrase.Counted(inBatches, "return")} of {records.Count:N0} were reported in batches. A batch is taken to hold all that was ready by its "
            + $"date{(through < asOf.DayNumber ? $", and the last was on {DateOnly.FromDayNumber(through).Iso()}" : "")}. "
            + "If 'reported' is only the date of an export, leave that column out.");
    }

    public Lag Lag { get; }

    public AnalysisWarning? Warning { get; }

    // The records by their two day numbers, in the order of those.
    private static List<Dated> Dates(IReadOnlyList<CountedFailure> records)
    {
        var (keys, dates) = (new long[records.Count], new List<Dated>());
        for (var k = 0; k < keys.Length; k++)
        {
            keys[k] = ((long)records[k].Record.Known.DayNumber << 32) + records[k].Record.Failed.DayNumber;
        }

        Array.Sort(keys);
        for (int first = 0, next = 1; first < keys.Length; next++)
        {
            if (next == keys.Length || keys[next] != keys[first])
            {
                dates.Add(new Dated((int)(keys[first] >> 32), (int)keys[first], next - first));
                first = next;
            }
        }

        return dates;
    }

    // Turnbull's self-consistency iteration shares each span among its days.
    private static List<Wait> Waits(List<Span> spans, int through)
    {
        if (spans.TrueForAll(span => span.Least == span.Most))
        {
            return spans.ConvertAll(span => new Wait(span.Most, through - span.Failed, span.Count));
        }

        var kinds = spans.GroupBy(span => (span.Least, span.Most)).Select(kind => (kind.Key, kind.Sum(span => span.Count))).ToList();
        double[] mass = [.. Enumerable.Repeat(1.0, spans.Max(span => span.Most) + 1)];
        for (var round = 0; round < Rounds; round++)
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

        IEnumerable<Wait> Share(Span span)
        {
            var total = mass[span.Least..(span.Most + 1)].Sum();
            return Enumerable.Range(span.Least, span.Most - span.Least + 1).Where(day => mass[day] > 1e-4 * total)
                .Select(day => new Wait(day, through - span.Failed, span.Count * mass[day] / total));
        }

        return [.. spans.SelectMany(Share)];
    }

    private sealed record Dated(int Known, int Failed, int Count);

    /// <summary>Failures of one day whose waits lie between two numbers of days.</summary>
    private sealed record Span(int Least, int Most, int Failed, int Count);
}
