using FleetReliability.Intake.Claims;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.LifeTables;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Fleets;

/// <summary>A table with a row a unit, and a failure date on the rows of those that failed.</summary>
internal static class OneSheet
{
    private const int SerialsTried = 200;

    /// <summary>Settles by the values what the headings leave open.</summary>
    /// <param name="areListed">Whether any of these serials may be listed elsewhere.</param>
    /// <param name="areSoldByMonth">Whether the units may be known only as counts by month.</param>
    public static Table Settle(Table table, Func<IReadOnlyList<string>, bool> areListed, bool areSoldByMonth, Findings findings)
    {
        var isSurvivor = SurvivorTest(table);
        if (table.Scan().Any(isSurvivor))
        {
            return ClaimColumns.Settle(WithSurvivors(table, isSurvivor), hasSurvivors: true, findings);
        }

        // A service desk's export gives the date in service of each return, and knows nothing of the survivors.
        if (table.Columns[0].Heading != Headings.SkippedUnit)
        {
            var isStated = table[Field.InService] is { } start && !table.IsOpen(start) && table[Field.Failed] is { } failed && table.IsOpen(failed);
            var isSale = areSoldByMonth && table[Field.InService] is not null;
            if (table[Field.End] is null && (isSale
                || (!isStated && areListed([.. table.Scan().Take(SerialsTried).Select(cells => cells.Text(table[Field.Serial]!.Index))]))))
            {
                var returns = table.As(Layout.Narrow(FileKind.Returns, table.Layout.Headings, table.Mapping));
                return ClaimColumns.Settle(isSale ? returns.With(table[Field.InService]!, Field.InService) : returns, hasSurvivors: false, findings);
            }

            findings.Note(
                NoteCodes.OnlyFailures,
                $"Every unit in {table.Name} has failed. If other units are still working, list them too: without "
                + "them, life comes out far too short.");
        }

        return ClaimColumns.Settle(WithoutIdleState(table), hasSurvivors: false, findings);
    }

    /// <summary>Null for a survivor, and for a row that is refused.</summary>
    public static ReturnRow? ReadReturn(Row row)
    {
        if (row.Has(Field.End) && !EndDates.HasFailed(row))
        {
            return null;
        }

        if (!row.Has(Field.End) && row.IsBlank(Field.Failed))
        {
            row.Date(Field.Failed);
            Field? sign = !row.IsBlank(Field.Mechanism) && StateWords.Read(row.Cell(Field.Mechanism)!) != LifeState.Suspended
                    && !StateWords.MarksSurvivor(row.Cell(Field.Mechanism)!) ? Field.Mechanism
                : !row.IsBlank(Field.Claim) ? Field.Claim
                : !row.IsBlank(Field.Reported) ? Field.Reported
                : row.Cell(Field.State) is { } state && StateWords.Read(state) == LifeState.Failed ? Field.State
                : null;
            if (sign is { } field)
            {
                row.Refuse(field, $"{row.Quoted(field)} tells of a failure, but the row has no failure date. Give the date, or clear this cell.");
            }

            return null;
        }

        var read = ReturnRow.Read(row);
        if (read?.Quantity > 1 && !(row.Has(Field.End) && !row.Has(Field.Serial)))
        {
            row.Refuse(Field.Quantity, $"{row.Quoted(Field.Quantity)} could be the size of the lot or the number that failed. "
                + "Give lots and their returns as two tables.");
        }

        return row.IsSound ? read : null;
    }

    private static Func<CellReader, bool> SurvivorTest(Table table)
    {
        if (table[Field.End] is not null)
        {
            return cells => !table.Layout.FailureMarks.Contains(cells.Text(table[Field.State]!.Index));
        }

        var failed = table[Field.Failed]!.Index;
        return cells => cells[failed].IsEmpty || (cells.Text(failed) is var text && (Spelling.IsBlank(text) || DateText.IsPlaceholder(text)));
    }

    private static Table WithoutIdleState(Table table) =>
        table[Field.State] is { } state && table[Field.End] is null && table.Distinct(state, 20) is var values
        && (!values.Exists(text => StateWords.Read(text) == LifeState.Failed) || values.Exists(text => ClaimStatuses.Counts(text) == false))
            ? table.With(state, Field.Attribute)
            : table;

    // What only failures have would raise a false alert as a unit's attribute, and a cost that survivors have too is a price.
    private static Table WithSurvivors(Table found, Func<CellReader, bool> isSurvivor)
    {
        var table = WithoutIdleState(found);
        var ofReturns = table.Holding(Field.Attribute).Where(table.IsOpen).ToList();
        var rejecting = ofReturns.FindAll(column => ClaimHeadings.IsStatus(column.Heading)
            && table.Scan().Any(cells => !isSurvivor(cells) && ClaimStatuses.Counts(cells.Text(column.Index)) == false));
        var ofMoney = ofReturns.Where(column => ClaimHeadings.MoneyOf(column.Heading) is not null).ToHashSet();
        var (cost, isPrice) = (table[Field.Cost], false);
        foreach (var cells in table.Scan().TakeWhile(_ => ofReturns.Count > 0 || (cost is not null && !isPrice)).Where(isSurvivor))
        {
            bool HasAmount(Column column) => cells[column.Index].ContainsAnyInRange((byte)'1', (byte)'9');

            ofReturns.RemoveAll(column => ofMoney.Contains(column) ? HasAmount(column) : !cells[column.Index].IsEmpty);
            isPrice |= cost is not null && table.IsOpen(cost) && HasAmount(cost);
        }

        return table.With(ofReturns.Union(rejecting), Field.ReturnAttribute).With(isPrice ? [cost!] : [], Field.Ignore);
    }
}
