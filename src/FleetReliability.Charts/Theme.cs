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
