using System.Diagnostics;
using FleetReliability.Charts;
using FleetReliability.Reports.Content;
using PdfSharp.Drawing;

namespace FleetReliability.Reports.Pdf;

/// <summary>Draws each kind of block below the last.</summary>
internal static class BlockLayout
{
    private const double ChartHeight = 175;
    private const double LeastChartHeight = 80;
    private const double ChartPixels = 740;
    private const double HeadingHeight = 29;
    private const double FindingIndent = 78;
    private const double LongestUnbrokenTable = 330;
    private static readonly TextStyle Body = new(9);

    public static TextStyle Small { get; } = new(8, Theme.Muted);

    /// <param name="following">The blocks after it.</param>
    public static void Draw(this Sheet sheet, Block block, IEnumerable<Block> following)
    {
        switch (block)
        {
            case Title title:
                sheet.Write(title.Text, new TextStyle(title.Text.Length <= 45 ? 20 : title.Text.Length <= 90 ? 15 : 10, Bold: true), 0);
                sheet.Write(title.Subtitle, new TextStyle(10, Theme.Muted), 6);
                sheet.Fill(Theme.Accent, Sheet.Left, sheet.Y, sheet.Width, 1.2);
                sheet.Y += 7;
                break;
            case Chapter chapter:
                DrawChapter(sheet, chapter);
                break;
            case Finding finding:
                DrawFinding(sheet, finding);
                break;
            case Heading heading:
                DrawHeading(sheet, heading.Text, 4 * Body.Leading);
                break;
            case Lead lead:
                sheet.Y += 5;
                sheet.Write(lead.Text, new TextStyle(12), 10);
                break;
            case Remark remark:
                sheet.Write(remark.Text, Body with { Colour = Theme.Muted }, 4);
                break;
            case Caution caution:
                DrawCaution(sheet, caution.Text);
                break;
            case KeyFigures figures:
                DrawFigures(sheet, figures.Figures);
                break;
            case TableBlock(var table, var isNamed):
                var layout = new TableLayout(sheet, table);
                DrawHeading(sheet, isNamed ? table.Name : "", layout.Height > LongestUnbrokenTable ? 100 : layout.Height + (3 * Small.Leading));
                layout.Draw();
                sheet.Y += 3;
                sheet.Write(table.Caption, Small, 2);
                break;
            case ChartBlock { GivesWay: true } yielding:
                var room = RoomFor(sheet, yielding.Chart, following);
                if (room >= LeastChartHeight)
                {
                    DrawChart(sheet, yielding, Math.Min(room, ChartHeight));
                }

                break;
            case ChartBlock chart:
                DrawChart(sheet, chart, ChartHeight);
                break;
            default:
                throw new UnreachableException($"{block.GetType().Name} has no layout.");
        }
    }

    private static void DrawHeading(Sheet sheet, string text, double keepWith)
    {
        var style = new TextStyle(11.5, Bold: true);
        sheet.Y += text == "" ? 0 : 9;
        sheet.Reserve((text == "" ? 0 : style.Leading + 4) + keepWith);
        sheet.Write(text, style, text == "" ? 2 : 4);
    }

    // A mechanism's section stays on one page, and so does the start of a chapter.
    private static void DrawChapter(Sheet sheet, Chapter chapter)
    {
        sheet.Y += 14;
        sheet.Reserve(chapter.OnNewPage ? sheet.Bottom : ChartHeight + (chapter.IsSection ? 170 : 100));
        sheet.Write(chapter.Text, new TextStyle(chapter.IsSection ? 11.5 : 14, chapter.IsSection ? Theme.Ink : Theme.Accent, Bold: true), 2);
        sheet.Fill(Theme.Rule, Sheet.Left, sheet.Y, sheet.Width, chapter.IsSection ? 0.5 : 1);
        sheet.Y += 4;
    }

    private static void DrawFinding(Sheet sheet, Finding finding)
    {
        sheet.Reserve(HeightOf(sheet, finding.Text, Body, FindingIndent) + 4);
        sheet.Draw([finding.Label], Body with { Bold = true, Colour = finding.IsAlarming ? Theme.Bad : Theme.Ink }, Sheet.Left, sheet.Y);
        sheet.Write(finding.Text, Body, 5, FindingIndent);
    }

    private static void DrawCaution(Sheet sheet, string text)
    {
        const double indent = 9;
        var height = HeightOf(sheet, text, Body, indent);
        sheet.Reserve(height);
        sheet.Fill(Theme.Caution, Sheet.Left, sheet.Y + 1, 2, Math.Min(height, sheet.Bottom - sheet.Y) - 1);
        sheet.Write(text, Body, 5, indent);
    }

    private static void DrawFigures(Sheet sheet, IReadOnlyList<KeyFigure> figures)
    {
        const double gap = 6, padding = 7, height = 58;
        var (width, label) = ((sheet.Width - (gap * (figures.Count - 1))) / figures.Count, Small with { Size = 7.2 });
        TextStyle Fitting(string text, TextStyle style) =>
            style with { Size = style.Size * Math.Min(1, (width - (1.5 * padding)) / Math.Max(1, sheet.Measure(text, style))) };

        sheet.Reserve(height);
        foreach (var (index, figure) in figures.Index())
        {
            var x = Sheet.Left + (index * (width + gap));
            sheet.Fill(Theme.Wash, x, sheet.Y, width, height);
            sheet.Draw([figure.Label], label, x + padding, sheet.Y + 6);
            sheet.Draw([figure.Value], Fitting(figure.Value, new TextStyle(17, Theme.Accent, Bold: true)), x + padding, sheet.Y + 17);
            sheet.Draw([figure.Detail], Fitting(figure.Detail, Small), x + padding, sheet.Y + 41);
        }

        sheet.Y += height + 8;
    }

    private static double HeightOf(Sheet sheet, string text, TextStyle style, double indent = 0) =>
        sheet.Wrap(text, style, sheet.Width - indent).Count * style.Leading;

    // What is left of the page for a chart's plot, once its own words and the text after it have their room.
    private static double RoomFor(Sheet sheet, Chart chart, IEnumerable<Block> following)
    {
        var text = following.TakeWhile(block => block is Heading or Finding or Remark).Sum(block => block switch
        {
            Finding finding => HeightOf(sheet, finding.Text, Body, FindingIndent) + 5,
            Remark remark => HeightOf(sheet, remark.Text, Body) + 4,
            _ => HeadingHeight,
        });
        var legend = Math.Ceiling(chart.Legend.Count / 3.0) * Small.Leading;
        return sheet.Bottom - sheet.Y - HeadingHeight - legend - HeightOf(sheet, chart.Caption, Small) - 6 - text;
    }

    private static void DrawChart(Sheet sheet, ChartBlock block, double height)
    {
        var chart = block.Chart;
        DrawHeading(sheet, block.IsNamed ? chart.Title : "", height + (5 * Small.Leading));
        DrawLegend(sheet, chart);
        sheet.Reserve(height);
        var area = new XRect(Sheet.Left, sheet.Y, sheet.Width, height);
        VectorCanvas.Draw(sheet.Graphics, chart.Model, area, ChartPixels);
        sheet.Y += height + 2;
        sheet.Write(block.IsNamed ? chart.Caption : "", Small, 2);
    }

    private static void DrawLegend(Sheet sheet, Chart chart)
    {
        const double swatch = 10, gap = 14;
        var x = Sheet.Left;
        foreach (var entry in chart.Legend)
        {
            var name = sheet.Shorten(entry.Name, Small, (sheet.Width / Math.Min(3, chart.Legend.Count)) - swatch - gap - 8);
            var width = swatch + sheet.Measure(name, Small);
            (x, sheet.Y) = x + width > Sheet.Left + sheet.Width ? (Sheet.Left, sheet.Y + Small.Leading) : (x, sheet.Y);
            sheet.Fill(entry.Colour, x, sheet.Y + 2, 6.5, 6.5);
            sheet.Draw([name], Small with { Colour = Theme.Ink }, x + swatch, sheet.Y);
            x += width + gap;
        }

        sheet.Y += Small.Leading + 2;
    }
}
