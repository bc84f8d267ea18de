using FleetReliability.Intake;
using FleetReliability.Warranty;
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
    /// <exception cref="SettingException">The files hold no such product, or no other.</exception>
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
        if (read.Count == 1 && chosen is null)
        {
            throw new SettingException(
                "like", options.Like, "It is the only product in the files. Add the units of its successor.");
        }

        return
            [.. wanted.Select(each => ReferenceEquals(each, older) ? each : each with { Predecessor = predecessor })];
    }

    /// <summary>Says where a predecessor gets options that may have been meant for its successor alone.</summary>
    public static IEnumerable<AnalysisWarning> Notes(IReadOnlyList<FleetHistory> histories, AnalysisOptions options)
    {
        string?[] flags =
        [
            options.Change == "" ? null : "--change",
            options.RecordsFrom is null ? null : "--records-from",
            options.SurvivorsFrom is null ? null : "--survivors-from",
        ];
        var given = string.Join(" and ", flags.OfType<string>());
        var predecessor = histories.Select(each => each.Predecessor).FirstOrDefault(each => each is not null);
        if (predecessor is not null && given != "")
        {
            yield return new AnalysisWarning(
                NoteCodes.SharedOptions,
                $"The predecessor '{predecessor.History.Product}' is analysed with {given} too, and that bears on what "
                    + "it teaches. To give each product its own settings, import them and use the service.");
        }
    }

    /// <summary>The options as they apply to one of those products.</summary>
    public static AnalysisOptions For(this AnalysisOptions options, FleetHistory history) =>
        options with { Like = history.Predecessor?.History.Product ?? "" };
}
