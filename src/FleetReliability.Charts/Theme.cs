using OxyPlot;
using OxyPlot.Axes;

namespace FleetReliability.Charts;

/// <summary>The look of all charts and reports.</summary>
internal static class Theme
{
    public const string Ink = "#1c2733";
    public const string Muted = "#566270";
    public const string Rule = "#dde2e8";
    public const string Wash = "#f4f6f9";
    public const string Accent = "#0b5c8f";
    public const string Caution = "#b26a00";
    public const string Bad = "#b3261e";
    public const string Grey = "#98a2ad";

    /// <summary>Okabe and Ito's colour-blind-safe set, without its yellow and black.</summary>
    public static IReadOnlyList<string> Distinct { get; } = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];

    /// <summary>For a band that other marks show through.</summary>
    public static OxyColor Veil(string colour) => OxyColor.FromAColor(40, OxyColor.Parse(colour));

    public static PlotModel Plot(Axis x, Axis y)
    {
        var model = new PlotModel
        {
            // OxyPlot knows Arial's widths by this name alone. Liberation Sans has the same ones.
            DefaultFont = "Arial",
            DefaultFontSize = 12,
            TextColor = OxyColor.Parse(Muted),
            PlotAreaBorderThickness = new OxyThickness(0),
            Padding = new OxyThickness(4, 10, 24, 4),
            IsLegendVisible = false,
        };
        (x.Position, y.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        (x.AxislineStyle, x.AxislineColor, x.TicklineColor) = (LineStyle.Solid, OxyColor.Parse(Muted), OxyColor.Parse(Muted));
        (y.MajorGridlineStyle, y.TickStyle) = (LineStyle.Solid, TickStyle.None);
        foreach (var axis in new[] { x, y })
        {
            (axis.MinorTickSize, axis.MajorTickSize, axis.AxisTitleDistance, axis.MajorGridlineColor) = (0, 4, 10, OxyColor.Parse(Rule));
            model.Axes.Add(axis);
        }

        y.AxisTitleDistance = 18;
        return model;
    }
}
