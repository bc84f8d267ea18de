using System.Globalization;
using FleetReliability.Statistics.Fitting;

namespace FleetReliability.Warranty.Settings;

/// <summary>How an analysis is run, apart from the warranty and the as-of date.</summary>
public sealed record AnalysisOptions
{
    // An option is a property, whose initial value is its default, and the declaration below it. The flag, the API,
    // the pages and the stored JSON follow from those two. Its only other trace is a row in docs/commands.md.

    /// <summary>The value of <see cref="Model"/> that lets the data choose.</summary>
    public const string AutomaticModel = "auto";

    // Static fields are set in the order of the text, so this stays above the declarations that fill it.
    private static readonly List<OptionDeclaration> Declared = [];

    /// <summary>Every option, in the order of the properties.</summary>
    internal static IReadOnlyList<OptionDeclaration> Declarations => Declared;

    /// <summary>The name of a <see cref="LifeModel"/>, or <c>auto</c>.</summary>
    public string Model { get; init; } = AutomaticModel;

    internal static readonly OptionDeclaration ModelOption = Declare(new OptionDeclaration<string>(
        "model",
        new ChoiceKind<string>(
            [
                new(AutomaticModel, AutomaticModel, "Let the data choose"),
                .. LifeModel.All.Select(model => new Choice<string>(model.Name, model.Name, model.Name)),
            ],
            placeholder: "NAME"),
        options => options.Model,
        (options, value) => options with { Model = value })
    {
        Label = "Model",
        Help = "The distribution fitted to each mechanism.",
        Section = OptionSection.LifeModels,
        AppliesToFit = true,
    });

    /// <summary>Fit a Weibull with this shape: Weibayes.</summary>
    public double? Shape { get; init; }

    internal static readonly OptionDeclaration ShapeOption = Declare(new OptionDeclaration<double?>(
        "shape",
        new OptionalKind<double>(Settings.Pin.Shapes),
        options => options.Shape,
        (options, value) => options with { Shape = value })
    {
        Label = "Weibull shape",
        Help = "Fixes every mechanism's Weibull shape (Weibayes). It works with no failures too.",
        Section = OptionSection.LifeModels,
        AppliesToFit = true,
    });

    /// <summary>
    /// Models or Weibull shapes for single mechanisms, as in <c>Seal=lognormal; Bearing=2.5</c>. They override the two
    /// above.
    /// </summary>
    public string Pin { get; init; } = "";

    internal static readonly OptionDeclaration PinOption = Declare(new OptionDeclaration<string>(
        "pin",
        new ListKind("MECHANISM=CHOICE", Settings.Pin.Parse),
        options => options.Pin,
        (options, value) => options with { Pin = value })
    {
        Label = "Pinned mechanisms",
        Help = "A model or a Weibull shape for one mechanism, such as Seal=lognormal or Bearing=2.5.",
        Section = OptionSection.LifeModels,
        AppliesToFit = true,
    });

    /// <summary>Ignore the mechanism labels, and fit all failures as one.</summary>
    public bool Pool { get; init; }

    internal static readonly OptionDeclaration PoolOption = Declare(new OptionDeclaration<bool>(
        "pool",
        new SwitchKind(off: "Fit each by itself", on: "Pool all failures"),
        options => options.Pool,
        (options, value) => options with { Pool = value })
    {
        Label = "Mechanisms",
        Help = "Pooling ignores the labels, and fits all failures as one. It can hide wear-out behind early failures.",
        Section = OptionSection.LifeModels,
        AppliesToFit = true,
    });

    /// <summary>Whether build date, attributes and season enter the forecast.</summary>
    public EffectSearch Effects { get; init; }

    internal static readonly OptionDeclaration EffectsOption = Declare(new OptionDeclaration<EffectSearch>(
        "effects",
        new ChoiceKind<EffectSearch>(
        [
            new(EffectSearch.Auto, "auto", "Find what the data support"),
            new(EffectSearch.None, "none", "Treat all units and seasons alike"),
        ]),
        options => options.Effects,
        (options, value) => options with { Effects = value })
    {
        Label = "Effects",
        Help = "Whether build date, attributes and season enter the forecast.",
        Section = OptionSection.Differences,
    });

    /// <summary>
    /// Build dates from which units differ, each perhaps with a mechanism and a description, as in
    /// <c>2024-12-01:Seal=Viton lip; 2025-03-15</c>.
    /// </summary>
    public string Change { get; init; } = "";

    internal static readonly OptionDeclaration ChangeOption = Declare(new OptionDeclaration<string>(
        "change",
        new ListKind("DATE[:MECHANISM][=TEXT]", DeclaredChange.Parse),
        options => options.Change,
        (options, value) => options with { Change = value })
    {
        Label = "Design changes",
        Help = "Units built from this date differ, in one mechanism or in all. The data say how much.",
        Section = OptionSection.Differences,
    });

    /// <summary>The name of the product that this one starts from, or empty.</summary>
    public string Like { get; init; } = "";

    internal static readonly OptionDeclaration LikeOption = Declare(new OptionDeclaration<string>(
        "like",
        new TextKind("PRODUCT", name => !name.Any(char.IsControl), "Give the name of a product."),
        options => options.Like,
        (options, value) => options with { Like = value })
    {
        Label = "Predecessor",
        Help = "Start from what this product has taught, mechanism by mechanism.",
        Section = OptionSection.Differences,
    });

    /// <summary>The two-sided level of all bounds and prediction intervals.</summary>
    public double Confidence { get; init; } = 0.9;

    internal static readonly OptionDeclaration ConfidenceOption = Declare(new OptionDeclaration<double>(
        "confidence",
        new NumberKind("LEVEL", "a level", least: 0, most: 1, example: "0.9") { ExcludesLimits = true },
        options => options.Confidence,
        (options, value) => options with { Confidence = value })
    {
        Label = "Confidence",
        Help = "How often a two-sided bound or range should hold the outcome.",
        Section = OptionSection.LifeModels,
        AppliesToFit = true,
    });

    /// <summary>How bounds are found.</summary>
    public BoundsMethod Bounds { get; init; } = BoundsMethod.Likelihood;

    internal static readonly OptionDeclaration BoundsOption = Declare(new OptionDeclaration<BoundsMethod>(
        "bounds",
        new ChoiceKind<BoundsMethod>(
        [
            new(BoundsMethod.Likelihood, "likelihood", "Likelihood ratio"),
            new(BoundsMethod.Fisher, "fisher", "Fisher matrix"),
        ]),
        options => options.Bounds,
        (options, value) => options with { Bounds = value })
    {
        Label = "Bounds",
        Help = "Likelihood-ratio bounds hold better with few failures.",
        Section = OptionSection.LifeModels,
        AppliesToFit = true,
    });

    /// <summary>The whole calendar months to forecast, after the rest of the as-of month.</summary>
    public int HorizonMonths { get; init; } = 12;

    internal static readonly OptionDeclaration HorizonOption = Declare(new OptionDeclaration<int>(
        "horizon",
        new MonthsKind(least: 1, most: WarrantyTerms.LongestMonths),
        options => options.HorizonMonths,
        (options, value) => options with { HorizonMonths = value })
    {
        Label = "Horizon",
        Help = "The calendar months to forecast, after the rest of the as-of month.",
        Section = OptionSection.Forecast,
    });

    /// <summary>Which failures come back.</summary>
    public ObservedPeriod Observed { get; init; } = ObservedPeriod.Warranty;

    internal static readonly OptionDeclaration ObservedOption = Declare(new OptionDeclaration<ObservedPeriod>(
        "observed",
        new ChoiceKind<ObservedPeriod>(
        [
            new(ObservedPeriod.Warranty, "warranty", "Only those under warranty"),
            new(ObservedPeriod.Always, "always", "All, at any age"),
        ]),
        options => options.Observed,
        (options, value) => options with { Observed = value })
    {
        Label = "Failures that come back",
        Help = "Which failures are seen. Survivors count as working only while a failure would be.",
        Section = OptionSection.Records,
    });

    /// <summary>Every unit sold is listed, but returns before this date were never recorded.</summary>
    public DateOnly? RecordsFrom { get; init; }

    internal static readonly OptionDeclaration RecordsFromOption = Declare(new OptionDeclaration<DateOnly?>(
        "recordsFrom",
        new OptionalKind<DateOnly>(new DateKind()),
        options => options.RecordsFrom,
        (options, value) => options with { RecordsFrom = value })
    {
        Label = "Returns on record from",
        Help = "Every unit sold is listed, but returns before this date were never recorded.",
        Section = OptionSection.Records,
    });

    /// <summary>The older units listed are just those that were working on this date.</summary>
    public DateOnly? SurvivorsFrom { get; init; }

    internal static readonly OptionDeclaration SurvivorsFromOption = Declare(new OptionDeclaration<DateOnly?>(
        "survivorsFrom",
        new OptionalKind<DateOnly>(new DateKind()),
        options => options.SurvivorsFrom,
        (options, value) => options with { SurvivorsFrom = value })
    {
        Label = "Units listed as working on",
        Help = "The older units listed are just those that were working on this date.",
        Section = OptionSection.Records,
    });

    /// <summary>The cost of a claim, for returns that give none.</summary>
    public double? ClaimCost { get; init; }

    internal static readonly OptionDeclaration ClaimCostOption = Declare(new OptionDeclaration<double?>(
        "claimCost",
        new OptionalKind<double>(new NumberKind("X", "an amount", least: 0, most: 1e15, example: "180.50")),
        options => options.ClaimCost,
        (options, value) => options with { ClaimCost = value })
    {
        Label = "Cost of a claim",
        Help = "The cost to assume for returns that give none.",
        Section = OptionSection.Records,
    });

    /// <summary>The sign or code of the currency that costs are in. It is only a label: nothing is converted.</summary>
    public string Currency { get; init; } = "";

    internal static readonly OptionDeclaration CurrencyOption = Declare(new OptionDeclaration<string>(
        "currency",
        new TextKind("SIGN", IsCurrency, "Give a sign or a code, such as € or CHF."),
        options => options.Currency,
        (options, value) => options with { Currency = value })
    {
        Label = "Currency",
        Help = "A sign or a code for the costs, such as € or CHF. It is only a label.",
        ProductNote = "If blank, the company's.",
        Section = OptionSection.Records,
    });

    /// <summary>What becomes of a failed unit.</summary>
    public AfterFailure AfterFailure { get; init; }

    internal static readonly OptionDeclaration AfterFailureOption = Declare(new OptionDeclaration<AfterFailure>(
        "afterFailure",
        new ChoiceKind<AfterFailure>(
        [
            new(AfterFailure.Removed, "removed", "The unit is removed"),
            new(AfterFailure.Replaced, "replaced", "A new unit replaces it"),
            new(AfterFailure.Repaired, "repaired", "The failed part is renewed"),
        ]),
        options => options.AfterFailure,
        (options, value) => options with { AfterFailure = value })
    {
        Label = "After a failure",
        Help = "What becomes of a failed unit. One that stays in service can fail again under warranty.",
        Section = OptionSection.Records,
    });

    /// <summary>The scale on which mechanisms age.</summary>
    public LifeScale LifeBy { get; init; }

    internal static readonly OptionDeclaration LifeByOption = Declare(new OptionDeclaration<LifeScale>(
        "lifeBy",
        new ChoiceKind<LifeScale>(
        [
            new(LifeScale.Time, "time", "Time in service"),
            new(LifeScale.Usage, "usage", "Usage: miles, hours or cycles"),
        ]),
        options => options.LifeBy,
        (options, value) => options with { LifeBy = value })
    {
        Label = "Life by",
        Help = "The scale on which mechanisms age. Usage needs readings on some units, or on the returns.",
        Section = OptionSection.Records,
        OnlyFor = RecordLayout.DatedRecords,
    });

    /// <summary>It has no bearing on dated records.</summary>
    public NevadaAges NevadaAges { get; init; }

    internal static readonly OptionDeclaration NevadaAgesOption = Declare(new OptionDeclaration<NevadaAges>(
        "nevadaAges",
        new ChoiceKind<NevadaAges>(
        [
            new(NevadaAges.Interval, "interval", "Somewhere in its month"),
            new(NevadaAges.Exact, "exact", "Exactly k, as in Weibull++"),
        ]),
        options => options.NevadaAges,
        (options, value) => options with { NevadaAges = value })
    {
        Label = "Nevada ages",
        Help = "The age of a return that a Nevada chart lists k months after shipping.",
        Section = OptionSection.Records,
        OnlyFor = RecordLayout.NevadaChart,
    });

    /// <summary>The new units that will enter service in each month of the horizon.</summary>
    public double FutureSales { get; init; }

    internal static readonly OptionDeclaration FutureSalesOption = Declare(new OptionDeclaration<double>(
        "futureSales",
        new NumberKind("N", "a monthly count", least: 0, most: 1e9, example: "500"),
        options => options.FutureSales,
        (options, value) => options with { FutureSales = value })
    {
        Label = "Future sales",
        Help = "New units a month. They are in the forecast, but not in the reserve.",
        Section = OptionSection.Forecast,
    });

    /// <summary>The yearly rise in the cost of a claim from today on, as 0.03 for 3%. Null for none.</summary>
    public double? Inflation { get; init; }

    internal static readonly OptionDeclaration InflationOption = Declare(new OptionDeclaration<double?>(
        "inflation",
        new OptionalKind<double>(new NumberKind("RATE", "a yearly rate", least: -0.2, most: 0.9, "0.03 for 3%")),
        options => options.Inflation,
        (options, value) => options with { Inflation = value })
    {
        Label = "Inflation",
        Help = "The yearly rise in the cost of a claim from today on, such as 0.03. If blank, costs stay level.",
        Section = OptionSection.Forecast,
    });

    /// <summary>The yearly rate at which the reserve is discounted, as 0.04 for 4%. Null for none.</summary>
    public double? Discount { get; init; }

    internal static readonly OptionDeclaration DiscountOption = Declare(new OptionDeclaration<double?>(
        "discount",
        new OptionalKind<double>(new NumberKind("RATE", "a yearly rate", least: 0, most: 0.9, "0.04 for 4%")),
        options => options.Discount,
        (options, value) => options with { Discount = value })
    {
        Label = "Discount rate",
        Help = "A yearly rate, such as 0.04. A close then books the present value, beside the undiscounted reserve.",
        Section = OptionSection.Forecast,
    });

    /// <summary>The chance with which the spares should suffice.</summary>
    public double ServiceLevel { get; init; } = 0.95;

    internal static readonly OptionDeclaration ServiceLevelOption = Declare(new OptionDeclaration<double>(
        "serviceLevel",
        new NumberKind("P", "a chance", least: 0.5, most: 0.999, example: "0.95"),
        options => options.ServiceLevel,
        (options, value) => options with { ServiceLevel = value })
    {
        Label = "Service level",
        Help = "The chance with which the spares should suffice.",
        Section = OptionSection.Forecast,
    });

    /// <summary>The past cut-offs to replay, a quarter apart.</summary>
    public int Backtests { get; init; } = 6;

    internal static readonly OptionDeclaration BacktestsOption = Declare(new OptionDeclaration<int>(
        "backtests",
        new WholeKind(least: 0, most: 40),
        options => options.Backtests,
        (options, value) => options with { Backtests = value })
    {
        Label = "Back-tests",
        Help = "How many past forecasts to replay for the track record, a quarter apart.",
        Section = OptionSection.Forecast,
    });

    /// <summary>The same records, options and seed give the same result.</summary>
    public int Seed { get; init; } = 1;

    internal static readonly OptionDeclaration SeedOption = Declare(new OptionDeclaration<int>(
        "seed",
        new WholeKind(least: 0, most: int.MaxValue),
        options => options.Seed,
        (options, value) => options with { Seed = value })
    {
        Label = "Seed",
        Help = "Starts the simulation behind the ranges. The same input and seed give the same figures.",
        Section = OptionSection.Forecast,
        AppliesToFit = true,
    });

    /// <summary>The one model that these options call for, or null if the data are to choose.</summary>
    /// <exception cref="SettingException">There is no such model, or it takes no given shape.</exception>
    internal LifeModel? NamedModel()
    {
        var model = LifeModel.Named(Model);
        if (model is null && Model != AutomaticModel)
        {
            throw new SettingException(ModelOption.Name, Model, "It is not a life model.");
        }

        if (Shape is not { } shape)
        {
            return model;
        }

        return model is null || model == LifeModel.Weibull
            ? LifeModel.WeibullWithShape(shape)
            : throw new SettingException(
                ModelOption.Name, Model, "A given shape is a Weibull's. Choose weibull, or give no shape.");
    }

    /// <exception cref="SettingException">Both kinds of late start are given.</exception>
    internal void CheckLateStart()
    {
        if (RecordsFrom is not null && SurvivorsFrom is { } date)
        {
            throw new SettingException(
                SurvivorsFromOption.Name,
                date.Iso(),
                "The records cannot start late in both ways. Keep 'records from' if every unit sold is listed, "
                    + "or 'survivors from' if the older units listed are just those that were still working.");
        }
    }

    private static OptionDeclaration Declare(OptionDeclaration option)
    {
        Declared.Add(option);
        return option;
    }

    private static bool IsCurrency(string text) =>
        text.Length <= 4
        && text.All(sign => char.IsLetter(sign) || char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol);
}
