using System.Buffers.Binary;
using FleetReliability.Charts;
using FleetReliability.Reports.Content;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace FleetReliability.Reports.Pdf;

/// <summary>Makes a report into a document, with its letterhead, bookmarks and page numbers.</summary>
internal static class PdfReport
{
    public const int LargestLogo = 1 << 20;
    private const int MostLogoPixels = 4000;

    // PDFsharp shares its font tables between documents.
    private static readonly Lock OneAtATime = new();

    public static byte[] ToPdf(this Report report)
    {
        using var turn = OneAtATime.EnterScope();
        using var document = new PdfDocument();
        using var logo = report.Letterhead.Logo is { } picture ? XImage.FromStream(new MemoryStream(picture, 0, picture.Length, false, true)) : null;
        (document.Info.Title, document.Info.Author) = (((Title)report.Blocks[0]).Text, report.Letterhead.Company);
        (document.Info.Creator, document.Language) = ("FleetReliability", "en");
        using (var sheet = new Sheet(document, report.Letterhead.IsLetterSize))
        {
            var (titles, marks) = (new List<(int Page, string Text)>(), new PdfOutline[2]);
            foreach (var (place, block) in report.Blocks.Index())
            {
                if (block is Title title)
                {
                    sheet.NewPage();
                    DrawLetterhead(sheet, report.Letterhead.Company, logo);
                    titles.Add((document.PageCount - 1, title.Text));
                    marks[0] = marks[1] = document.Outlines.Add(title.Text, document.Pages[document.PageCount - 1], opened: titles.Count == 1);
                }

                sheet.Draw(block, following: report.Blocks.Skip(place + 1));
                if (block is Chapter chapter)
                {
                    var mark = marks[chapter.IsSection ? 1 : 0].Outlines.Add(chapter.Text, document.Pages[document.PageCount - 1]);
                    marks[1] = chapter.IsSection ? marks[1] : mark;
                }
            }

            for (var index = 0; index < document.PageCount; index++)
            {
                sheet.Open(document.Pages[index]);
                var subject = sheet.Shorten(titles.Last(title => title.Page <= index).Text, BlockLayout.Small, sheet.Width / 2);
                sheet.Draw([$"{subject} · {report.Footer}"], BlockLayout.Small, Sheet.Left, sheet.Bottom + 18);
                sheet.Draw([$"Page {index + 1} of {document.PageCount}"], BlockLayout.Small, Sheet.Left + sheet.Width, sheet.Bottom + 18, alignRight: true);
            }
        }

        using var bytes = new MemoryStream();
        document.Save(bytes);
        return bytes.ToArray();
    }

    /// <summary>Why a file cannot serve as a logo, or null if it can.</summary>
    public static string? RefuseLogo(byte[] file)
    {
        var isSmall = file.Length is > 24 and <= LargestLogo && (file is [0xFF, 0xD8, ..] || (file is [0x89, (byte)'P', ..]
            && Math.Max(BinaryPrimitives.ReadUInt32BigEndian(file.AsSpan(16)), BinaryPrimitives.ReadUInt32BigEndian(file.AsSpan(20))) <= MostLogoPixels));
        try
        {
            return isSmall && new Report("", [new Title("Trial", "")]) { Letterhead = new(Logo: file) }.ToPdf().Length > 0
                ? null
                : $"Give a PNG or JPEG picture of up to {LargestLogo >> 20} MB and {MostLogoPixels:N0} pixels a side.";
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return "The picture cannot be read. Save it again as an 8-bit PNG, or as a JPEG.";
        }
    }

    private static void DrawLetterhead(Sheet sheet, string company, XImage? logo)
    {
        const double height = 26, widest = 130;
        var style = new TextStyle(10, Theme.Muted, Bold: true);
        sheet.Draw([sheet.Shorten(company, style, sheet.Width - widest - 20)], style, Sheet.Left, sheet.Y - 10);
        if (logo is not null)
        {
            var scale = Math.Min(height / logo.PixelHeight, widest / logo.PixelWidth);
            sheet.Graphics.DrawImage(
                logo, Sheet.Left + sheet.Width - (scale * logo.PixelWidth), sheet.Y - 18, scale * logo.PixelWidth, scale * logo.PixelHeight);
        }

        sheet.Y += company == "" && logo is null ? 0 : 12;
    }
}
