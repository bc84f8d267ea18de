namespace FleetReliability.Intake.Writing;

/// <summary>A table to be written to a file.</summary>
/// <param name="Name">For a workbook's tab.</param>
/// <param name="Rows">A cell is text, a number, a <see cref="DateOnly"/> or null. A decimal is money. A workbook also takes a formula.</param>
internal sealed record OutputTable(string Name, IReadOnlyList<string> Headings, IEnumerable<IReadOnlyList<object?>> Rows)
{
    /// <summary>Of a workbook's first columns, in characters. The others fit their headings.</summary>
    public IReadOnlyList<int> Widths { get; init; } = [];
}

/// <summary>A workbook's cell that is worked out when it is opened. No user's text is ever part of one.</summary>
/// <param name="Value">What it comes to, for programs that do not calculate. A decimal is money.</param>
internal sealed record CellFormula(string Text, object Value)
{
    public bool IsTotal { get; init; }
}

internal enum FileFormat
{
    Csv,
    Xlsx,
}

internal static class FileFormats
{
    /// <summary>By the extension. Null for any other.</summary>
    public static FileFormat? Of(string fileName) => Path.GetExtension(fileName).ToLowerInvariant() switch
    {
        ".csv" => FileFormat.Csv,
        ".xlsx" => FileFormat.Xlsx,
        _ => null,
    };

    public static string MediaType(this FileFormat format) =>
        format == FileFormat.Csv ? "text/csv; charset=utf-8" : "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
}
