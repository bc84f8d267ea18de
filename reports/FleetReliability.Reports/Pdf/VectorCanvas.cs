using OxyPlot;
using PdfSharp.Drawing;

namespace FleetReliability.Reports.Pdf;

/// <summary>Lets OxyPlot draw a chart into a PDF as lines, shapes and selectable text.</summary>
internal sealed class VectorCanvas : ClippingRenderContext
{
    private readonly XGraphics graphics;
    private XGraphicsState? unclipped;

    private VectorCanvas(XGraphics graphics) => (this.graphics, RendersToScreen) = (graphics, false);

    /// <summary>Draws the model as if <paramref name="area"/> were <paramref name="pixels"/> wide, to match its look on a page.</summary>
    public static void Draw(XGraphics graphics, IPlotModel model, XRect area, double pixels)
    {
        var before = graphics.Save();
        graphics.TranslateTransform(area.X, area.Y);
        graphics.ScaleTransform(area.Width / pixels);
        model.Update(true);
        model.Render(new VectorCanvas(graphics), new OxyRect(0, 0, pixels, area.Height * pixels / area.Width));
        graphics.Restore(before);
        if (((PlotModel)model).GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException("A chart could not be drawn.", fault);
        }
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin)
    {
        if (points.Count > 1 && stroke.IsVisible() && thickness > 0)
        {
            var pen = new XPen(Sheet.Colour(stroke), thickness) { LineJoin = XLineJoin.Round };
            if (dashArray is not null)
            {
                pen.DashPattern = dashArray;
            }

            graphics.DrawLines(pen, Convert(points));
        }
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        if (points.Count > 2 && fill.IsVisible())
        {
            graphics.DrawPolygon(new XSolidBrush(Sheet.Colour(fill)), Convert(points), XFillMode.Winding);
        }

        DrawLine([.. points, .. points.Take(1)], stroke, thickness, edgeRenderingMode, dashArray, lineJoin);
    }

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        graphics.DrawEllipse(new XSolidBrush(Sheet.Colour(fill)), rect.Left, rect.Top, rect.Width, rect.Height);

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        var size = MeasureText(text, fontFamily, fontSize, fontWeight);
        var before = graphics.Save();
        graphics.TranslateTransform(p.X, p.Y);
        graphics.RotateTransform(rotate);

        // The alignments are −1, 0 and 1, from left to right and from top to bottom.
        var corner = new XPoint(-size.Width * ((int)halign + 1) / 2, -size.Height * ((int)valign + 1) / 2);
        graphics.DrawString(text, Typeface.Sized(fontSize), new XSolidBrush(Sheet.Colour(fill)), corner, XStringFormats.TopLeft);
        graphics.Restore(before);
    }

    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight)
    {
        var size = string.IsNullOrEmpty(text) ? default : graphics.MeasureString(text, Typeface.Sized(fontSize));
        return new OxySize(size.Width, size.Height);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        unclipped = graphics.Save();
        var area = clippingRectangle.Intersect(new OxyRect(-1e4, -1e4, 2e4, 2e4));
        graphics.IntersectClip(new XRect(area.Left, area.Top, area.Width, area.Height));
    }

    protected override void ResetClip()
    {
        if (unclipped is not null)
        {
            graphics.Restore(unclipped);
            unclipped = null;
        }
    }

    private static XPoint[] Convert(IList<ScreenPoint> points) => [.. points.Select(point => new XPoint(point.X, point.Y))];
}
