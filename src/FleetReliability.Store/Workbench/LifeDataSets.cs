using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Intake.LifeTables;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Writing;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Exports;
using FleetReliability.Warranty.Mechanisms;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Workbench;

internal sealed record SavedLifeData(string Name, IReadOnlyList<LifeRow> Rows, Dictionary<string, string?> Choices);

/// <summary>The life tables that the workbench has saved.</summary>
internal static class LifeDataSets
{
    /// <summary>In alphabetical order, without their rows.</summary>
    public static Task<List<LifeDataSet>> LifeDataSetsAsync(this FleetStore store) => store.ReadAsync(db => db.LifeDataSets.OrderBy(set => set.Key)
        .Select(set => new LifeDataSet { Id = set.Id, Name = set.Name, Key = set.Key, SavedAt = set.SavedAt }).ToListAsync());

    public static async Task<SavedLifeData?> FindLifeDataAsync(this FleetStore store, int id) =>
        await store.ReadAsync(db => db.LifeDataSets.SingleOrDefaultAsync(set => set.Id == id)) is not { } set ? null : new(
            set.Name,
            LifeTableFile.Read(new DataFile(set.Name, set.Table), new ReadOptions(), new Findings()),
            JsonSerializer.Deserialize<Dictionary<string, string?>>(set.Choices)!);

    /// <param name="id">The set that it was opened from, which it replaces if it keeps its name.</param>
    /// <exception cref="InputException">The name is bad, or is another set's.</exception>
    public static async Task<int> SaveLifeDataAsync(this FleetStore store, int? id, SavedLifeData data)
    {
        var (name, key) = (data.Name.Trim(), Label.Key(data.Name));
        if (key == "" || name.Length > Limits.NameLength || name.Any(char.IsControl))
        {
            throw new InputException(default, "name", $"Give a name on one line, of up to {Limits.NameLength} characters.");
        }

        using var file = new MemoryStream();
        await new[] { SummaryTables.Life(data.Rows, name) }.WriteAsync(file, FileFormat.Csv, CancellationToken.None);
        var saved = await store.WriteAsync(async db =>
        {
            var set = await db.LifeDataSets.SingleOrDefaultAsync(set => set.Key == key) switch
            {
                null => db.LifeDataSets.Add(new LifeDataSet { Name = name, Key = key }).Entity,
                var same when same.Id == id => same,
                _ => throw new InputException(default, "name", $"Other data are saved as {InputProblem.Quote(name)}. Give another name."),
            };
            (set.Name, set.SavedAt, set.Table, set.Choices) = (name, store.UtcNow, file.ToArray(), JsonSerializer.Serialize(data.Choices));
            db.Audit.Add($"Saved the life data '{name}'.");
            return set;
        });
        return saved.Id;
    }

    public static Task DeleteLifeDataAsync(this FleetStore store, int id) => store.WriteAsync(async db =>
    {
        var doomed = db.LifeDataSets.Where(set => set.Id == id);
        db.Audit.AddRange((await doomed.Select(set => set.Name).ToListAsync()).Select(name => $"Deleted the life data '{name}'."));
        return await doomed.ExecuteDeleteAsync();
    });
}
