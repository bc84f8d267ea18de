using FleetReliability.Reports.Content;
using FleetReliability.Store.Entities;

namespace FleetReliability.Jobs;

/// <summary>The list of past imports, for the page and the terminal.</summary>
internal static class ImportHistory
{
    /// <param name="detailsAddress">On a page, where each row leads.</param>
    public static TextTable Table(IEnumerable<Import> imports, Func<Import, string>? detailsAddress = null) => new(
        "Imports",
        [
            new("Import", false), new("When (UTC)", false), new("Files", false),
            new("Added"), new("Updated"), new("Unchanged"), new("Skipped"),
        ],
        imports.Select(import => new TableRow(Cells(import))
        {
            Action = detailsAddress is null ? null : ("Details", detailsAddress(import)),
        }));

    private static string[] Cells(Import import) =>
    [
        import.UndoneAt is null ? $"{import.Id}" : $"{import.Id} (undone)",
        $"{import.ImportedAt:yyyy-MM-dd HH:mm}",
        string.Join(", ", import.FileNames),
        $"{import.Added:N0}",
        $"{import.Updated:N0}",
        $"{import.Unchanged:N0}",
        $"{import.Skipped:N0}",
    ];
}
