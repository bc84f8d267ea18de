using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Imports;

/// <summary>Remembers what users settled of a table, by its headings.</summary>
internal static class MappingMemory
{
    private static readonly string Nothing = JsonSerializer.Serialize(new Mapping(), AnalysisJson.Options);

    /// <summary>The options with the remembered mappings beneath their own.</summary>
    public static async Task<ReadOptions> WithMappingsAsync(this FleetStore store, ReadOptions options)
    {
        var stored = await store.ReadAsync(db => db.ColumnMappings.ToListAsync());
        var remembered = stored.Select(row => KeyValuePair.Create(row.Signature, JsonSerializer.Deserialize<Mapping>(row.Mapping, AnalysisJson.Options)!));
        return options with { Mappings = options.Mappings.UnionBy(remembered, pair => pair.Key).ToDictionary() };
    }

    /// <summary>An undo leaves what an import settled, since its file is as a rule corrected and given again.</summary>
    public static async Task<List<AnalysisWarning>> KeptChoicesAsync(this FleetDb db, int importId) =>
        !await db.ColumnMappings.AnyAsync(mapping => mapping.ImportId == importId) ? [] :
        [
            new(NoteCodes.Remembered, "What it settled of columns, dates and statuses stays remembered. If one was wrong, choose again with the next import."),
        ];

    public static async Task RememberAsync(this FleetDb db, IEnumerable<Table> tables, int importId, Findings findings)
    {
        foreach (var table in tables.DistinctBy(table => Headings.Signature(table.Layout.Headings)))
        {
            var (signature, mapping) = (Headings.Signature(table.Layout.Headings), JsonSerializer.Serialize(table.Mapping, AnalysisJson.Options));
            var stored = await db.ColumnMappings.FindAsync(signature);
            if (stored is null)
            {
                db.ColumnMappings.AddRange(mapping == Nothing ? [] : [new ColumnMapping { Signature = signature, Mapping = mapping, ImportId = importId }]);
            }
            else if (stored.Mapping != mapping)
            {
                (stored.Mapping, stored.ImportId) = (mapping, importId);
            }
            else if (mapping != Nothing)
            {
                findings.Note(
                    NoteCodes.Remembered,
                    $"{table.Name} was read with the choices made for the same headings in import {stored.ImportId}.");
            }
        }
    }
}
