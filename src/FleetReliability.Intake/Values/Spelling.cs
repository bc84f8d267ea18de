namespace FleetReliability.Intake.Values;

/// <summary>Ways of writing that dates, numbers and labels share.</summary>
internal static class Spelling
{
    private static readonly HashSet<string> Blanks =
        new(["-", "--", "–", "—", "*", ".", "?", "n/a", "na", "n.a.", "#n/a", "null", "(null)", "\\n", "nat", "(blank)"], StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether it is what people and programs write for no value.</summary>
    public static bool IsBlank(string text) => Blanks.Contains(text);

    /// <summary>With ASCII in place of full-width characters, special spaces, dashes and apostrophes.</summary>
    public static string Plain(string text) => System.Text.Ascii.IsValid(text) ? text : string.Concat(text.Select(letter => letter switch
    {
        >= '！' and <= '～' => (char)(letter - 0xFEE0),
        '−' or '–' or '‑' => '-',
        '’' => '\'',
        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
    }));
}
