namespace FleetReliability.Reports.Content;

internal sealed record Column(string Heading, bool IsNumeric = true);

/// <param name="Colour">The colour of the row's mechanism in the charts.</param>
internal sealed record TableRow(IReadOnlyList<string> Cells, string? Colour = null, bool IsTotal = false)
{
    /// <summary>Whether it stands for several things, so that its first cell names none of them.</summary>
    public bool IsGroup { get; init; }

    /// <summary>Where its first cell leads, on a page.</summary>
    public string? Link { get; init; }

    /// <summary>A link that a page shows at the end of the row.</summary>
    public (string Text, string Address)? Action { get; init; }
}

/// <summary>A table whose figures are already worded, for page, PDF and terminal. Public only so that a Razor component can take it.</summary>
public sealed class TextTable
{
    /// <summary>Leaves out each column that <paramref name="columns"/> gives as null.</summary>
    internal TextTable(string name, IReadOnlyList<Column?> columns, IEnumerable<TableRow> rows)
    {
        (Name, Columns) = (name, [.. columns.OfType<Column>()]);
        Rows = [.. rows.Select(row => row with { Cells = [.. row.Cells.Where((_, index) => columns[index] is not null)] })];
    }

    internal string Name { get; }

    internal IReadOnlyList<Column> Columns { get; }

    internal IReadOnlyList<TableRow> Rows { get; }

    /// <summary>How to read it.</summary>
    internal string Caption { get; init; } = "";

    /// <summary>The same with a link on each row but a total or a group, made from its first cell.</summary>
    internal TextTable Linked(Func<string, string> address)
    {
        TableRow WithLink(TableRow row) =>
            row.IsTotal || row.IsGroup || row.Cells[0] == "" ? row : row with { Link = address(row.Cells[0]) };

        return new(Name, Columns, Rows.Select(WithLink)) { Caption = Caption };
    }
}
