using System.Globalization;
using FleetReliability.Statistics.Fitting;

namespace FleetReliability.Warranty.Settings;

/// <summary>Which failures come back to the maker.</summary>
public enum ObservedPeriod
{
    /// <summary>Only those under warranty, so survivors are suspended where it ends.</summary>
    Warranty,

    /// <summary>All of them, at any age.</summary>
    Always,
}

/// <summary>What becomes of a failed unit.</summary>
public enum AfterFailure
{
    /// <summary>It leaves the fleet.</summary>
    Removed,

    /// <summary>A new unit takes the rest of its warranty.</summary>
    Replaced,

    /// <summary>The failed part is renewed, and the other parts keep their age.</summary>
    Repaired,
}

/// <summary>The scale on which mechanisms age.</summary>
public enum LifeScale
{
    /// <summary>Days in service.</summary>
    Time,

    /// <summary>Miles, hours or cycles.</summary>
    Usage,
}

/// <summary>Where a Nevada chart's return lies in age, k months after shipping.</summary>
public enum NevadaAges
{
    /// <summary>Somewhere in its month.</summary>
    Interval,

    /// <summary>At k, as Weibull++ puts it.</summary>
    Exact,
}

/// <summary>How an analysis is run, apart from the warranty and the as-of date.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The value of <see cref="Model"/> that lets the data choose.</summary>
    public const string AutomaticModel = "auto";

    /// <summary>The name of a <see cref="LifeModel"/>, or <c>auto</c>.</summary>
    public string Model { get; init; } = AutomaticModel;

    /// <summary>Fit a Weibull with this shape: Weibayes.</summary>
    public double? Shape { get; init; }

    /// <summary>Models or Weibull shapes for single mechanisms, as in <c>Seal=lognormal; Bearing=2.5</c>. They override the two above.</summary>
    public string Pin { get; init; } = "";

    /// <summary>Ignore the mechanism labels, and fit all failures as one.</summary>
    public bool Pool { get; init; }

    /// <summary>The two-sided level of all bounds and prediction intervals.</summary>
    public double Confidence { get; init; } = 0.9;

    /// <summary>How bounds are found.</summary>
    public BoundsMethod Bounds { get; init; } = BoundsMethod.Likelihood;

    /// <summary>The whole calendar months to forecast, after the rest of the as-of month.</summary>
    public int HorizonMonths { get; init; } = 12;

    /// <summary>Which failures come back.</summary>
    public ObservedPeriod Observed { get; init; } = ObservedPeriod.Warranty;

    /// <summary>The cost of a claim, for returns that give none.</summary>
    public double? ClaimCost { get; init; }

    /// <summary>The sign or code of the currency that costs are in. It is only a label: nothing is converted.</summary>
    public string Currency { get; init; } = "";

    /// <summary>What becomes of a failed unit.</summary>
    public AfterFailure AfterFailure { get; init; }

    /// <summary>The scale on which mechanisms age.</summary>
    public LifeScale LifeBy { get; init; }

    /// <summary>It has no bearing on dated records.</summary>
    public NevadaAges NevadaAges { get; init; }

    /// <summary>The new units that will enter service in each month of the horizon.</summary>
    public double FutureSales { get; init; }

    /// <summary>The chance with which the spares should suffice.</summary>
    public double ServiceLevel { get; init; } = 0.95;

    /// <summary>The past cut-offs to replay, a quarter apart.</summary>
    public int Backtests { get; init; } = 6;

    /// <summary>The same records, options and seed give the same result.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The names that <see cref="With"/> knows.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. new AnalysisOptions().Texts().Keys];

    /// <summary>Each option as <see cref="With"/> reads it.</summary>
    public Dictionary<string, string> Texts()
    {
        static string Text<T>(T value) => string.Create(CultureInfo.InvariantCulture, $"{value}").ToLowerInvariant();

        return new()
        {
            ["model"] = Model,
            ["shape"] = Text(Shape),
            ["pin"] = Pin,
            ["pool"] = Text(Pool),
            ["confidence"] = Text(Confidence),
            ["bounds"] = Text(Bounds),
            ["horizon"] = $"{HorizonMonths}m",
            ["observed"] = Text(Observed),
            ["claimCost"] = Text(ClaimCost),
            ["currency"] = Currency,
            ["afterFailure"] = Text(AfterFailure),
            ["lifeBy"] = Text(LifeBy),
            ["nevadaAges"] = Text(NevadaAges),
            ["futureSales"] = Text(FutureSales),
            ["serviceLevel"] = Text(ServiceLevel),
            ["backtests"] = Text(Backtests),
            ["seed"] = Text(Seed),
        };
    }

    /// <summary>The one model that these options call for, or null if the data are to choose.</summary>
    /// <exception cref="SettingException">There is no such model, or a shape is given for one that is not the Weibull.</exception>
    public LifeModel? NamedModel()
    {
        var model = Model == AutomaticModel ? null : LifeModel.Named(Model) ?? throw new SettingException("model", Model, "It is not a life model.");
        return Shape is not { } shape ? model
            : model is null || model == LifeModel.Weibull ? LifeModel.WeibullWithShape(shape)
            : throw new SettingException("model", Model, "A given shape is a Weibull's. Choose weibull, or give no shape.");
    }

    /// <summary>The model or Weibull shape that is pinned for this mechanism, or null.</summary>
    public string? PinOf(string mechanism) => Settings.Pin.Parse(Pin).Find(pin => pin.IsFor(mechanism))?.Choice;

    /// <summary>A copy with a model or a Weibull shape pinned for one mechanism. Null takes its pin out.</summary>
    /// <exception cref="SettingException">It is neither.</exception>
    public AnalysisOptions WithPin(string mechanism, string? choice) =>
        With("pin", string.Join("; ", Settings.Pin.Parse(Pin).Where(pin => !pin.IsFor(mechanism))) + (choice is null ? "" : $";{mechanism}={choice}"));

    /// <summary>A copy in which a pin follows its mechanism to a new name, unless that name has a pin of its own.</summary>
    /// <exception cref="SettingException">The new name cannot stand in a pin.</exception>
    public AnalysisOptions WithMechanismRenamed(string from, string to)
    {
        var pins = Settings.Pin.Parse(Pin).OrderBy(pin => pin.IsFor(from)).Select(pin => pin.IsFor(from) ? pin with { Mechanism = to } : pin);
        return With("pin", string.Join("; ", pins.DistinctBy(pin => Mechanisms.Label.Key(pin.Mechanism))));
    }

    /// <summary>A copy with one option changed, given as a person writes it: <c>With("horizon", "6m")</c>.</summary>
    /// <exception cref="SettingException">The option cannot take this value.</exception>
    public AnalysisOptions With(string name, string text)
    {
        var word = text.Trim().ToLowerInvariant();
        SettingException Refuse(string remedy) => new(name, text, remedy);
        return name switch
        {
            "model" when word == AutomaticModel || LifeModel.Named(word) is not null => this with { Model = word },
            "model" => throw Refuse($"Give {string.Join(", ", LifeModel.All.Select(model => model.Name))} or {AutomaticModel}."),
            "shape" when word == "" => this with { Shape = null },
            "shape" when Phrase.ReadNumber(word) is { } shape and >= 0.01 and <= 100 => this with { Shape = shape },
            "shape" => throw Refuse("Give a Weibull shape from 0.01 to 100, such as 2.5."),
            "pool" when bool.TryParse(word, out var pool) => this with { Pool = pool },
            "pool" => throw Refuse("Give true or false."),
            "confidence" when Phrase.ReadNumber(word) is { } level and > 0 and < 1 => this with { Confidence = level },
            "confidence" => throw Refuse("Give a level between 0 and 1, such as 0.9."),
            "bounds" when word is "likelihood" or "fisher" => this with { Bounds = Enum.Parse<BoundsMethod>(word, true) },
            "bounds" => throw Refuse("Give likelihood or fisher."),
            "horizon" when WarrantyTerms.ReadMonths(word) is { } months and > 0 => this with { HorizonMonths = months },
            "horizon" => throw Refuse("Give 1 to 600 months, such as 12m."),
            "observed" when word is "warranty" or "always" => this with { Observed = Enum.Parse<ObservedPeriod>(word, true) },
            "observed" => throw Refuse("Give warranty or always."),
            "claimCost" when word == "" => this with { ClaimCost = null },
            "claimCost" when Phrase.ReadNumber(word) is { } cost and >= 0 and <= 1e15 => this with { ClaimCost = cost },
            "claimCost" => throw Refuse("Give an amount of zero or more, such as 180.50."),
            "currency" when word.Length <= 4 && word.All(sign => char.IsLetter(sign) || char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol) =>
                this with { Currency = text.Trim() },
            "currency" => throw Refuse("Give a sign or a code, such as € or CHF."),
            "pin" => this with { Pin = string.Join("; ", Settings.Pin.Parse(text)) },
            "afterFailure" when word is "removed" or "replaced" or "repaired" => this with { AfterFailure = Enum.Parse<AfterFailure>(word, true) },
            "afterFailure" => throw Refuse("Give removed, replaced or repaired."),
            "lifeBy" when word is "time" or "usage" => this with { LifeBy = Enum.Parse<LifeScale>(word, true) },
            "lifeBy" => throw Refuse("Give time or usage."),
            "nevadaAges" when word is "interval" or "exact" => this with { NevadaAges = Enum.Parse<NevadaAges>(word, true) },
            "nevadaAges" => throw Refuse("Give interval or exact."),
            "futureSales" when Phrase.ReadNumber(word) is { } sales and >= 0 and <= 1e9 => this with { FutureSales = sales },
            "futureSales" => throw Refuse("Give the units a month, zero or more, such as 500."),
            "serviceLevel" when Phrase.ReadNumber(word) is { } chance and >= 0.5 and <= 0.999 => this with { ServiceLevel = chance },
            "serviceLevel" => throw Refuse("Give a chance from 0.5 to 0.999, such as 0.95."),
            "backtests" when int.TryParse(word, CultureInfo.InvariantCulture, out var count) && count is >= 0 and <= 40 => this with { Backtests = count },
            "backtests" => throw Refuse("Give a whole number from 0 to 40."),
            "seed" when int.TryParse(word, CultureInfo.InvariantCulture, out var seed) && seed >= 0 => this with { Seed = seed },
            "seed" => throw Refuse("Give a whole number from 0 to 2147483647."),
            _ => throw new ArgumentOutOfRangeException(nameof(name), name, "No such option."),
        };
    }

    /// <summary>The options as they apply to one mechanism.</summary>
    internal AnalysisOptions For(string mechanism) =>
        Settings.Pin.Parse(Pin).Find(pin => pin.IsFor(mechanism)) is { } pin ? this with { Model = pin.Model, Shape = pin.Shape } : this;
}
