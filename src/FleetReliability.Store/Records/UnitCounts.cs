using FleetReliability.Store.Entities;
using FleetReliability.Warranty.History;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>A product's units as they stood at one revision, counted by their dates and the hash of their attributes.</summary>
internal sealed record UnitCounts(long Revision, List<(long? Attributes, Cohort Cohort)> Cohorts, Dictionary<long, List<UnitTrait>> Traits)
{
    /// <summary>An index alone gives the counts. The text of each set of attributes then comes from one unit that has it.</summary>
    public static async Task<UnitCounts> ReadAsync(FleetDb db, int productId)
    {
        var revision = await db.Products.Where(product => product.Id == productId).Select(product => product.Revision).SingleAsync();
        var groups = await db.Units.Where(unit => unit.ProductId == productId)
            .GroupBy(unit => new { unit.InService, unit.Built, unit.AttributesHash })
            .Select(group => new { group.Key, Count = group.Sum(unit => (long)(unit.Quantity ?? 1)), Example = group.Min(unit => unit.Id) })
            .ToListAsync();

        var traits = new Dictionary<long, List<UnitTrait>>();
        var examples = groups.Where(row => row.Key.AttributesHash is not null).DistinctBy(row => row.Key.AttributesHash).Select(row => row.Example);
        foreach (var ids in examples.Chunk(Changes.BatchSize))
        {
            var units = db.Units.Where(unit => EF.Parameter(ids).Contains(unit.Id)).Select(unit => new { unit.AttributesHash, unit.Attributes });
            foreach (var unit in await units.ToListAsync())
            {
                traits[unit.AttributesHash!.Value] = [.. Unit.ReadAttributes(unit.Attributes).Select(pair => new UnitTrait(pair.Key, pair.Value))];
            }
        }

        return new(revision, groups.ConvertAll(row => (row.Key.AttributesHash, new Cohort(new(row.Key.InService, row.Key.Built), row.Count))), traits);
    }
}
