using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Charts;

/// <summary>Gives the largest mechanisms a colour each, the same in every chart and table of a result. The rest share grey.</summary>
internal sealed class MechanismColours
{
    private const string Grey = "#98a2ad";

    // Okabe and Ito's colour-blind-safe set, without its yellow and black.
    private static readonly string[] Distinct = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];

    private readonly Dictionary<string, string> colours;

    public MechanismColours(IReadOnlyList<MechanismResult> mechanisms, ForecastCount? forecast)
    {
        double Size(MechanismResult m) => m.Failures + (forecast?.ByMechanism.FirstOrDefault(part => part.Name == m.Name)?.Expected ?? 0);

        Named =
        [
            .. mechanisms.OrderByDescending(Size).Take(Distinct.Length).Select(mechanism => mechanism.Name)
                .Order(StringComparer.OrdinalIgnoreCase).Zip(Distinct, (name, colour) => new LegendEntry(name, colour)),
        ];
        colours = Named.ToDictionary(entry => entry.Name, entry => entry.Colour);
        var rest = mechanisms.Count - Named.Count;
        All = rest == 0 ? Named : [.. Named, new LegendEntry(rest == 1 ? "1 other" : $"{rest} others", Grey)];
        Omission = rest == 0 ? "" : $" Only the {Named.Count} largest of the {mechanisms.Count} mechanisms are drawn.";
    }

    /// <summary>The mechanisms that have a colour of their own.</summary>
    public IReadOnlyList<LegendEntry> Named { get; }

    /// <summary>Those, and one entry for the rest if there are any.</summary>
    public IReadOnlyList<LegendEntry> All { get; }

    /// <summary>A sentence for the caption of a chart that draws only <see cref="Named"/>; empty if that is every mechanism.</summary>
    public string Omission { get; }

    public string Of(string mechanism) => colours.GetValueOrDefault(mechanism, Grey);

    /// <summary>Sums values by entry of <see cref="All"/>.</summary>
    public double[] Totals(IEnumerable<(string Mechanism, double Value)> values) =>
        [.. All.Select(entry => values.Where(part => Of(part.Mechanism) == entry.Colour).Sum(part => part.Value))];
}
