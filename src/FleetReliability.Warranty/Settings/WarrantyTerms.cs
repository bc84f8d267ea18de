using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FleetReliability.Warranty.Settings;

/// <summary>How long a unit is covered: calendar months from its in-service date, or a usage limit if that comes first.</summary>
[JsonConverter(typeof(Converter))]
public sealed record WarrantyTerms
{
    internal const int LongestMonths = 600;

    private WarrantyTerms(int? months, double? usageLimit) => (Months, UsageLimit) = (months, usageLimit);

    /// <summary>No end: every failure counts, at any age.</summary>
    public static WarrantyTerms None { get; } = new(null, null);

    /// <summary>Null where there is no end.</summary>
    public int? Months { get; }

    /// <summary>The most miles, hours or cycles covered, inclusive.</summary>
    public double? UsageLimit { get; }

    /// <summary>Reads <c>24m</c>, <c>36m/36000</c> or <c>none</c>.</summary>
    /// <exception cref="SettingException">The text is none of these.</exception>
    public static WarrantyTerms Parse(string text) => text.Trim().ToLowerInvariant().Split('/') switch
    {
        ["none"] => None,
        [var time] when ReadMonths(time) is { } months and > 0 => new WarrantyTerms(months, null),
        [var time, var usage] when ReadMonths(time) is { } months and > 0 && Phrase.ReadNumber(usage) is { } limit and > 0 =>
            new WarrantyTerms(months, limit),
        _ => throw new SettingException(
            "warranty", text, $"Give 1 to {LongestMonths} months (24m), months and a usage limit (36m/36000), or none."),
    };

    /// <summary>The first day that is not covered, or null where there is no end.</summary>
    public DateOnly? End(DateOnly inService) => Months is { } months ? inService.AddMonths(months) : null;

    /// <summary>Whether a failure on this date is covered. An unknown usage is taken to be within the limit.</summary>
    public bool Covers(DateOnly inService, DateOnly date, double? usage = null) => !(date >= End(inService)) && !(usage > UsageLimit);

    /// <summary>The form that <see cref="Parse"/> reads.</summary>
    public override string ToString() =>
        Months is null ? "none" : string.Create(CultureInfo.InvariantCulture, $"{Months}m{(UsageLimit is null ? "" : "/")}{UsageLimit}");

    /// <summary>The age in days at which cover ends; <see cref="int.MaxValue"/> where it never does.</summary>
    internal int CoveredDays(DateOnly inService) => (End(inService)?.DayNumber - inService.DayNumber) ?? int.MaxValue;

    /// <summary>The same usage limit, with another length.</summary>
    internal WarrantyTerms Lasting(int months) => new(months, UsageLimit);

    internal static int? ReadMonths(string text) =>
        text.Trim() is [.. var digits, 'm' or 'M']
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var months) && months <= LongestMonths
            ? months
            : null;

    internal sealed class Converter : JsonConverter<WarrantyTerms>
    {
        public override WarrantyTerms Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Parse(reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, WarrantyTerms value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
