namespace FleetReliability.Intake.Writing;

/// <summary>A table to be written to a file.</summary>
/// <param name="Name">For a workbook's tab.</param>
/// <param name="Rows">A cell is text, a number, a <see cref="DateOnly"/> or null.</param>
internal sealed record OutputTable(string Name, IReadOnlyList<string> Headings, IEnumerable<IReadOnlyList<object?>> Rows);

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
