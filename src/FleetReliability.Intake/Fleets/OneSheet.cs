using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.LifeTables;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Fleets;

/// <summary>A table with a row a unit, and a failure date on the rows of those that failed.</summary>
internal static class OneSheet
{
    private const int SerialsTried = 200;

    /// <summary>Settles by the values what the headings leave open.</summary>
    /// <param name="areListed">Whether any of these serials may be listed elsewhere.</param>
    public static Table Settle(Table table, Func<IReadOnlyList<string>, bool> areListed, Findings findings)
    {
        var failed = table[Field.Failed]!.Index;
        bool IsSurvivor(Sources.CellReader cells) =>
            cells[failed].IsEmpty || (cells.Text(failed) is var text && (Spelling.IsBlank(text) || DateText.IsPlaceholder(text)));

        // A service desk's export gives the date in service of each return, and knows nothing of the survivors.
        if (!table.Scan().Any(IsSurvivor) && table.Columns[0].Heading != Headings.SkippedUnit)
        {
            var isStated = table[Field.InService] is { } start && table.Layout.Stated.Contains(start.Index) && !table.Layout.Stated.Contains(failed);
            if (!isStated && areListed([.. table.Scan().Take(SerialsTried).Select(cells => cells.Text(table[Field.Serial]!.Index))]))
            {
                return table.As(Layout.Narrow(FileKind.Returns, table.Layout.Headings, table.Mapping));
            }

            findings.Note(
                NoteCodes.OnlyFailures,
                $"Every unit in {table.Name} has failed. If other units are still working, list them too: without "
                + "them, life comes out far too short.");
        }

        if (!table.Scan().Any(IsSurvivor))
        {
            return table;
        }

        if (table[Field.State] is { } state && !table.Distinct(state, 20).Exists(text => StateWords.Read(text) == LifeState.Failed))
        {
            table = table.With(state, Field.Attribute);
        }

        // What only failures have would raise a false alert as an attribute, and a cost that survivors have too is a price.
        var (open, cost) = (table.Columns.Where(c => c.Field == Field.Attribute && !table.Layout.Stated.Contains(c.Index)).ToList(), table[Field.Cost]);
        var isPrice = false;
        foreach (var cells in table.Scan().TakeWhile(_ => open.Count > 0 || (cost is not null && !isPrice)).Where(IsSurvivor))
        {
            open.RemoveAll(column => !cells[column.Index].IsEmpty);
            isPrice |= cost is not null && !table.Layout.Stated.Contains(cost.Index) && cells[cost.Index].ContainsAnyInRange((byte)'1', (byte)'9');
        }

        return table.As(table.Layout with
        {
            Fields = [.. table.Columns.Select(column => open.Contains(column) || (isPrice && column == cost) ? Field.Ignore : column.Field)],
        });
    }

    /// <summary>Null for a survivor, and for a row that is refused.</summary>
    public static ReturnRow? ReadReturn(Row row)
    {
        if (row.IsBlank(Field.Failed))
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
        if (read?.Quantity > 1)
        {
            row.Refuse(Field.Quantity, $"{row.Quoted(Field.Quantity)} could be the size of the lot or the number that failed. "
                + "Give lots and their returns as two tables.");
        }

        return row.IsSound ? read : null;
    }
}
