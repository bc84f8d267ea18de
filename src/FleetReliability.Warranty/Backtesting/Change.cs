using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>One way in which an analysis differs from the one before.</summary>
/// <param name="Code"><c>forecast</c>, <c>reserve</c>, <c>units</c>, <c>failures</c>, <c>model</c> or <c>settings</c>.</param>
public sealed record Change(string Code, string Message)
{
    internal static IEnumerable<Change> Between(ProductAnalysis before, ProductAnalysis now)
    {
        // Only months that both forecast from the same day can be compared.
        var shared = before.Forecast.Months.Join(now.Forecast.Months, m => m.Month, m => m.Month, (old, latest) => (Old: old, New: latest))
            .Where(pair => before.AsOf == now.AsOf || pair.New.Month != now.AsOf.IsoMonth()).ToList();
        if (before.Failures > 0 && now.Failures > 0 && shared.Count > 0)
        {
            var (old, latest) = (Rounded(shared.Select(pair => pair.Old)), Rounded(shared.Select(pair => pair.New)));
            var months = shared.Count == 1 ? shared[0].New.Month : $"{shared[0].New.Month} to {shared[^1].New.Month}";
            yield return new("forecast", $"The forecast for {months} {(old == latest ? "stays at" : $"has gone from {old} to")} {latest} failures.");
        }

        if (before is { Failures: > 0, Reserve.Expected: > 0 and var owed } && now is { Failures: > 0, Reserve.Expected: var owing }
            && Math.Abs((owing / owed) - 1) is >= 0.005 and var step)
        {
            yield return new("reserve", $"The reserve is {(owing > owed ? "up" : "down")} {100 * step:N0}%, from {owed:N0} to {owing:N0}.");
        }

        if (now.Units != before.Units)
        {
            yield return new("units", $"The units put in service have gone from {before.Units:N0} to {now.Units:N0}.");
        }

        if (now.Failures != before.Failures)
        {
            yield return new("failures", $"The failures on file have gone from {before.Failures:N0} to {now.Failures:N0}.");
        }

        foreach (var mechanism in now.Mechanisms.Where(mechanism => mechanism.Failures > 0))
        {
            var old = before.Mechanisms.FirstOrDefault(other => other.Name == mechanism.Name && other.Failures > 0);
            if (old is null || (old.Model, old.Status) != (mechanism.Model, mechanism.Status))
            {
                yield return new("model", old is null
                    ? $"'{mechanism.Name}' is a new mechanism."
                    : $"The model of '{mechanism.Name}' has gone from {Describe(old)} to {Describe(mechanism)}.");
            }
        }

        var (was, settings) = (before.Options.Texts(), now.Options.Texts());
        (was["warranty"], settings["warranty"]) = ($"{before.Warranty}", $"{now.Warranty}");
        foreach (var (name, value) in settings.Where(setting => setting.Value != was[setting.Key]))
        {
            yield return new("settings", $"The setting {name} has gone from '{was[name]}' to '{value}'.");
        }
    }

    private static string Rounded(IEnumerable<MonthForecast> months) => months.Sum(month => month.Expected) is var sum && sum < 10 ? $"{sum:0.0}" : $"{sum:N0}";

    private static string Describe(MechanismResult mechanism) => mechanism.Status switch
    {
        FitStatus.Fitted => mechanism.Model!,
        FitStatus.AssumedShape => "an assumed shape",
        _ => "none",
    };
}

/// <summary>What has changed since the analysis before, which was as of <paramref name="Since"/>.</summary>
public sealed record ChangeList(DateOnly Since, IReadOnlyList<Change> Items);
