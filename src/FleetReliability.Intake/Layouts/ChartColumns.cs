using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Layouts;

/// <summary>The headings of a Nevada chart: the period and the number shipped, then calendar periods or periods in service.</summary>
internal static class ChartColumns
{
    /// <summary>Null if the headings are not those of a chart.</summary>
    public static Layout? Find(IReadOnlyList<string> headings)
    {
        var periods = headings.Index().Where(column => PeriodOf(column.Item) is not null).ToList();
        if (periods is not [{ Index: >= 1 and <= 4 } first, ..] || periods.Count < headings.Count(heading => heading != "") - first.Index - 4)
        {
            return null;
        }

        // One year, or one word, could as well be the last cell of a title.
        if (periods.Count == 1 && (first.Index == 1 || PeriodOf(first.Item) is { Form: PeriodForm.WithoutYear } or { Months: > 1 }))
        {
            return null;
        }

        var lead = headings.Take(first.Index).Select(Headings.Words).ToList();
        var count = lead.FindLastIndex(words => FleetHeadings.Rank(Field.Quantity, words) is not null
            || words is ["ship" or "shipped" or "sold" or "sales" or "shipment" or "shipments" or "volume" or "produced"]);
        var month = lead.FindIndex(words => words.Any(word => word is "month" or "date" or "period" or "quarter" or "year"));
        (month, count) = first.Index == 2 ? (month == 1 || (count == 0 && lead[0] is not ["ship" or "shipment"]) ? (1, 0) : (0, 1)) : (month, count);

        // With the number shipped alone before them, the rows are periods in turn.
        if ((month < 0 && first.Index > 1) || count < 0 || month == count || lead.Exists(words => FleetHeadings.Rank(Field.Serial, words) == 1))
        {
            return null;
        }

        var gap = periods.Zip(periods.Skip(1)).Where((_, k) => !AreConsecutive([.. periods.Take(k + 2).TakeLast(3).Select(p => p.Item)])).Take(1).ToList();
        return new Layout(FileKind.NevadaChart, headings, [.. headings.Select(FieldOf)])
        {
            Doubt = gap is [var (before, after)]
                ? $"{InputProblem.Quote(after.Item)} does not follow {InputProblem.Quote(before.Item)}. Give a Nevada chart every month, in order. "
                    + "Head quarters like 2025 Q1, and years like 2025."
                : headings.Take(periods[^1].Index).Skip(first.Index).Concat(headings.Skip(periods[^1].Index + 1).Take(1))
                    .FirstOrDefault(heading => PeriodOf(heading) is null && heading.Any(char.IsAsciiDigit) && !heading.Contains("otal")) is { } odd
                ? $"{InputProblem.Quote(odd)} is not a month. Write it like 2025-03 or Mar 2025, or remove the column."
                : null,
        };

        Field FieldOf(string heading, int index) =>
            index == month ? Field.InService : index == count ? Field.Quantity : PeriodOf(heading) is null ? Field.Ignore : Field.Returns;
    }

    /// <summary>These periods, under each order of day and month that reads them all as different ones.</summary>
    public static List<(DateOrder Order, List<PeriodText?> Periods)> Readings(IReadOnlyList<string> texts)
    {
        var readings = Enum.GetValues<DateOrder>().Select(order => (order, Periods: texts.Select(text => PeriodText.Read(text, order)).ToList()));
        static int Span(List<PeriodText?> periods) => periods.Max(period => period?.Position) - periods.Min(period => period?.Position) ?? 0;

        // Read in the wrong order, a run of months falls into one month, or is spread over years.
        var best = readings.GroupBy(reading => (-reading.Periods.OfType<PeriodText>().Distinct().Count(), Span(reading.Periods))).MinBy(g => g.Key)!;
        return [.. best.DistinctBy(reading => string.Join(',', reading.Periods))];
    }

    private static PeriodText? PeriodOf(string heading) => PeriodText.Read(heading, DateOrder.DayFirst) ?? PeriodText.Read(heading, DateOrder.MonthFirst);

    private static bool AreConsecutive(List<string> texts) => Readings(texts).Exists(reading =>
        reading.Periods.Zip(reading.Periods.Skip(1)).All(pair => pair is ({ } before, { } after) && after.Follows(before)));
}
