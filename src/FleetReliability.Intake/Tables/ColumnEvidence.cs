using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Tables;

internal sealed record Sighting(string Text, long Line)
{
    public long Count { get; set; } = 1;
}

/// <summary>What a column's values show of the order of its dates, or of its decimal mark.</summary>
internal sealed class ColumnEvidence
{
    private readonly Dictionary<string, DateText> dates = [];

    /// <summary>The first value that fits only this order.</summary>
    public Dictionary<DateOrder, Sighting> Orders { get; } = [];

    public Dictionary<DecimalMark, Sighting> Marks { get; } = [];

    /// <summary>The first value that fits two readings.</summary>
    public Sighting? Doubtful { get; private set; }

    /// <summary>The years under each order.</summary>
    public HashSet<int>[] Years { get; } = [[], [], []];

    public DecimalMark? WholeOnlyWith { get; private set; }

    public int TypedDates { get; private set; }

    public int LatestTypedDay { get; private set; }

    // Read the wrong way round, 24-01-15 and its like scatter over the years, since days vary more than years do.
    public bool MayBeYearFirst(DateOrder order) =>
        Years[(int)DateOrder.YearFirst] is { Count: > 0 } years && !years.Contains(0) && Spread(years) < Spread(Years[(int)order]);

    public void Weigh(Column column, CellReader cells)
    {
        var cell = cells[column.Index];
        if (DateText.TryReadIso(cell, out var typed))
        {
            (TypedDates, LatestTypedDay) = (TypedDates + (cells.IsTyped(column.Index) ? 1 : 0), Math.Max(LatestTypedDay, typed.Day));
        }
        else if (column.Field.IsDate())
        {
            WeighDate(column.Pooled(cell), cells.Line);
        }
        else if (cells.IsTyped(column.Index) || (NumberText.TryReadPlain(cell, out _, out var hasPoint)
            && (!hasPoint || Marks.GetValueOrDefault(DecimalMark.Point)?.Count >= Conventions.StrongEvidence)))
        {
            return;
        }
        else
        {
            WeighNumber(column.Pooled(cell), cells.Line);
        }
    }

    private static int Spread(HashSet<int> years) =>
        years.Where(year => year > 0).DefaultIfEmpty().Max() - years.Where(year => year > 0).DefaultIfEmpty().Min();

    private static void Count<T>(Dictionary<T, Sighting> seen, T key, string text, long line)
        where T : notnull
    {
        if (!seen.TryAdd(key, new Sighting(text, line)))
        {
            seen[key].Count++;
        }
    }

    private void WeighDate(string text, long line)
    {
        if (!dates.TryGetValue(text, out var date) && (date = DateText.IsPlaceholder(text) ? default : DateText.Read(text)) is var _
            && dates.Count < 1 << 16)
        {
            dates[text] = date;
        }

        if (!date.NeedsOrder || (date.DayFirst ?? date.MonthFirst ?? date.YearFirst) is null)
        {
            return;
        }

        foreach (var order in Enum.GetValues<DateOrder>().Where(order => order != DateOrder.YearFirst || date.YearFirst is not null || Years[2].Count > 0))
        {
            Years[(int)order].Add(date[order]?.Year ?? 0);
        }

        if ((date.DayFirst is null) != (date.MonthFirst is null))
        {
            Count(Orders, date.DayFirst is null ? DateOrder.MonthFirst : DateOrder.DayFirst, text, line);
        }
        else if (date.DayFirst != date.MonthFirst || date.DayFirst is null)
        {
            Doubtful ??= new Sighting(text, line);
        }
    }

    private void WeighNumber(string text, long line)
    {
        var number = NumberText.Read(text.TrimEnd('+').TrimStart('>'));
        if (number.Mark is { } mark)
        {
            Count(Marks, mark, text, line);
        }
        else if (number.IsAmbiguous)
        {
            Doubtful ??= new Sighting(text, line);
            WholeOnlyWith ??= !double.IsInteger(number.WithPoint!.Value) ? DecimalMark.Comma
                : !double.IsInteger(number.WithComma!.Value) ? DecimalMark.Point
                : null;
        }
    }
}
