using System.Globalization;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;

namespace FleetReliability.Charts;

/// <summary>How numbers are rounded for people. JSON keeps every digit.</summary>
internal static class Figure
{
    public const string Missing = "–";

    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    public static string Whole(double? value) => value?.ToString("N0", Plain) ?? Missing;

    /// <summary>An expected number of failures. One that is small but not zero never reads as zero.</summary>
    public static string Expected(double? value) => value switch
    {
        null or 0 or >= 99.95 => Whole(value),
        < 0.05 => "<0.1",
        _ => value.Value.ToString("N1", Plain),
    };

    /// <summary>"120 to 165", for counts or money.</summary>
    public static string Range(double? lower, double? upper) => upper is null ? Missing : $"{Whole(lower)} to {Whole(upper)}";

    /// <summary>To three significant digits, which is more than a forecast knows: "€123,000" or "CHF 123,000".</summary>
    public static string Money(double? value, string currency) => value is not { } amount ? Missing : Sign(currency) + Whole(Rounded(amount));

    /// <summary>A small amount, to two decimals.</summary>
    public static string Cents(double amount, string currency) => $"{Sign(currency)}{amount:N2}";

    /// <summary>A booked amount, to the cent: "−1,200.50".</summary>
    public static string Ledger(decimal? amount) => amount is { } given ? (given < 0 ? "−" : "") + Math.Abs(given).ToString("N2", Plain) : Missing;

    /// <summary>The same with its currency: "−€1,200.50".</summary>
    public static string Ledger(decimal amount, string currency) => (amount < 0 ? "−" : "") + Sign(currency) + Ledger(Math.Abs(amount));

    public static string MoneyRange(double? lower, double? upper, string currency) =>
        upper is null ? Missing : $"{Money(lower, currency)} to {Money(upper, currency)}";

    /// <summary>Three significant digits, and never less than whole numbers.</summary>
    public static double Rounded(double value) =>
        Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(Math.Max(1, value))) - 2)) is var step ? step * Math.Round(value / step) : value;

    /// <summary>A user's name, cut short enough for a sentence.</summary>
    public static string Short(string name) => name.Length <= 60 ? name : $"{string.Concat(name.EnumerateRunes().Take(57))}…";

    /// <summary>A difference, with its sign and to three significant digits: "−41,000".</summary>
    public static string Signed(double? value) => value switch
    {
        null => Missing,
        > -0.5 and < 0.5 => "0",
        _ => (value > 0 ? "+" : "−") + Whole(Rounded(Math.Abs(value.Value))),
    };

    /// <summary>Claims for each unit, as those for each 100. A few in a million do not read as none.</summary>
    public static string PerHundred(double? claims) =>
        claims is > 0 and < 0.001 ? Precise(100 * claims, 2) : (100 * claims)?.ToString("N2", Plain) ?? Missing;

    /// <summary>A share as a percentage with three significant digits.</summary>
    public static string Share(double share) => $"{Precise(100 * share, 3)}%";

    /// <summary>An age on an analysis's own scale: "365 days", or a bare usage.</summary>
    public static string Age(double age, ProductAnalysis analysis) =>
        Brief(Math.Round(age, age < 100 ? 2 : 0)) + (analysis.TimeUnit == ProductAnalysis.ByUsage ? "" : $" {analysis.TimeUnit}");

    /// <summary>This many significant digits, or all the digits before the point.</summary>
    public static string Precise(double? value, int digits = 4) => value is not { } number ? Missing : Math.Abs(number) switch
    {
        0 => "0",
        >= 1e9 or < 1e-4 => number.ToString($"0.{new string('0', digits - 1)}e0", Plain),
        var size => number.ToString($"N{Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)))}", Plain),
    };

    /// <summary>A value that a person gave or that marks an axis, without trailing zeros.</summary>
    public static string Brief(double value) =>
        value.ToString(Math.Abs(value) is >= 1e9 or (> 0 and < 1e-5) ? "0.###e0" : "#,0.#######", Plain);

    /// <summary>With enough decimals to show two digits of the chance of failing.</summary>
    public static string Reliability(double? chance) => chance is not { } value ? Missing : value switch
    {
        > 0.9999999 => ">99.99999%",
        < 0.00005 => "<0.01%",
        _ => $"{(100 * value).ToString($"F{Math.Max(2, -1 - (int)Math.Floor(Math.Log10(1 - value)))}", Plain)}%",
    };

    public static string Percent(double fraction) => $"{Brief(Math.Round(100 * fraction, 10))}%";

    /// <summary>2026-01 as Jan 2026.</summary>
    public static string Month(string isoMonth) => FirstDay(isoMonth).ToString("MMM yyyy", Plain);

    /// <summary>The same for a month of <see cref="BuildMonthClaims"/>, which may be unknown.</summary>
    public static string BuildMonth(string month) => month == BuildMonthClaims.Undated ? "No date" : Month(month);

    public static DateOnly FirstDay(string isoMonth) => DateOnly.ParseExact(isoMonth, "yyyy-MM", Plain);

    private static string Sign(string currency) => currency is [.., var last] && char.IsLetter(last) ? $"{currency}\u00A0" : currency;
}
