using System.Globalization;
using System.Text.RegularExpressions;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Layouts;

/// <summary>The headings of a Nevada chart: two free ones, then calendar months or months in service.</summary>
internal static partial class ChartColumns
{
    private const int OldestAge = 600;

    /// <summary>Null if the headings are not those of a chart.</summary>
    public static Layout? Find(IReadOnlyList<string> headings)
    {
        var periods = headings.Index().Where(column => IsPeriod(column.Item)).ToList();
        if (periods is not [{ Index: >= 2 and <= 4 } first, ..] || periods.Count < headings.Count(heading => heading != "") - first.Index - 4)
        {
            return null;
        }

        var lead = headings.Take(first.Index).Select(Headings.Words).ToList();
        var count = lead.FindLastIndex(words => FleetHeadings.Rank(Field.Quantity, words) is not null
            || words is ["shipped" or "sold" or "sales" or "shipments" or "volume" or "produced"]);
        var month = lead.FindIndex(words => words.Any(word => word is "month" or "date" or "period"));
        (month, count) = first.Index == 2 ? (count == 0 || month == 1 ? (1, 0) : (0, 1)) : (month, count);

        // One month alone could as well be the last cell of a row of data.
        if (month < 0 || count < 0 || month == count || lead.Exists(words => FleetHeadings.Rank(Field.Serial, words) == 1))
        {
            return null;
        }

        var gap = periods.Zip(periods.Skip(1)).Where((_, k) => !AreConsecutive([.. periods.Take(k + 2).TakeLast(3).Select(p => p.Item)])).Take(1).ToList();
        return new Layout(FileKind.NevadaChart, headings, [.. headings.Select(FieldOf)])
        {
            Doubt = gap is [var (before, after)]
                ? $"{InputProblem.Quote(after.Item)} does not follow {InputProblem.Quote(before.Item)}. Give a Nevada chart every month, in order."
                : headings.Take(periods[^1].Index).Skip(first.Index).Concat(headings.Skip(periods[^1].Index + 1).Take(1))
                    .FirstOrDefault(heading => !IsPeriod(heading) && heading.Any(char.IsAsciiDigit) && !heading.Contains("otal")) is { } odd
                ? $"{InputProblem.Quote(odd)} is not a month. Write it like 2025-03 or Mar 2025, or remove the column."
                : null,
        };

        Field FieldOf(string heading, int index) =>
            index == month ? Field.InService : index == count ? Field.Quantity : IsPeriod(heading) ? Field.Returns : Field.Ignore;
    }

    /// <summary>3, M3, Month 3 or 3 MIS.</summary>
    public static int? Age(string heading) =>
        AgeForm().Match(heading) is { Success: true } match
            && int.Parse(match.Groups["age"].ValueSpan, CultureInfo.InvariantCulture) is <= OldestAge and var age
            ? age
            : null;

    /// <summary>The first days of these months, under each order of day and month that reads them all as different months.</summary>
    public static List<(DateOrder Order, List<DateOnly?> Months)> Months(IReadOnlyList<string> texts)
    {
        var dates = texts.Select(DateText.Read).ToList();
        var readings = Enum.GetValues<DateOrder>()
            .Select(order => (order, Months: dates.ConvertAll(date => date[order] is { } day ? day.AddDays(1 - day.Day) : (DateOnly?)null))).ToList();
        int Span(List<DateOnly?> months) => months.Max()?.DayNumber - months.Min()?.DayNumber ?? 0;

        // Read in the wrong order, a run of months falls into one month, or is spread over years.
        var best = readings.GroupBy(reading => (-reading.Months.OfType<DateOnly>().Distinct().Count(), Span(reading.Months) / 20)).MinBy(g => g.Key)!;
        return [.. best.DistinctBy(reading => string.Join(',', reading.Months))];
    }

    private static bool IsPeriod(string heading) =>
        Age(heading) is not null || (heading.Any(char.IsAsciiDigit) && DateText.Read(heading) is var date && (date.DayFirst ?? date.MonthFirst) is not null);

    private static bool AreConsecutive(List<string> periods) => periods.TrueForAll(period => Age(period) is not null)
        ? periods.Index().All(period => Age(period.Item) == Age(periods[0]) + period.Index)
        : Months(periods).Exists(reading => reading.Months[0] is { } first && reading.Months.Index().All(month => month.Item == first.AddMonths(month.Index)));

    [GeneratedRegex(@"^((m|mis|mo|month|age|period)[ _.]?(?<age>[0-9]{1,3})|(?<age>[0-9]{1,3})(\.0)? ?(m|mis|mo|months?)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex AgeForm();
}
