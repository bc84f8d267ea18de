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
    public const int StrongEvidence = 3;

    private readonly Dictionary<Column, DateOrder> orders = [];
    private readonly Dictionary<Column, DecimalMark> marks = [];
    private Dictionary<Column, ColumnEvidence>? survey;

    /// <summary>The one order that the table's dates have needed, if any.</summary>
    public DateOrder? Order => orders.Values.Distinct().ToList() is [var only] ? only : null;

    /// <summary>The one decimal mark that its numbers have shown or needed, if it is not the usual one.</summary>
    public DecimalMark? Mark => table.Columns.Any(column => column.Forms.Contains(Row.DecimalComma)) ? DecimalMark.Comma : null;

    private Dictionary<Column, ColumnEvidence> Survey => survey ??= Gather();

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

    private Dictionary<Column, ColumnEvidence> Gather()
    {
        var found = table.Columns.Where(column => column.Field.IsDate() || column.Field.IsNumber()).ToDictionary(column => column, _ => new ColumnEvidence());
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
}
