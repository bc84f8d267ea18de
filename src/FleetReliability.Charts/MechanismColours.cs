using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Charts;

/// <summary>Gives the largest mechanisms a colour each, the same in every chart and table. The rest share grey.</summary>
internal sealed class MechanismColours
{
    private readonly Dictionary<string, string> colours;

    public MechanismColours(ProductAnalysis analysis)
        : this(analysis.Mechanisms, analysis.Leading)
    {
    }

    /// <param name="leading">See <see cref="LeadingMechanisms"/>.</param>
    public MechanismColours(IReadOnlyList<MechanismResult> mechanisms, IReadOnlyList<string?> leading)
    {
        Named = [.. leading.Zip(Theme.Distinct).Where(place => place.First is not null).Select(place => new LegendEntry(place.First!, place.Second))];
        colours = Named.ToDictionary(entry => entry.Name, entry => entry.Colour);
        var rest = mechanisms.Count - Named.Count;
        All = Named is [{ Name: Label.All } only] ? [only with { Name = "All failures" }] : rest == 0 ? Named
            : [.. Named, new LegendEntry(rest == 1 ? "1 other" : $"{rest} others", Theme.Grey)];
        Omission = rest == 0 ? "" : $" Only the {Named.Count} largest of the {mechanisms.Count} mechanisms are drawn.";
    }

    /// <summary>The mechanisms that have a colour of their own.</summary>
    public IReadOnlyList<LegendEntry> Named { get; }

    /// <summary>Those, and one entry for the rest if there are any.</summary>
    public IReadOnlyList<LegendEntry> All { get; }

    /// <summary>A sentence for the caption of a chart that draws only <see cref="Named"/>; empty if that is every mechanism.</summary>
    public string Omission { get; }

    public string Of(string mechanism) => colours.GetValueOrDefault(mechanism, Theme.Grey);

    /// <summary>Sums values by entry of <see cref="All"/>.</summary>
    public double[] Totals(IEnumerable<(string Mechanism, double Value)> values) =>
        [.. All.Select(entry => values.Where(part => Of(part.Mechanism) == entry.Colour).Sum(part => part.Value))];
}
