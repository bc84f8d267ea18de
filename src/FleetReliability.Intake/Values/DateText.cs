using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FleetReliability.Intake.Values;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>A date as written, under each order of day, month and year. A reading that is no date from 1900 to 2200 is null.</summary>
internal readonly partial record struct DateText(DateOnly? DayFirst, DateOnly? MonthFirst, DateOnly? YearFirst)
{
    /// <summary>The <see cref="Form"/> of a date that is written as a spreadsheet counts it.</summary>
    public const string DayNumbers = "spreadsheet day numbers";

    // As spreadsheets count: from 1927 to 2118. A smaller number is more likely a year or an age.
    private const int FirstDayNumber = 10_000;
    private const int LastDayNumber = 80_000;

    private static readonly DateOnly DayZero = new(1899, 12, 30);

    // English, German, French, Spanish, Italian, Dutch and Portuguese. Three letters or more of any of them name the month.
    private static readonly string[] MonthNames =
    [
        "january januar jänner janvier enero gennaio januari janeiro",
        "february februar février fevrier febrero febbraio februari fevereiro",
        "march märz maerz mrz mars marzo maart mrt março",
        "april avril abril aprile",
        "may mai mayo maggio mei maio",
        "june juni juin junio giugno junho",
        "july juli juillet julio luglio julho",
        "august août aout agosto augustus",
        "september septembre septiembre settembre setembro",
        "october oktober octobre octubre ottobre outubro",
        "november novembre noviembre novembro",
        "december dezember décembre decembre diciembre dicembre dezembro",
    ];

    private static readonly HashSet<string> Fillers =
    [
        .. "st nd rd th of de 年 月 日 년 월 일 mon tue tues wed thu thur thurs fri sat sun".Split(' '),
        .. "monday tuesday wednesday thursday friday saturday sunday".Split(' '),
    ];

    /// <summary>Written in figures with the year last or short, so that only its column can tell the order.</summary>
    public bool NeedsOrder { get; private init; }

    /// <summary>It names a month and no day, and reads as the first.</summary>
    public bool IsMonth { get; private init; }

    /// <summary>How it is spelled, for a reader who wants to check. Empty for ISO.</summary>
    public string Form { get; private init; } = "";

    public DateOnly? this[DateOrder order] => order switch { DateOrder.DayFirst => DayFirst, DateOrder.MonthFirst => MonthFirst, _ => YearFirst };

    /// <summary>Whether the text is a date under any order.</summary>
    public static bool IsDate(string text) =>
        !IsPlaceholder(text) && Read(text) is var date && (date.DayFirst ?? date.MonthFirst ?? date.YearFirst) is not null;

    /// <summary>2025-03-31 alone, without a string.</summary>
    public static bool TryReadIso(ReadOnlySpan<byte> cell, out DateOnly date)
    {
        date = default;
        if (cell.Length != 10)
        {
            return false;
        }

        // Each byte of "yyyy-mm-" less that of "0000-00-" must be a digit, and nothing at a dash.
        var head = BinaryPrimitives.ReadUInt64LittleEndian(cell) ^ 0x2D30302D30303030;
        int Digit(int place) => (int)(head >> (8 * place)) & 0xF;
        var (year, month) = ((1000 * Digit(0)) + (100 * Digit(1)) + (10 * Digit(2)) + Digit(3), (10 * Digit(5)) + Digit(6));
        var (index, day) = ((12 * (year - 1900)) + month - 1, (10 * (cell[8] - '0')) + cell[9] - '0');
        if (((head | (head + 0x0006060006060606)) & 0xFFF0F0FFF0F0F0F0) != 0 || (uint)(cell[8] - '0') > 9 || (uint)(cell[9] - '0') > 9)
        {
            return false;
        }

        if (year is <= 1900 or > 2200 || month is < 1 or > 12 || day < 1 || day > Calendar.Starts[index + 1] - Calendar.Starts[index])
        {
            return false;
        }

        date = DateOnly.FromDayNumber(Calendar.Starts[index] + day - 1);
        return true;
    }

    /// <summary>What databases and spreadsheets write for no date.</summary>
    public static bool IsPlaceholder(string text) => Placeholder().IsMatch(text);

    /// <summary>A time of day and its zone are passed over: the date counts as written.</summary>
    public static DateText Read(string text)
    {
        text = TimeOfDay().Replace(Spelling.Plain(text), "");
        if (DayNumber().Match(text) is { Success: true } serial)
        {
            var days = int.Parse(serial.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
            return Fixed(days is >= FirstDayNumber and <= LastDayNumber ? DayZero.AddDays(days) : null, DayNumbers);
        }

        var words = Word().Matches(text).Select(word => word.Value.ToLowerInvariant()).Where(word => !Fillers.Contains(word)).ToList();
        if (text.Any(letter => !char.IsLetterOrDigit(letter) && !" -/.,'".Contains(letter)) || words.Exists(word => word.Length > 10))
        {
            return Fixed(null, "");
        }

        var (names, figures) = (words.FindAll(word => !char.IsAsciiDigit(word[0])), words.FindAll(word => char.IsAsciiDigit(word[0])));
        return (names, figures) switch
        {
            ([], [{ Length: 8 } packed]) => Fixed(Make(packed[..4], packed[4..6], packed[6..]), ""),
            ([], [{ Length: 6 } packed]) => Fixed(Make(packed[..4], packed[4..], "1"), "") with { IsMonth = true },
            ([], [{ Length: 4 } year, var month, var day]) => Fixed(Make(year, month, day), ""),
            ([], [var one, var two, var three]) => new(Make(three, two, one), Make(three, one, two), Make(one, two, three)) { NeedsOrder = true },
            ([], [{ Length: 4 } year, var month]) => Fixed(Make(year, month, "1"), "") with { IsMonth = true },
            ([], [var month, { Length: 4 } year]) => Fixed(Make(year, month, "1"), "") with { IsMonth = true },
            ([var name], [{ Length: 4 } year, var day]) => Fixed(Make(year, Month(name), day), "named months"),
            ([var name], [var day, var year]) => Fixed(Make(year, Month(name), day), "named months"),
            ([var name], [var year]) => Fixed(Make(year, Month(name), "1"), "named months") with { IsMonth = true },
            _ => Fixed(null, ""),
        };
    }

    /// <summary>From 1, the month that a word names. Null for any other text.</summary>
    public static int? MonthNamed(string text) =>
        text.TrimEnd('.') is var word && word.All(char.IsLetter) && Month(word.ToLowerInvariant()) is not "0" and var number
            ? int.Parse(number, CultureInfo.InvariantCulture)
            : null;

    private static DateText Fixed(DateOnly? date, string form) => new(date, date, date) { Form = form };

    private static string Month(string word) =>
        MonthNames.Index().Where(month => word.Length >= 3 && $" {month.Item}".Contains($" {word}", StringComparison.Ordinal)).ToList() is [var one]
            ? $"{one.Index + 1}"
            : "0";

    // A short year lies from 1950 to 2049.
    private static DateOnly? Make(string year, string month, string day) =>
        year.Length is 2 or 4 && month.Length <= 2 && day.Length <= 2 && int.Parse(year, CultureInfo.InvariantCulture) is var number
            ? Make(
                year.Length == 4 ? number : number + (number < 50 ? 2000 : 1900),
                int.Parse(month, CultureInfo.InvariantCulture),
                int.Parse(day, CultureInfo.InvariantCulture))
            : null;

    private static DateOnly? Make(int year, int month, int day) =>
        year is >= 1900 and <= 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new(year, month, day) : null;

    [GeneratedRegex(@"[ T,:]{1,3}[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)? ?([ap]\.?m\.?)? ?([a-z]{1,4})? ?([+-][0-9]{1,2}(:?[0-9]{2})?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"^([0-9]{5})([.,][0-9]+)?$")]
    private static partial Regex DayNumber();

    [GeneratedRegex(@"[0-9]+|[^\W0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^([0./-]+|0?[01][./]0?[01][./]1900|1900-01-0[01]|1899-12-3[01]|9999-?12-?31|(31[./]12|12/31)[./]9999|0001-01-01)([ T][0:.]+)?$")]
    private static partial Regex Placeholder();

    private static class Calendar
    {
        /// <summary>The day number on which each month from January 1900 starts.</summary>
        public static readonly int[] Starts = [.. Enumerable.Range(0, (12 * 301) + 1).Select(k => new DateOnly(1900 + (k / 12), 1 + (k % 12), 1).DayNumber)];
    }
}
