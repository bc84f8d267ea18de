using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>One way in which an analysis differs from the one before.</summary>
/// <param name="Code">
/// <c>forecast</c>, <c>reserve</c>, <c>effect</c>, <c>units</c>, <c>failures</c>, <c>model</c> or <c>settings</c>.
/// </param>
public sealed record Change(string Code, string Message)
{
    // A smaller change in the reserve would read as 0%.
    private const double LeastReserveChange = 0.005;
    private const int MostNamedLabels = 3;

    internal static IEnumerable<Change> Between(ProductAnalysis before, ProductAnalysis now) =>
    [
        .. InForecast(before, now),
        .. InReserve(before, now),
        .. EffectChanges.Between(before, now),
        .. InRecords(before, now),
        .. InModels(before, now),
        .. InSettings(before, now),
        .. InDeclaredChanges(before, now),
    ];

    private static IEnumerable<Change> InForecast(ProductAnalysis before, ProductAnalysis now)
    {
        // Only months that both forecast from the same day can be compared.
        var shared = before.Forecast.Months
            .Join(now.Forecast.Months, old => old.Month, latest => latest.Month, (old, latest) => (old, latest))
            .Where(pair => before.AsOf == now.AsOf || pair.latest.Month != now.AsOf.IsoMonth())
            .ToList();
        if (!before.HasEstimate || !now.HasEstimate || shared.Count == 0)
        {
            yield break;
        }

        var was = RoundedTotal(shared.Select(pair => pair.old));
        var total = RoundedTotal(shared.Select(pair => pair.latest));
        var first = shared[0].latest.Month;
        var months = shared.Count == 1 ? first : $"{first} to {shared[^1].latest.Month}";
        var movement = was == total ? "stays at" : $"has gone from {was} to";
        yield return new(ChangeCodes.Forecast, $"The forecast for {months} {movement} {total} failures.");
    }

    private static IEnumerable<Change> InReserve(ProductAnalysis before, ProductAnalysis now)
    {
        if (before is { Failures: > 0, Reserve.Expected: > 0 and var was }
            && now is { Failures: > 0, Reserve.Expected: var reserve })
        {
            var step = Math.Abs((reserve / was) - 1);
            if (step >= LeastReserveChange)
            {
                var direction = reserve > was ? "up" : "down";
                yield return new(
                    ChangeCodes.Reserve,
                    $"The reserve is {direction} {100 * step:N0}%, from {was:N0} to {reserve:N0}.");
            }
        }
    }

    private static IEnumerable<Change> InRecords(ProductAnalysis before, ProductAnalysis now)
    {
        if (now.Units != before.Units)
        {
            yield return new(
                ChangeCodes.Units, $"The units put in service have gone from {before.Units:N0} to {now.Units:N0}.");
        }

        if (now.Failures != before.Failures)
        {
            yield return new(
                ChangeCodes.Failures,
                $"The failures on file have gone from {before.Failures:N0} to {now.Failures:N0}.");
        }
    }

    private static IEnumerable<Change> InModels(ProductAnalysis before, ProductAnalysis now)
    {
        var known = before.Mechanisms.Where(old => old.Failures > 0).ToLookup(old => old.Name);
        var failed = now.Mechanisms.Where(mechanism => mechanism.Failures > 0).ToList();
        var newAndRare = failed.FindAll(mechanism => mechanism.IsRare && !known.Contains(mechanism.Name));
        var together = newAndRare.Count > MostNamedLabels ? newAndRare : [];
        foreach (var mechanism in failed.Except(together))
        {
            var old = known[mechanism.Name].FirstOrDefault();
            if (old is null)
            {
                yield return new(ChangeCodes.Model, $"'{mechanism.Name}' is a new mechanism.");
            }
            else if (!mechanism.IsRare && (old.Model != mechanism.Model || old.Status != mechanism.Status))
            {
                yield return new(
                    ChangeCodes.Model,
                    $"The model of '{mechanism.Name}' has gone from {Describe(old)} to {Describe(mechanism)}.");
            }
        }

        if (together.Count > 0)
        {
            var failures = Phrase.Counted(together.Sum(label => label.Failures), "failure");
            yield return new(ChangeCodes.Model, $"{together.Count:N0} rare labels are new, with {failures} in all.");
        }
    }

    private static IEnumerable<Change> InSettings(ProductAnalysis before, ProductAnalysis now)
    {
        var was = SettingsOf(before);
        var settings = SettingsOf(now);
        settings.Remove(AnalysisOptions.ChangeOption.Name);
        if (before.PredatesEffects())
        {
            // Nobody chose that one's value.
            settings.Remove(AnalysisOptions.EffectsOption.Name);
        }

        foreach (var (name, value) in settings.Where(setting => setting.Value != was[setting.Key]))
        {
            yield return new(ChangeCodes.Settings, $"The setting {name} has gone from '{was[name]}' to '{value}'.");
        }
    }

    private static IEnumerable<Change> InDeclaredChanges(ProductAnalysis before, ProductAnalysis now)
    {
        var was = DeclaredChange.Parse(before.Options.Change);
        var declared = DeclaredChange.Parse(now.Options.Change);
        foreach (var change in declared.Except(was))
        {
            var verb = was.Exists(old => old.Key == change.Key) ? "reworded" : "declared";
            yield return new(ChangeCodes.Settings, $"A design change has been {verb}: {change.InWords()}.");
        }

        foreach (var change in was.ExceptBy(declared.Select(kept => kept.Key), old => old.Key))
        {
            yield return new(ChangeCodes.Settings, $"A design change is no longer declared: {change.InWords()}.");
        }
    }

    private static Dictionary<string, string> SettingsOf(ProductAnalysis analysis) =>
        new(analysis.Options.Texts()) { ["warranty"] = analysis.Warranty.ToString() };

    private static string RoundedTotal(IEnumerable<MonthForecast> months)
    {
        var total = months.Sum(month => month.Expected);
        return total < 10 ? $"{total:0.0}" : $"{total:N0}";
    }

    private static string Describe(MechanismResult mechanism) => mechanism.Status switch
    {
        FitStatus.Fitted => mechanism.Model!,
        FitStatus.AssumedShape => "an assumed shape",
        _ => "none",
    };
}

/// <summary>What has changed since the analysis before, which was as of <paramref name="Since"/>.</summary>
public sealed record ChangeList(DateOnly Since, IReadOnlyList<Change> Items);

/// <summary>Every code of a <see cref="Change"/>.</summary>
/// <remarks>Scripts and stored results hold these, so a code is never changed or reused.</remarks>
internal static class ChangeCodes
{
    public const string Forecast = "forecast";
    public const string Reserve = "reserve";
    public const string Effect = "effect";
    public const string Units = "units";
    public const string Failures = "failures";
    public const string Model = "model";
    public const string Settings = "settings";
}
