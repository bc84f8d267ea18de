using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Fleets;

/// <summary>Finds the columns that hold the units' own warranties. One of Gold or Yes stays an attribute.</summary>
internal static class WarrantyColumns
{
    /// <summary>Where two columns could hold the same, the layout gets a <see cref="Layout.Doubt"/>.</summary>
    public static Table Settle(Table table, Findings findings)
    {
        foreach (var column in Open(table).Where(column => WarrantyHeadings.HasOtherUnit(column.Heading)))
        {
            findings.Note(
                NoteCodes.WarrantyAttribute,
                $"{InputProblem.Quote(column.Heading)} in {table.Name} is kept as an attribute, and changes no unit's "
                    + "cover. Write a usage limit with the term, like 36m/36000, and an end under 'warranty_end'.");
        }

        table = Settle(table, Field.Warranty, findings);
        return Settle(table, Field.WarrantyEnd, findings);
    }

    /// <summary>Whether a column or an attribute of this name and these values is meant to give the cover.</summary>
    /// <remarks>One value suffices, even one that cannot be used, so that a slip cannot hide the others.</remarks>
    public static bool GivesCover(string heading, IEnumerable<string> values)
    {
        if (WarrantyHeadings.FieldOf(heading) is not { } field)
        {
            return false;
        }

        var monthsEach = WarrantyHeadings.MonthsEach(heading);
        var kinds = 0;
        var isEndless = true;
        foreach (var text in values.Where(text => text != "" && !Spelling.IsBlank(text)).Distinct())
        {
            if (field == Field.Warranty ? TermsText.IsMeant(text, monthsEach) : DateText.IsDate(text))
            {
                return true;
            }

            // Beside Limited or Standard, Unlimited is the name of a plan.
            isEndless &= field == Field.Warranty && TermsText.Read(text, monthsEach).Terms is not null;
            kinds++;
        }

        return kinds > 0 && isEndless;
    }

    private static Table Settle(Table table, Field field, Findings findings)
    {
        var holders = table.Columns.Where(column => column.Field.Cover() == field).ToList();
        if (holders is [] && !table.Mapping.Columns.Contains(new(field, "")))
        {
            var named = Open(table).Where(column => WarrantyHeadings.FieldOf(column.Heading) == field);
            holders = [.. named.Where(column => Holds(table, column, field, findings))];
            holders = holders.FindAll(column => Headings.Same(column.Heading, field.Name())) is [var exact]
                ? [exact]
                : holders;
        }

        return holders switch
        {
            [{ Field: Field.Attribute } only] => table.With(only, field),
            [var one, var other, ..] => table.As(table.Layout with
            {
                Doubt = $"Both {InputProblem.Quote(one.Heading)} and {InputProblem.Quote(other.Heading)} could be the "
                    + $"{field.Name()} column. Choose one: "
                    + $"--column \"{field.Name()}={InputProblem.Tame(one.Heading)}\".",
            }),
            _ => table,
        };
    }

    private static bool Holds(Table table, Column column, Field field, Findings findings)
    {
        var values = table.Scan().Select(cells => column.Pooled(cells[column.Index])).Where(text => text != "");
        if (GivesCover(column.Heading, values))
        {
            return true;
        }

        if (values.FirstOrDefault(text => !Spelling.IsBlank(text)) is { } example)
        {
            findings.Note(
                NoteCodes.WarrantyAttribute,
                $"{InputProblem.Quote(column.Heading)} in {table.Name} holds values such as "
                    + $"{InputProblem.Quote(example)}, and no {(field == Field.Warranty ? "term like 24m" : "date")}. "
                    + "It is kept as an attribute, and changes no unit's cover.");
        }

        return false;
    }

    private static IEnumerable<Column> Open(Table table) =>
        table.Columns.Where(column => column.Field == Field.Attribute && !table.Layout.Stated.Contains(column.Index));
}
