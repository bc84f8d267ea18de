using FleetReliability.Store.Entities;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>All that the store knows of a unit and that others can share.</summary>
/// <param name="Attributes">Their hash.</param>
internal sealed record UnitKind(
    DateOnly? InService, DateOnly? Built, long? Attributes, WarrantyTerms? Warranty, DateOnly? WarrantyEnd)
{
    public static UnitKind Of(Unit unit) =>
        new(unit.InService, unit.Built, unit.AttributesHash, unit.Warranty, unit.WarrantyEnd);

    public UnitDates Dates(DateOnly? retired) =>
        new(InService, Built, retired) { Warranty = Warranty, WarrantyEnd = WarrantyEnd };
}

/// <param name="Records">Fewer than the units, where some are lots.</param>
internal sealed record KindCount(UnitKind Kind, long Count, long Records);

/// <summary>A product's units as they stood at one revision, counted by their kind.</summary>
/// <param name="Traits">The attributes that each hash stands for.</param>
internal sealed record UnitCounts(long Revision, List<KindCount> Kinds, Dictionary<long, UnitTrait[]> Traits)
{
    /// <summary>An index alone gives the counts. The text of each set of attributes then comes from one unit that has it.</summary>
    public static async Task<UnitCounts> ReadAsync(FleetDb db, int productId)
    {
        var revision = await db.Products.Where(product => product.Id == productId).Select(product => product.Revision).SingleAsync();
        var groups = await db.Units.Where(unit => unit.ProductId == productId)
            .GroupBy(unit => new { unit.InService, unit.Built, unit.AttributesHash, unit.Warranty, unit.WarrantyEnd })
            .Select(group => new
            {
                Kind = new UnitKind(
                    group.Key.InService,
                    group.Key.Built,
                    group.Key.AttributesHash,
                    group.Key.Warranty,
                    group.Key.WarrantyEnd),
                Count = group.Sum(unit => (long)(unit.Quantity ?? 1)),
                Records = group.LongCount(),
                Example = group.Min(unit => unit.Id),
            })
            .ToListAsync();

        var traits = new Dictionary<long, UnitTrait[]>();
        var examples = groups.Where(row => row.Kind.Attributes is not null)
            .DistinctBy(row => row.Kind.Attributes)
            .Select(row => row.Example);
        foreach (var ids in examples.Chunk(Changes.BatchSize))
        {
            var units = db.Units.Where(unit => EF.Parameter(ids).Contains(unit.Id)).Select(unit => new { unit.AttributesHash, unit.Attributes });
            foreach (var unit in await units.ToListAsync())
            {
                traits[unit.AttributesHash!.Value] = Unit.ReadTraits(unit.Attributes);
            }
        }

        return new(revision, groups.ConvertAll(row => new KindCount(row.Kind, row.Count, row.Records)), traits);
    }

    public UnitTrait[] TraitsOf(UnitKind kind) => kind.Attributes is { } hash ? Traits[hash] : [];
}
