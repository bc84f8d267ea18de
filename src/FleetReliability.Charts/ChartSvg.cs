using System.Xml;
using System.Xml.Linq;
using OxyPlot;

namespace FleetReliability.Charts;

/// <summary>Draws a chart as SVG to stand inside a page: it scales, shows values on hover, and shares no ids with its neighbours.</summary>
internal static class ChartSvg
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <param name="id">Unique within the page.</param>
    public static string ToSvg(this Chart chart, string id, int width, int height)
    {
        var drawn = SvgExporter.ExportToString(chart.Model, width, height, isDocument: false);
        var root = XElement.Parse(drawn.Replace("clipPath id=\"", $"clipPath id=\"{id}-").Replace("url(#", $"url(#{id}-"));
        root.ReplaceAttributes(
            new XAttribute("viewBox", $"0 0 {width} {height}"), new XAttribute("role", "img"), new XAttribute("aria-label", chart.Title));
        root.Add(chart.Hovers.Select(hover => Target(chart.Model, hover)));
        return root.ToString(SaveOptions.DisableFormatting);
    }

    private static XElement Target(PlotModel model, Hover hover)
    {
        const double reach = 5;
        var (left, right) = (model.Axes[0].Transform(hover.FromX), model.Axes[0].Transform(hover.ToX));
        var area = hover.Y is { } y
            ? new OxyRect(left - reach, model.Axes[1].Transform(y) - reach, 2 * reach, 2 * reach)
            : new OxyRect(left, model.PlotArea.Top, right - left, model.PlotArea.Height);
        return new XElement(
            Svg + "rect",
            new XAttribute("class", "hover"),
            new XAttribute("fill", "transparent"),
            new XAttribute("x", Math.Round(area.Left, 1)),
            new XAttribute("y", Math.Round(area.Top, 1)),
            new XAttribute("width", Math.Round(area.Width, 1)),
            new XAttribute("height", Math.Round(area.Height, 1)),
            new XElement(Svg + "title", string.Concat(hover.Text.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)))));
    }
}
