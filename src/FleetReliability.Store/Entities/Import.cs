using System.Text.Json;
using System.Text.Json.Serialization;
using FleetReliability.Intake.Tables;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Store.Entities;

/// <summary>One or more files that were stored together.</summary>
internal sealed class Import
{
    public int Id { get; init; }

    public required List<string> FileNames { get; init; }

    /// <summary>The SHA-256 digest of each file.</summary>
    public required List<string> FileHashes { get; init; }

    public required DateTime ImportedAt { get; init; }

    public required string ImportedBy { get; init; }

    public DateTime? UndoneAt { get; set; }

    public int Added { get; set; }

    public int Updated { get; set; }

    public int Unchanged { get; set; }

    public int Skipped { get; set; }

    /// <summary>An <see cref="ImportAccount"/> as JSON.</summary>
    public string Account { get; set; } = "{}";

    /// <summary>A list of <see cref="CoveredProduct"/> as JSON.</summary>
    public string Products { get; set; } = "[]";

    public string Summary => $"{Added:N0} added, {Updated:N0} updated, {Unchanged:N0} unchanged{(Skipped > 0 ? $", {Skipped:N0} skipped" : "")}";

    public static List<CoveredProduct> ReadProducts(string json) => JsonSerializer.Deserialize<List<CoveredProduct>>(json, AnalysisJson.Options)!;

    public ImportAccount ReadAccount() => JsonSerializer.Deserialize<ImportAccount>(Account, AnalysisJson.Options)!;

    public List<CoveredProduct> ReadProducts() => ReadProducts(Products);
}

/// <summary>How an import read its files, and what it passed over.</summary>
internal sealed record ImportAccount(IReadOnlyList<TableReading> Tables, IReadOnlyList<AnalysisWarning> Notes);

/// <param name="Before">Null where the import created the product.</param>
internal sealed record CoveredProduct(int Id, ProductMarks? Before, ProductMarks After)
{
    /// <summary>Whether it has no returns, and took the date of its data from those of other products.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasBorrowedDate { get; init; }
}

/// <summary>What an import can change on a product.</summary>
internal sealed record ProductMarks(DateOnly? DataThrough, NevadaLayout? Chart, NevadaAges NevadaAges)
{
    public static ProductMarks Of(Product product) => new(product.DataThrough, product.ChartLayout(), product.Settings().Options.NevadaAges);
}

/// <summary>The rows that an import skipped, kept apart so that lists of imports stay light.</summary>
internal sealed class ImportSkips
{
    public required int ImportId { get; init; }

    /// <summary>A list of <see cref="SkippedRows"/> as JSON.</summary>
    public required string Rows { get; init; }
}

/// <summary>What a user settled of a table, for the next one with the same headings.</summary>
internal sealed class ColumnMapping
{
    public required string Signature { get; init; }

    /// <summary>A <see cref="Intake.Mapping"/> as JSON.</summary>
    public required string Mapping { get; set; }

    /// <summary>The import that settled it, which may since have been undone.</summary>
    public required int ImportId { get; set; }
}
