using FleetReliability.Intake;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Predecessors;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

/// <summary>Applies <c>--like</c> to the products of some files.</summary>
internal static class Successors
{
    /// <summary>The products to analyse. All but the one that the option names have it as their predecessor.</summary>
    /// <param name="read">Those that were asked for, and the predecessor.</param>
    /// <param name="names">Of all the products in the files.</param>
    /// <param name="chosen">The one product that was asked for, if any.</param>
    /// <exception cref="SettingException">The files hold no such product.</exception>
    public static IReadOnlyList<FleetHistory> Of(
        IReadOnlyList<FleetHistory> read,
        IEnumerable<string> names,
        string? chosen,
        WarrantyTerms terms,
        AnalysisOptions options)
    {
        if (options.Like == "")
        {
            return read;
        }

        FleetHistory Find(string setting, string name) =>
            read.FirstOrDefault(history => Label.Key(history.Product) == Label.Key(name))
            ?? throw new SettingException(
                setting, name, $"The files hold no units of such a product. Choose from {InputProblem.List(names)}.");

        var older = Find("like", options.Like);
        var predecessor = new Predecessor(older, terms, options with { Like = "" });
        var wanted = chosen is null ? read : [Find("product", chosen)];
        return
            [.. wanted.Select(each => ReferenceEquals(each, older) ? each : each with { Predecessor = predecessor })];
    }

    /// <summary>The options as they apply to one of those products.</summary>
    public static AnalysisOptions For(this AnalysisOptions options, FleetHistory history) =>
        options with { Like = history.Predecessor?.History.Product ?? "" };
}
