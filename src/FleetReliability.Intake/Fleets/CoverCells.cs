using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>Reads each row's own warranty, except for a product that the store has it as an attribute of.</summary>
internal sealed class CoverCells
{
    private readonly Column[] columns;
    private readonly string[] names;
    private readonly Func<string?, string, bool>?[] isAttribute;
    private readonly Findings findings;
    private OwnTerms own;

    /// <param name="isStoredAsAttribute">By the row's product, if it names one, and the attribute's name.</param>
    public CoverCells(Table table, Func<string?, string, bool> isStoredAsAttribute, Findings findings)
    {
        // What the user has said of a column settles it, and so does a second column that holds the attribute.
        bool IsSettled(Column column) => table.Layout.Stated.Contains(column.Index)
            || table.Columns.Any(other => other.Field == Field.Attribute && NameOf(other) == NameOf(column));

        columns = [.. table.Columns.Where(column => column.Field.Cover() is not null)];
        names = Array.ConvertAll(columns, NameOf);
        isAttribute = Array.ConvertAll(columns, column => IsSettled(column) ? null : isStoredAsAttribute);
        this.findings = findings;
    }

    /// <summary>The names that its columns have as attributes.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>Those of the columns that gave the last row its cover.</summary>
    public string[] GivenNames() => !own.AreGiven ? [] : [.. names.Where((_, index) => IsGiven(columns[index]))];

    /// <param name="traits">
    /// One for each of the <see cref="Names"/>. Those that stay attributes get their values.
    /// </param>
    public OwnTerms Read(Row row, string? product, Span<UnitTrait> traits)
    {
        own = default;
        for (var index = 0; index < columns.Length; index++)
        {
            var column = columns[index];
            traits[index] = new UnitTrait(names[index], "");
            if (isAttribute[index]?.Invoke(product, names[index]) == true)
            {
                traits[index] = new UnitTrait(names[index], row.Text(column) ?? "");
                NoteKept(column, row);
            }
            else if (column.Field == Field.WarrantyEnd)
            {
                own = own with { LastDay = row.Date(Field.WarrantyEnd) };
            }
            else
            {
                own = own with { Warranty = row.Terms(column) };
            }
        }

        return own;
    }

    private static string NameOf(Column column) => Headings.AttributeName(column.Heading);

    private bool IsGiven(Column column) =>
        column.Field == Field.WarrantyEnd ? own.LastDay is not null : own.Warranty is not null;

    private void NoteKept(Column column, Row row)
    {
        column.Forms.Add("an attribute where it is stored as one");
        findings.Note(
            NoteCodes.WarrantyAttribute,
            "A warranty that is stored as an attribute stays one, and changes no unit's cover, until the offer on the "
                + "product's Data page is accepted",
            row.Place);
    }
}
