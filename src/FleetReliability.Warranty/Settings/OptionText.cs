using System.Globalization;
using FleetReliability.Statistics.Fitting;

namespace FleetReliability.Warranty.Settings;

/// <summary>Options as a person writes them, on the command line, in a form or in a request.</summary>
internal static class OptionText
{
    /// <summary>The names that <see cref="With"/> knows.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. new AnalysisOptions().Texts().Keys];

    /// <summary>Each option as <see cref="With"/> reads it.</summary>
    public static Dictionary<string, string> Texts(this AnalysisOptions options)
    {
        static string Text<T>(T value) => string.Create(CultureInfo.InvariantCulture, $"{value}").ToLowerInvariant();

        return new()
        {
            ["model"] = options.Model,
            ["shape"] = Text(options.Shape),
            ["pin"] = options.Pin,
            ["pool"] = Text(options.Pool),
            ["confidence"] = Text(options.Confidence),
            ["bounds"] = Text(options.Bounds),
            ["horizon"] = $"{options.HorizonMonths}m",
            ["observed"] = Text(options.Observed),
            ["claimCost"] = Text(options.ClaimCost),
            ["currency"] = options.Currency,
            ["afterFailure"] = Text(options.AfterFailure),
            ["lifeBy"] = Text(options.LifeBy),
            ["nevadaAges"] = Text(options.NevadaAges),
            ["futureSales"] = Text(options.FutureSales),
            ["serviceLevel"] = Text(options.ServiceLevel),
            ["backtests"] = Text(options.Backtests),
            ["seed"] = Text(options.Seed),
        };
    }

    /// <summary>Holds options that were set in code to the rules for those that are typed.</summary>
    /// <exception cref="SettingException">One cannot take its value.</exception>
    public static void Check(this AnalysisOptions options)
    {
        foreach (var (name, text) in options.Texts())
        {
            options.With(name, text);
        }
    }

    /// <summary>A copy with one option changed, given as a person writes it: <c>With("horizon", "6m")</c>.</summary>
    /// <exception cref="SettingException">The option cannot take this value.</exception>
    public static AnalysisOptions With(this AnalysisOptions options, string name, string text)
    {
        var word = text.Trim().ToLowerInvariant();
        SettingException Refuse(string remedy) => new(name, text, remedy);
        return name switch
        {
            "model" when word == AnalysisOptions.AutomaticModel || LifeModel.Named(word) is not null => options with { Model = word },
            "model" => throw Refuse($"Give {string.Join(", ", LifeModel.All.Select(model => model.Name))} or {AnalysisOptions.AutomaticModel}."),
            "shape" when word == "" => options with { Shape = null },
            "shape" when Phrase.ReadNumber(word) is { } shape and >= 0.01 and <= 100 => options with { Shape = shape },
            "shape" => throw Refuse("Give a Weibull shape from 0.01 to 100, such as 2.5."),
            "pool" when bool.TryParse(word, out var pool) => options with { Pool = pool },
            "pool" => throw Refuse("Give true or false."),
            "confidence" when Phrase.ReadNumber(word) is { } level and > 0 and < 1 => options with { Confidence = level },
            "confidence" => throw Refuse("Give a level between 0 and 1, such as 0.9."),
            "bounds" when word is "likelihood" or "fisher" => options with { Bounds = Enum.Parse<BoundsMethod>(word, true) },
            "bounds" => throw Refuse("Give likelihood or fisher."),
            "horizon" when WarrantyTerms.ReadMonths(word) is { } months and > 0 => options with { HorizonMonths = months },
            "horizon" => throw Refuse("Give 1 to 600 months, such as 12m."),
            "observed" when word is "warranty" or "always" => options with { Observed = Enum.Parse<ObservedPeriod>(word, true) },
            "observed" => throw Refuse("Give warranty or always."),
            "claimCost" when word == "" => options with { ClaimCost = null },
            "claimCost" when Phrase.ReadNumber(word) is { } cost and >= 0 and <= 1e15 => options with { ClaimCost = cost },
            "claimCost" => throw Refuse("Give an amount of zero or more, such as 180.50."),
            "currency" when word.Length <= 4 && word.All(sign => char.IsLetter(sign) || char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol) =>
                options with { Currency = text.Trim() },
            "currency" => throw Refuse("Give a sign or a code, such as € or CHF."),
            "pin" => options with { Pin = string.Join("; ", Pin.Parse(text)) },
            "afterFailure" when word is "removed" or "replaced" or "repaired" => options with { AfterFailure = Enum.Parse<AfterFailure>(word, true) },
            "afterFailure" => throw Refuse("Give removed, replaced or repaired."),
            "lifeBy" when word is "time" or "usage" => options with { LifeBy = Enum.Parse<LifeScale>(word, true) },
            "lifeBy" => throw Refuse("Give time or usage."),
            "nevadaAges" when word is "interval" or "exact" => options with { NevadaAges = Enum.Parse<NevadaAges>(word, true) },
            "nevadaAges" => throw Refuse("Give interval or exact."),
            "futureSales" when Phrase.ReadNumber(word) is { } sales and >= 0 and <= 1e9 => options with { FutureSales = sales },
            "futureSales" => throw Refuse("Give the units a month, zero or more, such as 500."),
            "serviceLevel" when Phrase.ReadNumber(word) is { } chance and >= 0.5 and <= 0.999 => options with { ServiceLevel = chance },
            "serviceLevel" => throw Refuse("Give a chance from 0.5 to 0.999, such as 0.95."),
            "backtests" when int.TryParse(word, CultureInfo.InvariantCulture, out var count) && count is >= 0 and <= 40 => options with { Backtests = count },
            "backtests" => throw Refuse("Give a whole number from 0 to 40."),
            "seed" when int.TryParse(word, CultureInfo.InvariantCulture, out var seed) && seed >= 0 => options with { Seed = seed },
            "seed" => throw Refuse("Give a whole number from 0 to 2147483647."),
            _ => throw new ArgumentOutOfRangeException(nameof(name), name, "No such option."),
        };
    }
}
