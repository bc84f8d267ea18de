using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Fleets;

/// <summary>Finds the columns that hold the units' own warranties. One that holds Gold or Yes stays an attribute.</summary>
internal static class WarrantyColumns
{
    /// <exception cref="InputException">Two columns could hold the same field.</exception>
    public static Table Settle(Table table, Findings findings)
    {
        foreach (var field in (ReadOnlySpan<Field>)[Field.Warranty, Field.WarrantyEnd])
        {
            if (table[field] is null && !table.Mapping.Columns.Contains(new(field, "")))
            {
                table = Settle(table, field, findings);
            }
        }

        return table;
    }

    /// <summary>Whether a value under this heading is meant as the field, even if it cannot be used.</summary>
    public static bool IsMeant(Field field, string heading, string text)
    {
        if (field == Field.Warranty)
        {
            // A bare 0 or 1 is a flag. Any other number is a length, even where its unit is not known.
            var monthsEach = WarrantyHeadings.MonthsEach(heading) ?? (text is "0" or "1" ? null : 1);
            return TermsText.IsMeant(text, monthsEach);
        }

        var date = DateText.Read(text);
        return !DateText.IsPlaceholder(text) && (date.DayFirst ?? date.MonthFirst ?? date.YearFirst) is not null;
    }

    private static Table Settle(Table table, Field field, Findings findings)
    {
        var holders = new List<Column>();
        foreach (var column in table.Columns.Where(column => IsOpen(table, column, field)))
        {
            var values = table.Scan().Select(cells => column.Pooled(cells[column.Index])).Where(text => text != "");
            if (values.Distinct().Any(text => IsMeant(field, column.Heading, text)))
            {
                holders.Add(column);
            }
            else if (values.FirstOrDefault() is { } example)
            {
                findings.Note(
                    NoteCodes.WarrantyAttribute,
                    $"{InputProblem.Quote(column.Heading)} in {table.Name} holds values such as "
                        + $"{InputProblem.Quote(example)} and no {(field == Field.Warranty ? "term like 24m" : "date")}. "
                        + "It is kept as an attribute, and changes no unit's cover.");
            }
        }

        return holders switch
        {
            [] => table,
            [var only] => table.With(only, field),
            [var one, var other, ..] => throw new InputException(
                table.HeadingLine,
                null,
                $"Both {InputProblem.Quote(one.Heading)} and {InputProblem.Quote(other.Heading)} could be the "
                    + $"{field.Name()} column. Choose one: --column \"{field.Name()}={InputProblem.Tame(one.Heading)}\"."),
        };
    }

    private static bool IsOpen(Table table, Column column, Field field) =>
        column.Field == Field.Attribute
        && !table.Layout.Stated.Contains(column.Index)
        && WarrantyHeadings.FieldOf(column.Heading) == field;
}
