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

    public static IReadOnlyList<string> Names { get; } = ["warranty", .. AnalysisOptions.Names, "dataThrough", "schedule"];

    public WarrantyTerms? Warranty { get; init; }

    public AnalysisOptions Options { get; init; } = new();

    /// <summary>Null means today.</summary>
    public DateOnly? DataThrough { get; init; }

    /// <summary>A cron expression in UTC, or null for none.</summary>
    public string? Schedule { get; init; } = Weekly;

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
            "schedule" when NextRun(word, today.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc)) is not null => this with { Schedule = word },
            "schedule" => throw new SettingException(name, word, $"Give a cron expression in UTC, such as {Weekly} for Mondays at 06:00, or off."),
            _ => this with { Options = Options.With(name, word) },
        };
    }

    /// <summary>Each setting as <see cref="With"/> reads it.</summary>
    public Dictionary<string, string> Texts() => new(Options.Texts())
    {
        ["warranty"] = Warranty?.ToString() ?? "",
        ["dataThrough"] = DataThrough?.Iso() ?? Today,
        ["schedule"] = Schedule ?? NoSchedule,
    };

    /// <summary>Null where the text is not a cron expression of five fields, or names a time that never comes.</summary>
    public static DateTime? NextRun(string? schedule, DateTime utcNow) =>
        schedule?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length == 5 && CronExpression.TryParse(schedule, out var cron)
            ? cron.GetNextOccurrence(utcNow)
            : null;

    private static DateOnly? ReadDataThrough(string word, DateOnly today) =>
        word.Equals(Today, StringComparison.OrdinalIgnoreCase) ? null
        : Phrase.ReadIsoDate(word) is { } date && date <= today ? date
        : throw new SettingException("dataThrough", word, $"Give a date no later than {today.Iso()}, in that form, or the word today.");
}
