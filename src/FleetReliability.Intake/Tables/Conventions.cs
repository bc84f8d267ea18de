using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Tables;

/// <summary>
/// Settles 01/02/2024 and 1.234 by the whole column, then by the user's word, then by the table's other columns. The table is surveyed
/// only when such a value comes up, so a clean file is read once.
/// </summary>
internal sealed class Conventions(Table table)
{
    // This many values of one order, with none of another, outweigh an option that was meant for another file.
    private const int StrongEvidence = 3;

    private readonly Dictionary<Column, DateOrder> orders = [];
    private readonly Dictionary<Column, DecimalMark> marks = [];
    private Dictionary<Column, Evidence>? survey;

    private Dictionary<Column, Evidence> Survey => survey ??= Gather();

    /// <exception cref="InputException">Nothing settles it.</exception>
    public DateOrder OrderOf(Column column) => orders.TryGetValue(column, out var order) ? order : orders[column] = DecideOrder(column);

    /// <exception cref="InputException">Nothing settles it.</exception>
    public DecimalMark MarkOf(Column column) => marks.TryGetValue(column, out var mark) ? mark : marks[column] = DecideMark(column);

    private static string Cite(Sighting seen) => $"{InputProblem.Quote(seen.Text)} on line {seen.Line}";

    private DateOrder DecideOrder(Column column)
    {
        var own = Survey[column];
        if (own is { TypedDates: >= StrongEvidence, LatestTypedDay: <= 12, Doubtful: null, Orders.Count: 1 } && table.Mapping.DateOrder is null)
        {
            throw new InputException(new Place(table.Name, own.Orders.Single().Value.Line), column.Heading,
                $"{InputProblem.Quote(own.Orders.Single().Value.Text)} is text, while every date up to the 12th was converted. A spreadsheet has "
                + "probably swapped their days and months. Use the original export, or give --date-order if they are right.");
        }

        var others = Survey.Values.SelectMany(evidence => evidence.Orders.Keys).Distinct().ToList();
        return (own.Orders.ToList(), table.Mapping.DateOrder) switch
        {
            (_, DateOrder.YearFirst) when own.Years[(int)DateOrder.YearFirst].Count > 0 => DateOrder.YearFirst,
            ([var only], _) when only.Value.Count >= StrongEvidence && !own.MayBeYearFirst(only.Key) => only.Key,
            (_, { } stated and not DateOrder.YearFirst) => stated,
            ([var only], _) when !own.MayBeYearFirst(only.Key) => only.Key,
            ([var one, var other, ..], _) => throw Unsettled(column, one.Value, $"and {Cite(other.Value)} put the day in different places"),
            ([var only], _) => throw Unsettled(column, only.Value, "could start with its day or with its year"),
            _ when own.Doubtful is null => DateOrder.DayFirst,
            _ when others is [var shared] && !own.MayBeYearFirst(shared) => shared,
            _ => throw Unsettled(column, own.Doubtful, "can be read day first or month first, and so can every date in the column"),
        };
    }

    private InputException Unsettled(Column column, Sighting seen, string why) => new(
        new Place(table.Name, seen.Line), column.Heading, $"{InputProblem.Quote(seen.Text)} {why}. Give --date-order dmy, mdy or ymd.");

    private DecimalMark DecideMark(Column column)
    {
        var (own, sheet) = (Survey[column], table.Start.Sheet);
        var others = Survey.Values.SelectMany(evidence => evidence.Marks.Keys).Distinct().ToList();
        var doubtful = own.Doubtful!;

        // Where commas separate the cells, they are not decimal marks; and a whole number has no fraction but zeros.
        var hasPoints = sheet.Separator == ',' || (sheet.Separator == TextCells.NoSeparator && !doubtful.Text.Contains(','));
        return (own.Marks.ToList(), table.Mapping.DecimalMark) switch
        {
            ([var only], var stated) when stated is null || only.Value.Count >= StrongEvidence => only.Key,
            (_, { } stated) => stated,
            ([], _) when others is [var shared] => shared,
            ([], _) when hasPoints => DecimalMark.Point,
            ([], _) when column.Field.IsCount() && own.WholeOnlyWith is { } whole => whole,
            (var both, _) => throw new InputException(new Place(table.Name, doubtful.Line), column.Heading,
                $"The mark in {InputProblem.Quote(doubtful.Text)} could stand before decimals or between thousands"
                + $"{(both is [var one, var other] ? $", since the column has both {Cite(one.Value)} and {Cite(other.Value)}" : "")}. "
                + "Give --decimal point or --decimal comma."),
        };
    }

    private Dictionary<Column, Evidence> Gather()
    {
        var found = table.Columns.Where(column => column.Field.IsDate() || column.Field.IsNumber()).ToDictionary(column => column, _ => new Evidence());
        foreach (var cells in table.Scan())
        {
            foreach (var (column, evidence) in found)
            {
                if (!cells[column.Index].IsEmpty)
                {
                    evidence.Weigh(column, cells);
                }
            }
        }

        return found;
    }

    private sealed record Sighting(string Text, long Line)
    {
        public long Count { get; set; } = 1;
    }

    private sealed class Evidence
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
                && (!hasPoint || Marks.GetValueOrDefault(DecimalMark.Point)?.Count >= StrongEvidence)))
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
}
