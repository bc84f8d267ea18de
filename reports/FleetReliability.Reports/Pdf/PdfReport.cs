using System.Diagnostics;
using FleetReliability.Charts;
using FleetReliability.Reports.Content;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace FleetReliability.Reports.Pdf;

/// <summary>Draws a report's blocks, one below the other.</summary>
internal static class PdfReport
{
    private const double ChartHeight = 190;
    private const double ChartPixels = 740;
    private const double LongestUnbrokenTable = 330;

    private static readonly TextStyle Small = new(8, Theme.Muted);
    private static readonly TextStyle Body = new(9);

    // PDFsharp shares its font tables between documents.
    private static readonly Lock OneAtATime = new();

    public static byte[] ToPdf(this Report report)
    {
        using var turn = OneAtATime.EnterScope();
        using var document = new PdfDocument();
        (document.Info.Title, document.Info.Creator, document.Language) = (((Title)report.Blocks[0]).Text, "FleetReliability", "en");
        using (var sheet = new Sheet(document))
        {
            var titles = new List<(int Page, string Text)>();
            foreach (var block in report.Blocks)
            {
                Draw(sheet, block);
                if (block is Title title)
                {
                    titles.Add((document.PageCount - 1, title.Text));
                    document.Outlines.Add(title.Text, document.Pages[document.PageCount - 1]);
                }
            }

            for (var index = 0; index < document.PageCount; index++)
            {
                sheet.Open(document.Pages[index]);
                var subject = sheet.Shorten(titles.Last(title => title.Page <= index).Text, Small, Sheet.Width / 2);
                sheet.Draw([$"{subject} · {report.Footer}"], Small, Sheet.Left, Sheet.Bottom + 18);
                sheet.Draw([$"Page {index + 1} of {document.PageCount}"], Small, Sheet.Left + Sheet.Width, Sheet.Bottom + 18, alignRight: true);
            }
        }

        using var bytes = new MemoryStream();
        document.Save(bytes);
        return bytes.ToArray();
    }

    private static void Draw(Sheet sheet, Block block)
    {
        switch (block)
        {
            case Title title:
                sheet.NewPage();
                sheet.Write(title.Text, new TextStyle(20, Bold: true), 0);
                sheet.Write(title.Subtitle, new TextStyle(10, Theme.Muted), 6);
                sheet.Fill(Theme.Accent, Sheet.Left, sheet.Y, Sheet.Width, 1.2);
                sheet.Y += 7;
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
            case TableBlock { Table: var table }:
                var layout = new TableLayout(sheet, table);
                DrawHeading(sheet, table.Name, layout.Height > LongestUnbrokenTable ? 100 : layout.Height + (3 * Small.Leading));
                layout.Draw();
                sheet.Y += 3;
                sheet.Write(table.Caption, Small, 2);
                break;
            case ChartBlock { Chart: var chart }:
                DrawChart(sheet, chart);
                break;
            default:
                throw new UnreachableException($"{block.GetType().Name} has no layout.");
        }
    }

    private static void DrawHeading(Sheet sheet, string text, double keepWith)
    {
        var style = new TextStyle(11.5, Bold: true);
        sheet.Y += 10;
        sheet.Reserve(style.Leading + 4 + keepWith);
        sheet.Write(text, style, 4);
    }

    private static void DrawCaution(Sheet sheet, string text)
    {
        const double indent = 9;
        var height = sheet.Wrap(text, Body, Sheet.Width - indent).Count * Body.Leading;
        sheet.Reserve(height);
        sheet.Fill(Theme.Caution, Sheet.Left, sheet.Y + 1, 2, Math.Min(height, Sheet.Bottom - sheet.Y) - 1);
        sheet.Write(text, Body, 5, indent);
    }

    private static void DrawFigures(Sheet sheet, IReadOnlyList<KeyFigure> figures)
    {
        const double gap = 6, padding = 7, height = 58;
        var (width, label) = ((Sheet.Width - (gap * (figures.Count - 1))) / figures.Count, Small with { Size = 7.2 });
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

    private static void DrawChart(Sheet sheet, Chart chart)
    {
        const double swatch = 10, gap = 14;
        DrawHeading(sheet, chart.Title, ChartHeight + (5 * Small.Leading));
        var x = Sheet.Left;
        foreach (var entry in chart.Legend)
        {
            var name = sheet.Shorten(entry.Name, Small, Sheet.Width - swatch - gap);
            var width = swatch + sheet.Measure(name, Small);
            (x, sheet.Y) = x + width > Sheet.Left + Sheet.Width ? (Sheet.Left, sheet.Y + Small.Leading) : (x, sheet.Y);
            sheet.Fill(entry.Colour, x, sheet.Y + 2, 6.5, 6.5);
            sheet.Draw([name], Small with { Colour = Theme.Ink }, x + swatch, sheet.Y);
            x += width + gap;
        }

        sheet.Y += Small.Leading + 2;
        sheet.Reserve(ChartHeight);
        VectorCanvas.Draw(sheet.Graphics, chart.Model, new XRect(Sheet.Left, sheet.Y, Sheet.Width, ChartHeight), ChartPixels);
        sheet.Y += ChartHeight + 2;
        sheet.Write(chart.Caption, Small, 2);
    }
}
