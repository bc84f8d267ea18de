using System.Security.Cryptography;
using System.Text;
using FleetReliability.Store;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Predecessors;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Jobs;

/// <summary>Reads a product's records together with its predecessors', each under its own terms and settings.</summary>
internal static class Lineage
{
    /// <param name="like">The setting, as it stands for this analysis.</param>
    /// <exception cref="SettingException">A predecessor is gone, or has no warranty.</exception>
    public static async Task<FleetHistory> HistoryLikeAsync(this FleetStore store, int productId, string like)
    {
        var history = await store.HistoryAsync(productId);
        if (like == "")
        {
            return history;
        }

        var all = await store.ProductsAsync();
        var product = all.Single(each => each.Id == productId);
        return history with { Predecessor = await PredecessorAsync(store, product, like, all) };
    }

    /// <summary>A product's options, with the company's currency if it has none of its own.</summary>
    public static async Task<AnalysisOptions> OptionsAsync(this FleetStore store, Product product)
    {
        var options = product.Settings().Options;
        return options.Currency != "" ? options : options with { Currency = (await store.CompanyAsync()).Currency };
    }

    /// <summary>Of the records that an analysis on this date sees, its predecessors' included.</summary>
    public static string Fingerprint(FleetHistory history, DateOnly asOf)
    {
        var own = history.AsOf(asOf).Fingerprint();
        if (history.Predecessor is not { } older)
        {
            return own;
        }

        var theirs = Fingerprint(older.History, older.DataThrough < asOf ? older.DataThrough.Value : asOf);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(own + theirs)));
    }

    // It ends, since each step refuses a circle that leads back to it.
    private static async Task<Predecessor?> PredecessorAsync(
        FleetStore store, Product product, string like, List<Product> all)
    {
        if (Succession.PredecessorOf(product, like, all) is not { } older)
        {
            return null;
        }

        var settings = older.Settings();
        var warranty = settings.Warranty ?? throw new SettingException(
            "like", older.Name, "That product has no warranty yet. State it in its settings, such as 24m.");
        var history = await store.HistoryAsync(older.Id) with
        {
            Predecessor = await PredecessorAsync(store, older, settings.Options.Like, all),
        };
        return new Predecessor(history, warranty, await store.OptionsAsync(older))
        {
            DataThrough = settings.DataThrough,
        };
    }
}
