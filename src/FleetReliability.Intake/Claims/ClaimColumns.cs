using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Claims;

/// <summary>Settles by their values the columns of a table of claims: status, date of payment, lines and costs.</summary>
internal static class ClaimColumns
{
    /// <summary>Where the user must choose, the layout gets a <see cref="Layout.Doubt"/>.</summary>
    /// <param name="hasSurvivors">Whether some rows are units that have not failed, so that its attributes are the units'.</param>
    public static Table Settle(Table table, bool hasSurvivors, Findings findings)
    {
        List<Column> Open() =>
        [
            .. table.Columns.Where(column => table.IsOpen(column)
                && (column.Field == Field.ReturnAttribute || (column.Field == Field.Attribute && !hasSurvivors))),
        ];

        var isPlain = Open() is [] && !table.Layout.Has(Field.CostPart) && table[Field.Line] is null
            && !(table[Field.Cost] is { } cost && ClaimHeadings.IsPaid(cost.Heading));
        if (isPlain && table.Mapping.ClaimLines is null)
        {
            return table;
        }

        var sample = new ClaimSample(table);
        table = SettlePaid(table, sample, Open());
        table = SettleStatus(table, sample, Open());
        table = Take(table, Field.Line, Open().Find(column => ClaimHeadings.IsLine(column.Heading) && sample.Mostly(column, TableFinder.IsAge)));
        table = Take(table, Field.LineType, Open().Find(column => ClaimHeadings.IsLineType(column.Heading)
            || (Headings.Words(column.Heading) is ["type" or "category"] && sample.Values(column).Exists(ClaimHeadings.NamesWork))));
        table = SettleQuantity(table, sample, findings);
        table = CostColumns.Settle(table, sample, Open(), findings);
        return WithoutLongTexts(table, findings);
    }

    private static Table Take(Table table, Field field, Column? column) =>
        column is null || table[field] is not null || table.Mapping.Columns.Contains(new(field, "")) ? table : table.With(column, field);

    // "Paid" may hold a date, an amount, or yes and no. A spreadsheet's day numbers have five digits, and few claims do.
    private static Table SettlePaid(Table table, ClaimSample sample, List<Column> open)
    {
        if (table[Field.Cost] is { } cost && table.IsOpen(cost) && ClaimHeadings.IsPaid(cost.Heading)
            && sample.Mostly(cost, text => IsDay(text) || !TableFinder.IsAge(text)))
        {
            table = table.With(cost, Field.ReturnAttribute);
            open = [cost, .. open];
        }

        return Take(table, Field.Paid, open.Find(column => ClaimHeadings.IsPaid(column.Heading) && sample.Mostly(column, IsDay)));
    }

    private static bool IsDay(string text) =>
        DateText.IsDate(text) && !DateText.Read(text).IsMonth && (!TableFinder.IsAge(text) || text is ['4', _, _, _, _] or ['2', '0', _, _, _, _, _, _]);

    // A rejection under any heading must not count as a failure.
    private static Table SettleStatus(Table table, ClaimSample sample, List<Column> open)
    {
        var rejecting = open.FindAll(column => sample.Values(column) is var values && values.Count <= 2 * Limits.StatusWords
            && values.Exists(text => ClaimStatuses.Counts(ClaimStatuses.Under(column.Heading, text)) == false));
        var named = open.FindAll(column => ClaimHeadings.IsStatus(column.Heading));
        if (table[Field.Status] is not null || table.Mapping.Columns.Contains(new(Field.Status, "")))
        {
            return table;
        }

        return (rejecting is [] ? named : rejecting) switch
        {
            [var one, var other, ..] when rejecting is not [] => table.Asking(
                $"Both {InputProblem.Quote(one.Heading)} and {InputProblem.Quote(other.Heading)} could be the status column. "
                + $"Choose one: --column \"status={InputProblem.Tame(one.Heading)}\"."),
            [var first, ..] => table.With(first, Field.Status),
            _ => table,
        };
    }

    // On a line, a quantity is of parts or of hours unless all the lines of each claim agree on it.
    private static Table SettleQuantity(Table table, ClaimSample sample, Findings findings)
    {
        var hasLines = sample.LongClaims.Count > 0 || (table[Field.Line] ?? table[Field.LineType]) is not null;
        if (!hasLines || table[Field.Quantity] is not { } quantity || !table.IsOpen(quantity)
            || !(sample.VariesWithinClaims(quantity, blanksDiffer: table[Field.LineType] is not null)
                || sample.Values(quantity).Exists(text => text[0] is '-' or '(' or '0' || text.Any(".,".Contains))))
        {
            return table;
        }

        findings.Note(
            NoteCodes.ClaimLines,
            $"{InputProblem.Quote(quantity.Heading)} in {table.Name} counts what each line is for, and no units. Each claim is one failure.");
        return table.With(quantity, Field.ReturnAttribute);
    }

    private static Table WithoutLongTexts(Table table, Findings findings)
    {
        var kept = table.Holding(Field.ReturnAttribute).Where(table.IsOpen).ToList();
        var overlong = new List<Column>();
        foreach (var cells in kept is [] ? [] : table.Scan())
        {
            overlong.AddRange(kept.Where(column => cells[column.Index].Length > Limits.TextLength && !overlong.Contains(column)));
        }

        overlong.ForEach(column => findings.Note(
            NoteCodes.UnreadCells,
            $"{InputProblem.Quote(column.Heading)} in {table.Name} is not kept, since a cell of it is longer than {Limits.TextLength:N0} characters."));
        return table.With(overlong, Field.Ignore);
    }
}
