using FleetReliability.Intake;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <param name="Aliases">The other labels that count as it, in later imports too.</param>
internal sealed record MechanismSummary(string Name, long Failures, IReadOnlyList<string> Aliases);

/// <summary>Lists, renames, merges and separates a product's mechanisms.</summary>
internal static class Mechanisms
{
    /// <summary>In alphabetical order. One with neither returns nor aliases is left out.</summary>
    public static Task<List<MechanismSummary>> MechanismsAsync(this FleetStore store, int productId) => store.ReadAsync(async db =>
    {
        var book = await MechanismBook.OpenAsync(db, [productId]);
        var counts = await db.Failures.Where(failure => failure.ProductId == productId && failure.MechanismId != null)
            .GroupBy(failure => failure.MechanismId!.Value)
            .Select(group => new { group.Key, Count = group.Sum(failure => (long)failure.Quantity) }).ToDictionaryAsync(row => row.Key, row => row.Count);
        return book.Labels.GroupBy(label => book.MechanismOf(label.Id)!)
            .Select(group => new MechanismSummary(
                group.Key.Name,
                group.Sum(label => counts.GetValueOrDefault(label.Id)),
                [.. group.Where(label => label != group.Key).Select(label => label.Name).Order(StringComparer.OrdinalIgnoreCase)]))
            .Where(mechanism => mechanism.Failures > 0 || mechanism.Aliases.Count > 0).OrderBy(m => m.Name, StringComparer.OrdinalIgnoreCase).ToList();
    });

    /// <summary>The old name becomes an alias. Where the new one is another mechanism's, the two are merged.</summary>
    /// <exception cref="InputException">There is no such mechanism, or the new name is bad.</exception>
    public static Task RenameMechanismAsync(this FleetStore store, int productId, string? name, string? newName) => store.WriteAsync(async db =>
    {
        var (book, wanted) = (await MechanismBook.OpenAsync(db, [productId]), CheckName(newName));
        var old = book.MechanismOf(book.IdOf(productId, name)) ?? throw Unknown(name);
        await book.AddAsync(db, [(productId, wanted)]);
        var label = book.Find(productId, wanted)!;
        var target = book.MechanismOf(label.Id) == old ? label : book.MechanismOf(label.Id)!;
        foreach (var alias in book.Labels.Where(other => book.MechanismOf(other.Id) == old).ToList())
        {
            alias.AliasOf = target.Id;
        }

        var oldName = old.Name;
        (target.AliasOf, target.Name) = (null, target == old ? wanted : target.Name);
        var product = await db.Products.SingleAsync(product => product.Id == productId);
        product.Apply(product.Settings() with { Options = product.Settings().Options.WithMechanismRenamed(oldName, target.Name) });
        db.Audit.Add($"Made the mechanism '{oldName}' of {product.Name} count as '{target.Name}'.");
        return product.Revision++;
    });

    /// <summary>Makes an alias a mechanism of its own again, with the returns that bore it.</summary>
    /// <exception cref="InputException">There is no such label.</exception>
    public static Task SeparateMechanismAsync(this FleetStore store, int productId, string? alias) => store.WriteAsync(async db =>
    {
        var label = (await MechanismBook.OpenAsync(db, [productId])).Find(productId, alias) ?? throw Unknown(alias);
        label.AliasOf = null;
        var product = await db.Products.SingleAsync(product => product.Id == productId);
        db.Audit.Add($"Made '{label.Name}' a mechanism of its own in {product.Name}.");
        return product.Revision++;
    });

    private static InputException Unknown(string? name) =>
        new(default, "mechanism", $"{InputProblem.Quote(name)} is not a mechanism of this product. Check its spelling.");

    private static string CheckName(string? name)
    {
        var findings = new Findings();
        var row = Row.Of(new Dictionary<string, string?> { ["mechanism"] = name }, [Field.Mechanism], findings);
        var trimmed = row.Name(Field.Mechanism);
        return trimmed is not null && Label.Key(trimmed) != "" ? trimmed
            : throw new InputException(default, "name", $"Give a name on one line, of up to {Limits.NameLength} characters.");
    }
}
