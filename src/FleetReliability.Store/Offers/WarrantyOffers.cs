using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Intake.Layouts;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace FleetReliability.Store.Offers;

/// <summary>A warranty that is stored as an attribute stays one until someone accepts the offer to use it.</summary>
internal static class WarrantyOffers
{
    /// <summary>Ends the name under which a value that cannot be read is kept, and is offered no more.</summary>
    public const string UnreadEnding = "_unread";

    // In the cache's unit, which is a character of JSON.
    private const int SizeOfEntry = 40;

    public static Task<List<WarrantyOffer>> WarrantyOffersAsync(
        this FleetStore store, int productId, OfferChoices choices) => store.ReadAsync(async db =>
    {
        // An undo can free a product's id, but never an import's.
        var revision = await db.Products.Where(product => product.Id == productId).MaxAsync(p => (long?)p.Revision);
        var key = (nameof(WarrantyOffers), productId, revision, await db.Imports.MaxAsync(import => (int?)import.Id));
        var attributes = store.Cache.GetOrCreate(key, entry =>
        {
            var found = StoredAttribute.Of(db, productId);
            entry.Size = SizeOfEntry * (1L + found.Sum(attribute => attribute.Size));
            entry.SlidingExpiration = TimeSpan.FromHours(1);
            return found;
        })!;
        return attributes.ConvertAll(attribute => attribute.Offer(choices));
    });

    /// <summary>Whether any unit of the product has an attribute of this name, whatever its values.</summary>
    public static Task<bool> HasAttributeAsync(this FleetStore store, int productId, string name)
    {
        var key = $"{JsonSerializer.Serialize(name)}:";
        return store.ReadAsync(db => db.Units.AnyAsync(unit =>
            unit.ProductId == productId && unit.AttributesHash != null && unit.Attributes!.Contains(key)));
    }

    /// <summary>For an import: whether a product of some name has an attribute of some name on offer.</summary>
    /// <remarks>Each product is looked up once, before its first unit is written.</remarks>
    public static Func<string, string, bool> OnOffer(FleetDb db)
    {
        var byKey = new Dictionary<string, List<string>>();
        var bySpelling = new Dictionary<string, List<string>>();
        List<string> LookUp(string key) =>
        [
            .. db.Products.Where(product => product.Key == key).Select(product => product.Id).ToList()
                .SelectMany(id => StoredAttribute.Of(db, id), (_, attribute) => attribute.Name),
        ];

        return (product, attribute) =>
        {
            if (!bySpelling.TryGetValue(product, out var names))
            {
                var key = Label.Key(product);
                names = bySpelling[product] = byKey[key] = byKey.GetValueOrDefault(key) ?? LookUp(key);
            }

            return names.Contains(attribute);
        };
    }

    /// <summary>
    /// Moves the attribute into the units' own warranty. It is recorded as an import, and undone as one.
    /// </summary>
    /// <exception cref="ConflictException">It is not on offer, or no longer.</exception>
    /// <exception cref="SettingException">Its values leave a choice open.</exception>
    public static Task<Import> AcceptWarrantyOfferAsync(
        this FleetStore store, int productId, string name, OfferChoices choices) => store.WriteAsync(async db =>
    {
        var attribute = StoredAttribute.Of(db, productId).Find(offered => offered.Name == name)
            ?? throw new ConflictException([new(default, null, NotOnOffer(name))]);
        var offer = attribute.Offer(choices);
        if (offer.IsOpen)
        {
            throw offer.Asks == OfferChoices.UnitName
                ? new SettingException(offer.Asks, "", "Say whether its bare numbers are months or years.")
                : new SettingException(offer.Asks!, "", "Say how its dates are written: dmy, mdy or ymd.");
        }

        var product = await db.Products.SingleAsync(product => product.Id == productId);
        product.Revision++;
        var import = Record(store, product, offer);
        db.Imports.Add(import);
        await db.SaveChangesAsync();
        await MoveAsync(new Changes(store, db, import.Id, new Findings()), productId, name, attribute.Reader(choices));
        db.Audit.Add(
            $"Used the attribute {InputProblem.Quote(name)} as the {offer.Field} of "
            + $"{Phrase.Counted(offer.Units, "unit")} of {product.Name}, as import {import.Id}.");
        return import;
    });

    private static string NotOnOffer(string name) =>
        $"No attribute {InputProblem.Quote(name)} is on offer as a warranty. Someone may have accepted it already: "
        + "see the list of imports.";

    private static Import Record(FleetStore store, Product product, WarrantyOffer offer)
    {
        var unread = new AnalysisWarning(
            NoteCodes.WarrantyAttribute,
            $"The value of {Phrase.Counted(offer.Unreadable, "unit")} cannot be read, and is kept as the attribute "
                + $"{InputProblem.Quote(offer.Attribute + UnreadEnding)}: "
                + $"{InputProblem.List(offer.UnreadableValues.Select(value => value.Value))}.");
        var marks = ProductMarks.Of(product);
        return new Import
        {
            FileNames = [$"the attribute {InputProblem.Quote(offer.Attribute)}"],
            FileHashes = [],
            ImportedAt = store.UtcNow,
            ImportedBy = store.Caller.Actor!.Name,
            Updated = (int)(offer.Units + offer.AlreadyGiven + offer.Unreadable),
            Account = Json(new ImportAccount([], offer.Unreadable > 0 ? [unread] : [])),
            Products = Json(new[] { new CoveredProduct(product.Id, marks, marks) }),
        };
    }

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, AnalysisJson.Options);

    private static async Task MoveAsync(Changes changes, int productId, string name, AttributeReader reader)
    {
        // Adding zero keeps SQLite on the order of the ids, so that each batch starts where the last one ended.
        var units = StoredAttribute.Candidates(changes.Db.Units.Where(unit => unit.ProductId + 0 == productId));
        var last = 0L;
        while (await units.Where(unit => unit.Id > last).OrderBy(unit => unit.Id).Take(Changes.BatchSize).ToListAsync()
            is [.., var final] batch)
        {
            batch.ForEach(unit => Move(unit, name, reader));
            last = final.Id;
            await changes.SaveAsync();
        }
    }

    private static void Move(Unit unit, string name, AttributeReader reader)
    {
        var attributes = Unit.ReadAttributes(unit.Attributes);
        if (!attributes.Remove(name, out var value))
        {
            return;
        }

        var hasOwn = reader.Field == Field.Warranty ? unit.Warranty is not null : unit.WarrantyEnd is not null;
        var reading = hasOwn ? default : reader.Read(value, (unit.InService ?? unit.Built)!.Value);
        if (reading.Complaint is not null)
        {
            attributes[name + UnreadEnding] = value;
        }

        unit.Warranty ??= reading.Cover.Warranty;
        unit.WarrantyEnd ??= reading.Cover.LastDay;
        unit.Attributes = Unit.WriteAttributes(attributes);
    }
}
