using System.Text.RegularExpressions;
using FleetReliability.Warranty;

namespace FleetReliability.Intake.Values;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>A number as written, under each decimal mark. A reading that does not fit is null.</summary>
/// <param name="Unit">The currency or unit beside it, in one spelling; or empty.</param>
internal readonly partial record struct NumberText(double? WithPoint, double? WithComma, string Unit = "")
{
    // A double holds this many digits exactly, so that one division rounds as a full parser does.
    private const int ExactDigits = 15;

    private static readonly double[] Tens = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Both marks fit, and disagree: 1,234 or 1.234.</summary>
    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The mark that it proves, if any.</summary>
    public DecimalMark? Mark => (WithPoint, WithComma) switch { (not null, null) => DecimalMark.Point, (null, not null) => DecimalMark.Comma, _ => null };

    public static bool IsUnit(string word) => Units.Spellings.ContainsKey(word.TrimEnd('.'));

    /// <summary>Digits, with at most a point that cannot be a thousands separator, without a string.</summary>
    public static bool TryReadPlain(ReadOnlySpan<byte> cell, out double number, out bool hasPoint)
    {
        var (digits, point) = (0L, -1);
        (number, hasPoint) = (0, false);
        if (cell.Length is 0 or > ExactDigits)
        {
            return false;
        }

        for (var index = 0; index < cell.Length; index++)
        {
            if ((uint)(cell[index] - '0') <= 9)
            {
                digits = (10 * digits) + (cell[index] - '0');
            }
            else if (cell[index] == '.' && point < 0 && index > 0)
            {
                point = index;
            }
            else
            {
                return false;
            }
        }

        var decimals = point < 0 ? 0 : cell.Length - point - 1;
        (number, hasPoint) = (digits / Tens[decimals], point >= 0);
        return decimals != 3 || point > 3 || cell[0] == '0';
    }

    /// <summary>Brackets, a trailing minus or CR make it negative, as in accounts.</summary>
    public static NumberText Read(string text)
    {
        if (text.Length > Limits.NameLength || Parts().Match(Spelling.Plain(text)) is not { Success: true } match)
        {
            return new(null, null);
        }

        var (figures, unit) = (match.Groups["figures"].Value, $"{match.Groups["before"].Value}{match.Groups["after"].Value}".TrimEnd('.'));
        var sign = match.Groups["minus"].Success || unit is "CR" or "Cr" ? -1 : 1;
        unit = unit is "CR" or "Cr" or "DR" or "Dr" ? "" : unit;
        double? Value(Regex form, char mark) => !form.IsMatch(figures) ? null
            : sign * Phrase.ReadNumber(string.Concat(figures.Where(letter => letter == mark || !" '.,".Contains(letter))).Replace(',', '.'));

        return unit == "" || IsUnit(unit)
            ? new(Value(PointForm(), '.'), Value(CommaForm(), ','), unit == "" ? "" : Units.Spellings[unit])
            : new(null, null);
    }

    [GeneratedRegex(@"^(?<minus>[-(])?(?<before>[^-+0-9.,( ]+\.?)? ?(?<minus>[-(])?\+?(?<figures>[.,]?[0-9]([0-9.,' ]*[0-9])?([eE][-+]?[0-9]+)?)"
        + @"(?<minus>-)? ?(?<after>[^-+0-9.,() ]+\.?)?(?(minus)\)?)$")]
    private static partial Regex Parts();

    // Groups of two are Indian.
    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}((,[0-9]{2})*(,[0-9]{3})+|([ '][0-9]{3})+))(\.[0-9]+)?([eE].+)?$")]
    private static partial Regex PointForm();

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}([. '][0-9]{3})+)(,[0-9]+)?([eE].+)?$")]
    private static partial Regex CommaForm();

    private static class Units
    {
        public static readonly Dictionary<string, string> Spellings = new[]
        {
            "$ usd us$", "€ eur euro", "£ gbp", "¥ jpy ￥", "cny rmb 元", "₹ inr rs", "₩ krw", "₽ rub", "chf fr", "kr", "sek", "nok", "dkk", "zł pln",
            "kč czk", "r$ brl", "cad c$ ca$", "aud a$", "mxn", "zar", "h hr hrs hour hours", "km kms", "mi mile miles", "d day days", "wk wks week weeks",
            "mo month months", "y yr yrs year years", "min mins minutes", "s sec seconds", "cyc cycle cycles", "pc pcs ea unit units stk",
        }.Select(line => line.Split(' ')).SelectMany(words => words, (words, word) => KeyValuePair.Create(word, words[0]))
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
    }
}
