using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Store.Entities;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Asks before units are added whose serials and dates another product has, as they are under a mistyped name.</summary>
internal sealed class SharedSerials(Changes changes)
{
    // Of each batch. Two products may well number their units alike, but do not also sell them on the same days.
    private const int Sampled = 50;
    private const int TellingTwins = 3;

    private readonly HashSet<(int Product, int Other)> settled = [];
    private List<int>? earlierProducts;

    /// <summary>Call it before the units are written.</summary>
    /// <exception cref="InputException">They seem to be another product's.</exception>
    public async Task CheckAsync(List<(long Id, int Product, string Key, UnitRow Row)> added)
    {
        var db = changes.Db;
        earlierProducts ??= await db.Products.Where(product => db.Units.Any(unit => unit.ProductId == product.Id)).Select(p => p.Id).ToListAsync();
        if (changes.Options.AllowsSameSerials || added is [] || earlierProducts.TrueForAll(id => id == added[0].Product && id == added[^1].Product))
        {
            return;
        }

        var samples = added.GroupBy(unit => unit.Product)
            .ToDictionary(units => units.Key, units => units.Chunk(1 + (units.Count() / Sampled)).Select(run => run[0]).ToList());
        var keys = samples.Values.SelectMany(sample => sample).Select(unit => unit.Key).Distinct().ToList();
        var namesakes = (await db.Units.AsNoTracking().Where(unit => EF.Parameter(keys).Contains(unit.Key) && unit.AddedBy != changes.ImportId).ToListAsync())
            .ToLookup(unit => unit.Key);
        foreach (var (product, sample) in samples)
        {
            var pairs = sample.SelectMany(unit => namesakes[unit.Key], (unit, other) => (unit.Row, Other: other));
            foreach (var ofOther in pairs.GroupBy(pair => pair.Other.ProductId).Where(group => group.Key != product))
            {
                var twins = ofOther.Where(pair => AreTwins(pair.Row.Facts, pair.Other)).Select(pair => pair.Row).ToList();
                var isTelling = (twins.Count >= TellingTwins || (twins.Count == sample.Count && twins.Count > 1)) && 2 * twins.Count > ofOther.Count();
                if (isTelling && settled.Add((product, ofOther.Key)) && !await WereAllowedAsync(product, ofOther.Key))
                {
                    throw Question(twins[0], await db.Products.Where(each => each.Id == ofOther.Key).Select(each => each.Name).SingleAsync());
                }
            }
        }
    }

    private static bool AreTwins(UnitFacts given, Unit stored) =>
        (given.InService ?? given.Built, given.Quantity ?? 1) == (stored.InService ?? stored.Built, stored.Quantity ?? 1);

    private static InputException Question(UnitRow unit, string other)
    {
        var (given, stored) = (InputProblem.Quote(unit.Product), InputProblem.Quote(other));
        var doubt = $"The units of {given} have the serials and dates of those of {stored}, such as {InputProblem.Quote(unit.Facts.Serial)}.";
        return new InputException(
            unit.Place, null, $"{doubt} If they are the same units, correct the product's name. If they are others, give --same-serials allow.")
        {
            Questions = [new($"Are the units of {given} other units than those of {stored}?", [new("They are other units", "sameSerials", "allow")])],
        };
    }

    // The two products had such twins before this import, so someone has answered.
    private Task<bool> WereAllowedAsync(int product, int other)
    {
        var units = changes.Db.Units;
        return units.Where(unit => unit.ProductId == product && unit.AddedBy != changes.ImportId).OrderBy(unit => unit.InService).Take(Sampled)
            .AnyAsync(unit => units.Any(twin => twin.Key == unit.Key && twin.ProductId == other && twin.InService == unit.InService));
    }
}
