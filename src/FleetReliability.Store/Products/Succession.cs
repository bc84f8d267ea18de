using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Products;

/// <summary>Keeps the links from products to their predecessors sound.</summary>
internal static class Succession
{
    private const string Setting = "like";

    /// <summary>The product that a setting names. Null where it is empty or names the product itself.</summary>
    /// <param name="all">Every product in the store.</param>
    /// <exception cref="SettingException">There is none, or it starts from this product in turn.</exception>
    public static Product? PredecessorOf(Product product, string like, IReadOnlyList<Product> all)
    {
        if (like == "" || Label.Key(like) == Label.Key(product.Name))
        {
            return null;
        }

        Product? Named(string name) => all.FirstOrDefault(other => Label.Key(other.Name) == Label.Key(name));

        var predecessor = Named(like) ?? throw NoSuchProduct(like, all.Where(other => other.Key != product.Key));
        var passed = new HashSet<string>();
        for (var older = predecessor; older is not null && passed.Add(older.Key); older = Named(LikeOf(older)))
        {
            if (Label.Key(LikeOf(older)) == Label.Key(product.Name))
            {
                throw new SettingException(
                    Setting,
                    like,
                    $"That would make a circle, as {InputProblem.Quote(older.Name)} starts from "
                        + $"{InputProblem.Quote(product.Name)}. Clear that product's predecessor first.");
            }
        }

        return predecessor;
    }

    /// <summary>
    /// Marks as changed every product that starts from one of these, at first hand or through others.
    /// </summary>
    /// <param name="changed">Each product's <see cref="Product.Key"/>.</param>
    public static async Task ReviseSuccessorsAsync(this FleetDb db, IReadOnlyList<string> changed)
    {
        if (changed.Count == 0)
        {
            return;
        }

        var all = await db.Products.AsNoTracking().ToListAsync();
        var successorsOf = all.ToLookup(product => Label.Key(LikeOf(product)));
        var reached = changed.ToHashSet();
        var waiting = new Queue<string>(changed);
        while (waiting.TryDequeue(out var key))
        {
            foreach (var successor in successorsOf[Label.Key(key)].Where(successor => reached.Add(successor.Key)))
            {
                waiting.Enqueue(successor.Key);
                await db.Products.Where(stored => stored.Id == successor.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(p => p.Revision, p => p.Revision + 1));
            }
        }
    }

    private static string LikeOf(Product product) => product.Settings().Options.Like;

    private static SettingException NoSuchProduct(string like, IEnumerable<Product> others)
    {
        var names = others.Select(other => other.Name).Order(StringComparer.OrdinalIgnoreCase).ToList();
        var remedy = names.Count == 0 ? "Import its records first." : $"Choose from {InputProblem.List(names)}.";
        return new SettingException(Setting, like, $"There is no such product. {remedy}");
    }
}
