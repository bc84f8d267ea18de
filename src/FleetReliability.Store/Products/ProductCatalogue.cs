using FleetReliability.Intake;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Products;

/// <summary>A product with the totals of its records, whatever their dates.</summary>
internal sealed record ProductSummary(Product Product, long Units, long Failures);

/// <summary>Finds, lists and sets up products.</summary>
internal static class ProductCatalogue
{
    public static Task<Product?> FindProductAsync(this FleetStore store, string name) =>
        store.ReadAsync(db => db.NamedAsync(name));

    public static Task<Product?> FindProductAsync(this FleetStore store, int id) =>
        store.ReadAsync(db => db.Products.SingleOrDefaultAsync(product => product.Id == id));

    /// <summary>In alphabetical order.</summary>
    public static async Task<List<Product>> ProductsAsync(this FleetStore store) =>
        [.. (await store.ReadAsync(db => db.Products.ToListAsync())).OrderBy(product => product.Name, StringComparer.OrdinalIgnoreCase)];

    public static Task<ProductSummary> SummariseAsync(this FleetStore store, Product product) => store.ReadAsync(async db => new ProductSummary(
        product,
        await db.Units.Where(unit => unit.ProductId == product.Id).SumAsync(unit => (long)(unit.Quantity ?? 1)),
        await db.Failures.Where(failure => failure.ProductId == product.Id)
            .Where(failure => !db.Units.Any(unit => unit.Id == failure.UnitId && unit.InService > failure.Failed))
            .SumAsync(failure => (long)failure.Quantity)));

    /// <summary>Creates the product if need be and changes the given settings, all or none.</summary>
    /// <exception cref="InputException">The name or a setting is bad.</exception>
    public static Task<(Product Product, bool Created)> SaveProductAsync(
        this FleetStore store, string name, IReadOnlyDictionary<string, string?> settings) => store.WriteAsync(async db =>
    {
        var product = await db.FindOrAddProductAsync(CheckName(name));
        var (changed, findings) = (product.Settings(), new Findings());
        void Try(Action step)
        {
            try
            {
                step();
            }
            catch (SettingException refusal)
            {
                findings.Refuse(default, refusal.Setting, $"{InputProblem.Quote(refusal.Value)} is not accepted. {refusal.Remedy}");
            }
        }

        foreach (var (setting, text) in settings)
        {
            Try(() => changed = changed.With(setting, text, store.Today));
        }

        Try(() => changed.Options.NamedModel());
        Try(() => LateStart.Check(changed.Options, TimeScale.Days, store.Today));
        if (changed.Options.Like != product.Settings().Options.Like)
        {
            var all = await db.Products.AsNoTracking().ToListAsync();
            Try(() => Succession.PredecessorOf(product, changed.Options.Like, all));
        }

        findings.ThrowIfRefused();
        var isNew = db.Entry(product).State == EntityState.Added;
        db.Audit.AddRange(isNew ? [$"Added the product {product.Name}."] : []);
        db.AuditChanges($"the settings of {product.Name}", product.Settings().Texts()!, changed.Texts()!);
        product.Apply(changed);
        return (product, isNew);
    });

    public static async Task<Product> FindOrAddProductAsync(this FleetDb db, string name) =>
        await db.NamedAsync(name) ?? db.Products.Add(Product.Named(name)).Entity;

    /// <exception cref="InputException">The text could not stand as a product's name in a file.</exception>
    public static string CheckName(string name)
    {
        var findings = new Findings();
        var row = Row.Of(new Dictionary<string, string?> { ["product"] = name }, [Field.Product], findings);
        var trimmed = row.Name(Field.Product);
        if (row.Cell(Field.Product) is null)
        {
            row.Refuse(Field.Product, "The value is missing. Give the product's name.");
        }

        findings.ThrowIfRefused();
        return trimmed!;
    }

    private static async Task<Product?> NamedAsync(this FleetDb db, string name)
    {
        // PostgreSQL refuses a null character in a query, and no name holds one.
        var key = Label.Key(name).Replace('\0', '\n');
        if (System.Text.Ascii.IsValid(key))
        {
            return await db.Products.SingleOrDefaultAsync(product => product.Key == key);
        }

        // The keys that release 0.1.0 stored keep their Unicode composition, so two may stand for one name.
        var names = await db.Products.Select(product => new { product.Id, product.Name }).ToListAsync();
        var id = names.Where(each => Label.Key(each.Name) == key).OrderBy(each => each.Name != name).FirstOrDefault()?.Id;
        return await db.Products.SingleOrDefaultAsync(product => product.Id == id);
    }
}
