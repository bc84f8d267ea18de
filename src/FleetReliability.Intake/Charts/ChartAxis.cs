using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Charts;

/// <summary>The periods of a chart's rows or of its columns, in the form that most of them have.</summary>
/// <param name="Months">The length of each. Null for numbers that do not say what they count.</param>
/// <param name="Positions">As a <see cref="PeriodText"/> has them. Null for a text in another form.</param>
internal sealed record ChartAxis(PeriodForm Form, int? Months, IReadOnlyList<int?> Positions)
{
    public int? First => Positions.FirstOrDefault(position => position is not null);

    /// <exception cref="InputException">The order of day and month is open.</exception>
    public static ChartAxis Of(Table table, IReadOnlyList<string> texts)
    {
        var periods = ChartColumns.Readings(texts) switch
        {
            [var only] => only.Periods,
            var several when several.Exists(reading => reading.Order == table.Mapping.DateOrder) =>
                several.Find(reading => reading.Order == table.Mapping.DateOrder).Periods,
            _ => throw new InputException(table.HeadingLine, null,
                $"The month {InputProblem.Quote(texts[0])} can be read in more than one order. Give --date-order dmy, mdy or ymd."),
        };
        return Of(periods);
    }

    /// <summary>Rows that have no period of their own follow one another.</summary>
    public static ChartAxis InTurn(int rows) => new(PeriodForm.Numbered, null, [.. Enumerable.Range(1, rows).Select(number => (int?)number)]);

    public static DateOnly Start(int monthNumber) => new(monthNumber / 12, (monthNumber % 12) + 1, 1);

    /// <summary>The same, where Q1 to Q4 name the quarters of a year.</summary>
    public ChartAxis WithQuartersNamed()
    {
        List<PeriodText?> named = [.. Positions.Select(at => at is null ? null : new PeriodText(Form, at.Value, Months).AsQuarterOfYear())];
        return First is not null && named.Count(period => period is not null) == Positions.Count(at => at is not null) ? Of(named) : this;
    }

    /// <summary>The month number at which each period starts.</summary>
    /// <param name="first">That of the first, where the axis does not give it.</param>
    public List<int?> Starts(int first, int months)
    {
        var (starts, last) = (new List<int?>(), first);
        foreach (var position in Positions)
        {
            var start = position is not { } at ? (int?)null : Form switch
            {
                PeriodForm.Dated => at,
                PeriodForm.WithoutYear => last + ((at - (last % 12) + 12) % 12),
                _ => first + (months * (at - First!.Value)),
            };
            starts.Add(start);
            last = start ?? last;
        }

        return starts;
    }

    private static ChartAxis Of(List<PeriodText?> periods)
    {
        var (form, months) = periods.OfType<PeriodText>().CountBy(period => (period.Form, period.Months))
            .OrderByDescending(kind => kind.Value).Select(kind => kind.Key).DefaultIfEmpty((PeriodForm.Dated, 1)).First();
        return new(form, months, periods.ConvertAll(period => (period?.Form, period?.Months) == (form, months) ? period?.Position : null));
    }
}
