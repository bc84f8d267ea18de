using FleetReliability.Statistics.Fitting;

namespace FleetReliability.Warranty.Settings;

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

    /// <summary>The one model that these options call for, or null if the data are to choose.</summary>
    /// <exception cref="SettingException">There is no such model, or a shape is given for one that is not the Weibull.</exception>
    internal LifeModel? NamedModel()
    {
        var model = Model == AutomaticModel ? null : LifeModel.Named(Model) ?? throw new SettingException("model", Model, "It is not a life model.");
        return Shape is not { } shape ? model
            : model is null || model == LifeModel.Weibull ? LifeModel.WeibullWithShape(shape)
            : throw new SettingException("model", Model, "A given shape is a Weibull's. Choose weibull, or give no shape.");
    }
}
