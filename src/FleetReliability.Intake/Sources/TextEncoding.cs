using System.Text;
using System.Text.Unicode;

namespace FleetReliability.Intake.Sources;

/// <summary>Tells how a text file is encoded. Only Unicode and Western European text can be told from the bytes; the rest must be named.</summary>
internal static class TextEncoding
{
    public const string Examples = "windows-1250 (Central European), windows-1251 (Cyrillic), gbk, shift_jis or euc-kr";

    private const int Western = 1252;
    private const int ChunkBytes = 1 << 18;
    private const int MostLinesJudged = 2000;

    // What Western text holds besides letters.
    private const string Signs = "\u00A0€£¥¢§©®°±²³µ·×÷½¼¾«»‘’“”„–—…•™´¿¡ºª‰";

    static TextEncoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>What an old workbook's text is in, unless the workbook says otherwise.</summary>
    public static Encoding Fallback => Encoding.GetEncoding(Western);

    public static Encoding? Named(string name)
    {
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.Ordinal) ? name[2..] : name, out var page) && page > 0
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <param name="stated">Serves only where the file is not Unicode.</param>
    /// <exception cref="InputException">It is not text, or its code page cannot be told.</exception>
    public static Encoding Of(DataFile file, ReadOnlySpan<byte> head, Encoding? stated)
    {
        var wide = head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => stated is UnicodeEncoding && head.Contains((byte)0) ? stated : null,
        };
        if (wide is not null)
        {
            return wide;
        }

        if (head.ToArray().Count(code => code is (> 0 and < 9) or (> 13 and < 26)) > Math.Max(2, head.Length / 50))
        {
            throw new InputException(new Place(file.Name), null, "This is neither text nor a workbook. Save the data as CSV or xlsx.");
        }

        return IsUtf8(file) ? Encoding.UTF8 : stated is null or UTF8Encoding or UnicodeEncoding ? Judge(file) : stated;
    }

    private static bool IsUtf8(DataFile file)
    {
        using var stream = file.Open();
        var (buffer, kept, hasQuotes) = (new byte[Math.Min(ChunkBytes, file.Length + 8)], 0, false);
        while (stream.Read(buffer, kept, buffer.Length - kept) is > 0 and var read)
        {
            // A character may be cut at the end, so the last one waits for the next chunk.
            var (end, whole) = (kept + read, kept + read);
            while (whole > 0 && end - whole < 4 && buffer[whole - 1] >= 0x80 && (whole == end || buffer[whole] < 0xC0))
            {
                whole--;
            }

            if (!Utf8.IsValid(buffer.AsSpan(0, whole)))
            {
                return false;
            }

            (kept, hasQuotes) = (end - whole, hasQuotes || buffer.AsSpan(0, end).Contains((byte)'"'));
            Array.Copy(buffer, whole, buffer, 0, kept);
        }

        file.HasQuotes = hasQuotes;
        return Utf8.IsValid(buffer.AsSpan(0, kept));
    }

    // Western words hold an accent here and there. Other scripts read as runs of accents, and a file that is partly UTF-8 fits neither.
    private static Encoding Judge(DataFile file)
    {
        using var stream = file.Open();
        var (bytes, line, judged, firstLegacy, hasUtf8) = (new List<byte>(), 1L, 0, (Place?)null, false);
        for (int next = 0, last = 0; next >= 0 && judged < MostLinesJudged; last = next)
        {
            if ((next = stream.ReadByte()) is not (-1 or '\r' or '\n') && bytes.Count < Limits.RowBytes)
            {
                bytes.Add((byte)next);
                continue;
            }

            var text = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(bytes);
            if (!Ascii.IsValid(text))
            {
                var (here, isUtf8) = (new Place(file.Name, line), Utf8.IsValid(text));
                (hasUtf8, firstLegacy, judged) = (hasUtf8 || isUtf8, firstLegacy ?? (isUtf8 ? null : here), judged + (isUtf8 ? 0 : 1));
                if (!isUtf8 && !LooksWestern(Fallback.GetString(text)))
                {
                    throw new InputException(here, null, $"{InputProblem.Quote(Fallback.GetString(text))} is neither UTF-8 nor Western European "
                        + $"text. Save the file as UTF-8, or name its code page with --encoding, such as {Examples}.");
                }
            }

            line += next == '\n' && last == '\r' ? 0 : 1;
            bytes.Clear();
        }

        return hasUtf8 ? throw new InputException(firstLegacy ?? new Place(file.Name), null, "This line is not UTF-8, though others are, so one "
            + "name could be read as two. Save the whole file as UTF-8, or name its code page with --encoding.") : Fallback;
    }

    private static bool LooksWestern(string text)
    {
        var run = 0;
        foreach (var (index, letter) in text.Index())
        {
            run = letter >= 0x80 && char.IsLetter(letter) ? run + 1 : 0;
            var isInWord = index > 0 && index + 1 < text.Length && char.IsLetter(text[index - 1]) && char.IsLetter(text[index + 1]);
            if (run > 3 || (letter >= 0x80 && !char.IsLetter(letter) && (!Signs.Contains(letter) || (isInWord && letter is '³' or '¿' or '£'))))
            {
                return false;
            }
        }

        return true;
    }
}
