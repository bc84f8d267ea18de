using System.Xml;
using System.Xml.Linq;
using OxyPlot;

namespace FleetReliability.Charts;

/// <summary>Draws a chart as SVG. Inside a page it scales, shows values on hover, and shares no ids with its neighbours.</summary>
internal static class ChartSvg
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <param name="id">Unique within the page.</param>
    public static string ToSvg(this Chart chart, string id, int width, int height)
    {
        var root = Draw(chart, id, width, height);
        root.Add(new XAttribute("role", "img"), new XAttribute("aria-label", Clean(chart.Title)), chart.Hovers.Select(hover => Target(chart.Model, hover)));
        return root.ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>A file that stands alone, with its title and legend.</summary>
    public static string ToSvgFile(this Chart chart, int width, int height)
    {
        const int margin = 16, line = 20, letter = 7;
        static XElement Shape(string name, params (string Name, object Value)[] facts) => new(Svg + name, facts.Select(f => new XAttribute(f.Name, f.Value)));
        static XElement Text(string text, int x, int y, int size) =>
            new(Svg + "text", Shape("text", ("x", x), ("y", y), ("font-size", size), ("fill", Theme.Ink)).Attributes(), Clean(text));

        var (parts, left, top) = (new List<XElement> { Text(chart.Title, margin, 26, 16) }, margin, 50);
        foreach (var entry in chart.Legend)
        {
            var length = 32 + (letter * entry.Name.Length);
            (left, top) = left > margin && left + length > width ? (margin, top + line) : (left, top);
            parts.AddRange(Shape("rect", ("x", left), ("y", top - 9), ("width", 10), ("height", 10), ("fill", entry.Colour)),
                Text(entry.Name, left + 16, top, 12));
            left += length;
        }

        var plot = Draw(chart, "plot", width, height);
        plot.Add(Shape("svg", ("x", margin), ("y", top + 8), ("width", width), ("height", height)).Attributes());
        var file = Shape("svg", ("width", width + (2 * margin)), ("height", height + top + 8 + margin), ("font-family", "Arial, sans-serif"));
        file.Add(Shape("rect", ("width", "100%"), ("height", "100%"), ("fill", "#fff")), parts, plot);
        return file.ToString();
    }

    private static XElement Draw(Chart chart, string id, int width, int height)
    {
        var drawn = SvgExporter.ExportToString(chart.Model, width, height, isDocument: false);
        var root = XElement.Parse(drawn.Replace("clipPath id=\"", $"clipPath id=\"{id}-").Replace("url(#", $"url(#{id}-"));
        root.ReplaceAttributes(new XAttribute("viewBox", $"0 0 {width} {height}"));
        return chart.Model.GetLastPlotException() is { } fault ? throw new InvalidOperationException("A chart could not be drawn.", fault) : root;
    }

    private static string Clean(string text) => string.Concat(text.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)));

    private static XElement Target(PlotModel model, Hover hover)
    {
        const double reach = 5;
        var (left, right) = (model.Axes[0].Transform(hover.FromX), model.Axes[0].Transform(hover.ToX));
        var area = hover switch
        {
            { Y: { } from, ToY: { } to } => OxyRect.Create(left, model.Axes[1].Transform(to), right, model.Axes[1].Transform(from)),
            { Y: { } y } => new OxyRect(left - reach, model.Axes[1].Transform(y) - reach, 2 * reach, 2 * reach),
            _ => new OxyRect(left, model.PlotArea.Top, right - left, model.PlotArea.Height),
        };
        return new XElement(
            Svg + "rect",
            new XAttribute("class", "hover"),
            new XAttribute("fill", "transparent"),
            new XAttribute("x", Math.Round(area.Left, 1)),
            new XAttribute("y", Math.Round(area.Top, 1)),
            new XAttribute("width", Math.Round(area.Width, 1)),
            new XAttribute("height", Math.Round(area.Height, 1)),
            new XAttribute("data-tip", Clean(hover.Text)));
    }
}
