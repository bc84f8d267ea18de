using FleetReliability.Charts;
using OxyPlot;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace FleetReliability.Reports.Pdf;

internal sealed record TextStyle(double Size, string Colour = Theme.Ink, bool Bold = false)
{
    public XFont Font => Typeface.Sized(Size, Bold);

    public double Leading => Size * 1.35;
}

/// <summary>A run of A4 or Letter pages, filled from the top. Lengths are in points.</summary>
internal sealed class Sheet(PdfDocument document, bool isLetterSize) : IDisposable
{
    public const double Left = 48;

    private const double Top = 48;

    private XGraphics? graphics;

    public double Width => isLetterSize ? 516 : 499;

    public double Bottom => isLetterSize ? 740 : 786;

    public XGraphics Graphics => graphics ?? throw new InvalidOperationException("Start a page first.");

    /// <summary>Where the next thing goes.</summary>
    public double Y { get; set; }

    public static XColor Colour(string hex) => Colour(OxyColor.Parse(hex));

    public static XColor Colour(OxyColor colour) => XColor.FromArgb(colour.A, colour.R, colour.G, colour.B);

    public void NewPage()
    {
        var page = document.AddPage();
        page.Size = isLetterSize ? PdfSharp.PageSize.Letter : PdfSharp.PageSize.A4;
        Open(page);
    }

    public void Open(PdfPage page)
    {
        graphics?.Dispose();
        (graphics, Y) = (XGraphics.FromPdfPage(page), Top);
    }

    /// <summary>Starts a new page unless this much fits on the present one, and says whether it did.</summary>
    public bool Reserve(double height)
    {
        var full = Y + height > Bottom && Y > Top;
        if (full)
        {
            NewPage();
        }

        return full;
    }

    public double Measure(string text, TextStyle style) => Graphics.MeasureString(Typeface.Printable(text, style.Font), style.Font).Width;

    /// <summary>Breaks text into lines at spaces, and within a word that is longer than a line.</summary>
    public List<string> Wrap(string text, TextStyle style, double width)
    {
        var (font, lines, line) = (style.Font, new List<string>(), "");
        bool Fits(string part) => Graphics.MeasureString(part, font).Width <= width + 0.01;

        foreach (var word in Typeface.Printable(text, font).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line != "" && !Fits($"{line} {word}"))
            {
                lines.Add(line);
                line = "";
            }

            line = line == "" ? word : $"{line} {word}";
            while (line.Length > 1 && !Fits(line))
            {
                var cut = Enumerable.Range(2, line.Length - 1).First(length => !Fits(line[..length])) - 1;
                lines.Add(line[..cut]);
                line = line[cut..];
            }
        }

        return line == "" ? lines : [.. lines, line];
    }

    /// <summary>As much as fits on one line, with an ellipsis if that is not all.</summary>
    public string Shorten(string text, TextStyle style, double width) =>
        Wrap(text, style, width).Count > 1 ? $"{Wrap(text.Replace(' ', '\u00A0'), style, width)[0]}…" : Typeface.Printable(text, style.Font);

    /// <summary>Draws lines from <see cref="Wrap"/> with their top at <paramref name="y"/>, starting or ending at <paramref name="x"/>.</summary>
    public void Draw(IEnumerable<string> lines, TextStyle style, double x, double y, bool alignRight = false)
    {
        var format = alignRight ? XStringFormats.BaseLineRight : XStringFormats.BaseLineLeft;
        foreach (var (index, line) in lines.Index())
        {
            Graphics.DrawString(line, style.Font, new XSolidBrush(Colour(style.Colour)), x, y + style.Size + (index * style.Leading), format);
        }
    }

    /// <summary>Writes a paragraph across the page, and moves below it.</summary>
    public void Write(string text, TextStyle style, double spaceAfter, double indent = 0)
    {
        var lines = Wrap(text, style, Width - indent);
        Reserve(Math.Min(lines.Count, 6) * style.Leading);
        foreach (var line in lines)
        {
            Reserve(style.Leading);
            Draw([line], style, Left + indent, Y);
            Y += style.Leading;
        }

        Y += spaceAfter;
    }

    public void Fill(string colour, double x, double y, double width, double height) =>
        Graphics.DrawRectangle(new XSolidBrush(Colour(colour)), x, y, width, height);

    public void Dispose() => graphics?.Dispose();
}
