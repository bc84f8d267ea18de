using OxyPlot;

namespace FleetReliability.Charts;

internal sealed record LegendEntry(string Name, string Colour);

/// <summary>What a page shows while the pointer is between two values of x, or near a point if <paramref name="Y"/> is given.</summary>
internal sealed record Hover(double FromX, double ToX, double? Y, string Text)
{
    /// <summary>Makes it a box, from <see cref="Y"/> up to here.</summary>
    public double? ToY { get; init; }
}

/// <summary>
/// A chart for any medium. Users' text stays in the legend and the hovers, outside the plot: OxyPlot would read markup in it.
/// The type is public only so that a Razor component can take it.
/// </summary>
public sealed class Chart
{
    internal Chart(string title, PlotModel model) => (Title, Model) = (title, model);

    internal string Title { get; }

    internal PlotModel Model { get; }

    /// <summary>How to read it.</summary>
    internal string Caption { get; init; } = "";

    internal IReadOnlyList<LegendEntry> Legend { get; init; } = [];

    internal IReadOnlyList<Hover> Hovers { get; init; } = [];

    /// <summary>The numbers behind it, under a row of headings.</summary>
    internal IEnumerable<IReadOnlyList<object?>> Data { get; init; } = [];
}
