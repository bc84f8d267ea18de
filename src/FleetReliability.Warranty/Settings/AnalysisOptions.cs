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

/// <summary>How an analysis is run, apart from the warranty and the as-of date.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The value of <see cref="Model"/> that lets the data choose.</summary>
    public const string AutomaticModel = "auto";

    /// <summary>The name of a <see cref="LifeModel"/>, or <c>auto</c>.</summary>
    public string Model { get; init; } = AutomaticModel;

    /// <summary>Fit a Weibull with this shape: Weibayes.</summary>
    public double? Shape { get; init; }

    /// <summary>Ignore the mechanism labels, and fit all failures as one.</summary>
    public bool Pool { get; init; }

    /// <summary>The two-sided level of all bounds.</summary>
    public double Confidence { get; init; } = 0.9;

    /// <summary>How bounds are found.</summary>
    public BoundsMethod Bounds { get; init; } = BoundsMethod.Likelihood;

    /// <summary>The whole calendar months to forecast, after the rest of the as-of month.</summary>
    public int HorizonMonths { get; init; } = 12;

    /// <summary>Which failures come back.</summary>
    public ObservedPeriod Observed { get; init; } = ObservedPeriod.Warranty;

    /// <summary>The cost of a claim, for returns that give none.</summary>
    public double? ClaimCost { get; init; }

    /// <summary>The names that <see cref="With"/> knows.</summary>
    public static IReadOnlyList<string> Names { get; } = ["model", "shape", "pool", "confidence", "bounds", "horizon", "observed", "claimCost"];

    /// <summary>The one model that these options call for, or null if the data are to choose.</summary>
    /// <exception cref="SettingException">There is no such model, or a shape is given for one that is not the Weibull.</exception>
    public LifeModel? NamedModel()
    {
        var model = Model == AutomaticModel ? null : LifeModel.Named(Model) ?? throw new SettingException("model", Model, "It is not a life model.");
        return Shape is not { } shape ? model
            : model is null || model == LifeModel.Weibull ? LifeModel.WeibullWithShape(shape)
            : throw new SettingException("model", Model, "A given shape is a Weibull's. Choose weibull, or give no shape.");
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
            _ => throw new ArgumentOutOfRangeException(nameof(name), name, "No such option."),
        };
    }
}
