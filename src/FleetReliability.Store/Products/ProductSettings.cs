using System.Net.Mail;
using Cronos;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Store.Products;

/// <summary>All that a user can set on a product. The page and the API both go through <see cref="With"/>.</summary>
internal sealed record ProductSettings
{
    public const string Weekly = "0 6 * * 1";
    public const string NoSchedule = "off";
    public const string Today = "today";
    private const int MostRecipients = 50;

    public static IReadOnlyList<string> Names { get; } =
    [
        "warranty",
        .. AnalysisOptions.Declarations.Select(option => option.Name),
        "dataThrough", "schedule", "timeZone", "recipients",
    ];

    public WarrantyTerms? Warranty { get; init; }

    public AnalysisOptions Options { get; init; } = new();

    /// <summary>Null means today.</summary>
    public DateOnly? DataThrough { get; init; }

    /// <summary>A cron expression, or null for none.</summary>
    public string? Schedule { get; init; } = Weekly;

    /// <summary>That of the schedule.</summary>
    public string TimeZone { get; init; } = "UTC";

    /// <summary>Mail addresses, with commas between.</summary>
    public string Recipients { get; init; } = "";

    public IReadOnlyList<string> Addresses => Recipients.Split(", ", StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A copy with one setting changed. Null or blank text restores the default.</summary>
    /// <exception cref="SettingException">There is no such setting, or it cannot take this value.</exception>
    public ProductSettings With(string name, string? text, DateOnly today)
    {
        if (!Names.Contains(name))
        {
            throw new SettingException(name, text ?? "", $"There is no such setting. Use {string.Join(", ", Names)}.");
        }

        var word = string.IsNullOrWhiteSpace(text) ? new ProductSettings().Texts()[name] : text.Trim();
        return name switch
        {
            "warranty" => this with { Warranty = word == "" ? null : WarrantyTerms.Parse(word) },
            "dataThrough" => this with { DataThrough = ReadDataThrough(word, today) },
            "schedule" when word.Equals(NoSchedule, StringComparison.OrdinalIgnoreCase) => this with { Schedule = null },
            "schedule" when this with { Schedule = word } is var timed
                && timed.NextRun(today.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc)) is not null => timed,
            "schedule" => throw new SettingException(name, word, $"Give a cron expression, such as {Weekly} for Mondays at 06:00, or off."),
            "timeZone" when TimeZoneInfo.TryFindSystemTimeZoneById(word, out var zone) => this with { TimeZone = zone.Id },
            "timeZone" => throw new SettingException(name, word, "Give a time zone that the server knows, such as Europe/Berlin or UTC."),
            "recipients" => this with { Recipients = ReadRecipients(word) },
            _ => this with { Options = Options.With(name, word) },
        };
    }

    /// <summary>Each setting as <see cref="With"/> reads it.</summary>
    public Dictionary<string, string> Texts() => new(Options.Texts())
    {
        ["warranty"] = Warranty?.ToString() ?? "",
        ["dataThrough"] = DataThrough?.Iso() ?? Today,
        ["schedule"] = Schedule ?? NoSchedule,
        ["timeZone"] = TimeZone,
        ["recipients"] = Recipients,
    };

    /// <summary>UTC, if the store has moved to a server that does not know the zone.</summary>
    public TimeZoneInfo Zone() => TimeZoneInfo.TryFindSystemTimeZoneById(TimeZone, out var zone) ? zone : TimeZoneInfo.Utc;

    /// <summary>In the schedule's zone. Null where it is not a cron expression of five fields, or names a time that never comes.</summary>
    public DateTimeOffset? NextRun(DateTime utcNow) =>
        Schedule?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length == 5 && CronExpression.TryParse(Schedule, out var cron)
            ? cron.GetNextOccurrence(new DateTimeOffset(utcNow), Zone())
            : null;

    private static string ReadRecipients(string text)
    {
        var addresses = text.Split([',', ';', ' ', '\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries)
            .Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var odd = addresses.Find(given =>
            given.Length > 254 || given.Any(char.IsControl) || !MailAddress.TryCreate(given, out var read) || read.Address != given);
        return odd is null && addresses.Count <= MostRecipients ? string.Join(", ", addresses) : throw new SettingException(
            "recipients", odd ?? text, $"Give up to {MostRecipients} plain mail addresses with commas between, such as quality@example.com.");
    }

    private static DateOnly? ReadDataThrough(string word, DateOnly today) =>
        word.Equals(Today, StringComparison.OrdinalIgnoreCase) ? null
        : Phrase.ReadIsoDate(word) is { } date && date <= today ? date
        : throw new SettingException("dataThrough", word, $"Give a date no later than {today.Iso()}, in that form, or the word today.");
}
