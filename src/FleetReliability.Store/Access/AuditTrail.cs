using FleetReliability.Store.Entities;
using FleetReliability.Store.Searches;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Access;

/// <summary>Reads the audit trail, and words its entries.</summary>
internal static class AuditTrail
{
    /// <summary>The newest first.</summary>
    /// <param name="text">Is looked for in who and what, whatever its case.</param>
    public static Task<Found<AuditEntry>> AuditAsync(this FleetStore store, string? text, int skip, int take = Paging.PageSize) => store.ReadAsync(
        db =>
        {
            var pattern = $"%{string.Concat((text ?? "").Select(letter => letter is '%' or '_' or '!' ? $"!{letter}" : letter == '\0' ? " " : $"{letter}"))}%";
            var entries = db.Database.IsSqlite()
                ? db.AuditEntries.Where(entry => EF.Functions.Like(entry.Who + " " + entry.What, pattern, "!"))
                : db.AuditEntries.Where(entry => EF.Functions.ILike(entry.Who + " " + entry.What, pattern, "!"));
            return entries.OrderByDescending(entry => entry.Id).PageAsync(skip, take);
        },
        Role.Admin);

    /// <summary>Adds an entry that names each field that has changed, if any has.</summary>
    public static void AuditChanges(
        this FleetDb db, string subject, IEnumerable<KeyValuePair<string, string?>> before, IReadOnlyDictionary<string, string?> after)
    {
        var changes = before.Where(field => field.Value != after[field.Key]).Select(field => $"{field.Key} from '{field.Value}' to '{after[field.Key]}'")
            .ToList();
        db.Audit.AddRange(changes is [] ? [] : [$"Changed {subject}: {string.Join("; ", changes)}."]);
    }
}
