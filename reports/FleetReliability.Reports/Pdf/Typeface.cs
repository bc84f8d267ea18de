using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace FleetReliability.Reports.Pdf;

/// <summary>The embedded Liberation Sans, so that a report looks the same on a machine with no fonts.</summary>
internal sealed class Typeface : IFontResolver
{
    private const string Family = "Liberation Sans";

    static Typeface() => GlobalFontSettings.FontResolver = new Typeface();

    public static XFont Sized(double size, bool bold = false) => new(Family, size, bold ? XFontStyleEx.Bold : XFontStyleEx.Regular);

    /// <summary>Spells out as [U+6A5F] each character that the font lacks, since a row of empty boxes would make names look alike.</summary>
    public static string Printable(string text, XFont font) => string.Concat(text.EnumerateRunes().Select(rune =>
        Rune.IsWhiteSpace(rune) && rune.Value != 0xA0 ? " " : GlyphHelper.GlyphIndexFromCodePoint(rune.Value, font) == 0 ? $"[U+{rune.Value:X4}]"
            : rune.ToString()));

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        new(bold ? "LiberationSans-Bold" : "LiberationSans-Regular");

    public byte[] GetFont(string faceName)
    {
        using var stream = typeof(Typeface).Assembly.GetManifestResourceStream(faceName)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
