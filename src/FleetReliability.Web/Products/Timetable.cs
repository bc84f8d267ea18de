using System.Globalization;
using FleetReliability.Intake;
using FleetReliability.Store.Products;

namespace FleetReliability.Web.Products;

/// <summary>A schedule as a person chooses it. The store keeps it as a cron expression. Public only for Razor.</summary>
public sealed record Timetable
{
    internal const string Weekly = "weekly";
    internal const string Monthly = "monthly";
    internal const string Quarterly = "quarterly";
    private const string Daily = "daily";
    private const string FirstMonths = "1,4,7,10";

    internal static IEnumerable<(string, string)> Weekdays => Enumerable.Range(1, 7).Select(day => ($"{day % 7}", $"{(DayOfWeek)(day % 7)}"));

    /// <summary>Days that every month has.</summary>
    internal static IEnumerable<(string, string)> Days => [.. Enumerable.Range(1, 28).Select(day => ($"{day}", $"{day}")), ("L", "The last day")];

    /// <summary>A word, or a cron expression that the API set and this cannot show.</summary>
    internal string? Every { get; set; } = ProductSettings.NoSchedule;

    internal string? Weekday { get; set; } = "1";

    internal string? Day { get; set; } = "1";

    internal string? Time { get; set; } = "06:00";

    internal IEnumerable<(string, string)> Rhythms => new[]
    {
        (Daily, "Every day"), (Weekly, "Every week"), (Monthly, "Every month"), (Quarterly, "Every quarter, from January"),
            (ProductSettings.NoSchedule, "Never"),
    }.UnionBy([(Every!, $"By cron: {Every}")], choice => choice.Item1);

    internal bool HasTime => Every is Daily or Weekly or Monthly or Quarterly;

    internal static Timetable Of(string cron) => cron.Split(' ') is [var minute, var hour, var day, var months, var weekday]
        && TimeOnly.TryParseExact($"{hour}:{minute}", "H:m", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
        && new Timetable { Time = $"{time:HH:mm}" } is var at
        ? (day, months, weekday) switch
        {
            ("*", "*", "*") => at with { Every = Daily },
            ("*", "*", [>= '0' and <= '6']) => at with { Every = Weekly, Weekday = weekday },
            (_, "*" or FirstMonths, "*") when Days.Any(choice => choice.Item1 == day) => at with { Every = months == "*" ? Monthly : Quarterly, Day = day },
            _ => new() { Every = cron },
        }
        : new() { Every = cron };

    /// <exception cref="InputException">The time is missing.</exception>
    internal string? Cron() => !HasTime ? Every
        : TimeOnly.TryParse(Time, CultureInfo.InvariantCulture, out var at)
            ? $"{at.Minute} {at.Hour} {(Every is Monthly or Quarterly ? Day : "*")} "
              + $"{(Every == Quarterly ? FirstMonths : "*")} {(Every == Weekly ? Weekday : "*")}"
            : throw new InputException(default, "schedule", "Give the time of day, such as 06:00.");
}
