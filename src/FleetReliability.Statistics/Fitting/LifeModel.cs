using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>Which way rank regression measures a point's distance from the line.</summary>
public enum RegressionAxis
{
    /// <summary>Along the age.</summary>
    X,

    /// <summary>Along the share failed.</summary>
    Y,
}

/// <summary>A family of life distributions that can be fitted to data.</summary>
public abstract class LifeModel
{
    private protected LifeModel(string name) => Kind = NamedDistribution.Find(name)!;

    /// <summary>Parameters <c>shape</c> and <c>scale</c>.</summary>
    public static LifeModel Weibull { get; } = LocationScaleModel.OfWeibull(null);

    /// <summary>Parameters <c>mu</c> and <c>sigma</c>.</summary>
    public static LifeModel Lognormal { get; } =
        LocationScaleModel.OfMuAndSigma("lognormal", StandardFamily.Normal, logAges: true, (mu, sigma) => new Lognormal(mu, sigma));

    /// <summary>Parameter <c>rate</c>.</summary>
    public static LifeModel Exponential { get; } = LocationScaleModel.OfExponential();

    /// <summary>Parameters <c>mu</c> and <c>sigma</c>.</summary>
    public static LifeModel Normal { get; } =
        LocationScaleModel.OfMuAndSigma("normal", StandardFamily.Normal, logAges: false, (mu, sigma) => new Normal(mu, sigma));

    /// <summary>The smallest extreme value, with parameters <c>mu</c> and <c>sigma</c>.</summary>
    public static LifeModel Gumbel { get; } =
        LocationScaleModel.OfMuAndSigma("gumbel", StandardFamily.SmallestExtremeValue, logAges: false, (mu, sigma) => new Gumbel(mu, sigma));

    /// <summary>Parameters <c>mu</c> and <c>sigma</c>.</summary>
    public static LifeModel Loglogistic { get; } =
        LocationScaleModel.OfMuAndSigma("loglogistic", StandardFamily.Logistic, logAges: true, (mu, sigma) => new Loglogistic(mu, sigma));

    /// <summary>Parameters <c>shape</c> and <c>scale</c>.</summary>
    public static LifeModel Gamma { get; } = ShapeScaleModel.OfGamma();

    /// <summary>Parameters <c>shape</c> and <c>scale</c>.</summary>
    public static LifeModel BirnbaumSaunders { get; } = ShapeScaleModel.OfBirnbaumSaunders();

    /// <summary>Parameters <c>mean</c> and <c>shape</c>.</summary>
    public static LifeModel InverseGaussian { get; } = ShapeScaleModel.OfInverseGaussian();

    /// <summary>Parameters <c>shape</c>, <c>scale</c> and <c>location</c>, at the local maximum with a shape above 1.</summary>
    public static LifeModel Weibull3 { get; } = new ThresholdModel();

    /// <summary>A Weibull for the <c>fraction</c> of units that can fail.</summary>
    public static LifeModel WeibullDefective { get; } = new DefectiveModel((LocationScaleModel)Weibull);

    /// <summary>A lognormal for the <c>fraction</c> of units that can fail.</summary>
    public static LifeModel LognormalDefective { get; } = new DefectiveModel((LocationScaleModel)Lognormal);

    /// <summary>Two hidden Weibull mechanisms in every unit, by rising shape. A shape stays at 15 or less.</summary>
    public static LifeModel WeibullCompeting { get; } = new TwoWeibullModel(isMixture: false);

    /// <summary>Two hidden Weibull subpopulations, by rising scale. A shape stays at 15 or less.</summary>
    public static LifeModel WeibullMixture { get; } = new TwoWeibullModel(isMixture: true);

    /// <summary>Every model whose parameters are all estimated.</summary>
    public static IReadOnlyList<LifeModel> All { get; } =
    [
        Weibull, Lognormal, Exponential, Normal, Gumbel, Loglogistic, Gamma, BirnbaumSaunders, InverseGaussian,
        Weibull3, WeibullDefective, LognormalDefective, WeibullCompeting, WeibullMixture,
    ];

    /// <summary>The name in options and results, such as <c>weibull</c>.</summary>
    public string Name => Kind.Name;

    /// <summary>Whether it is a straight line on some probability paper, as <see cref="Regress"/> needs.</summary>
    public bool HasPaper => this is LocationScaleModel;

    internal NamedDistribution Kind { get; }

    internal virtual StandardFamily Paper => StandardFamily.SmallestExtremeValue;

    /// <summary>A Weibull whose shape is given, leaving only the scale to estimate: Weibayes.</summary>
    public static LifeModel WeibullWithShape(double shape) => LocationScaleModel.OfWeibull(Require.Positive(shape));

    /// <summary>The model of this name, or null.</summary>
    public static LifeModel? Named(string name) => All.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Fits by maximum likelihood. A search that stalls or runs away is never returned as a fit.</summary>
    public FitOutcome Fit(LifeSample sample)
    {
        if (Obstacle(sample) is { } obstacle)
        {
            return new NoEstimate(obstacle);
        }

        var (terms, outcome) = (sample.Terms.Quick, Search(sample, sample.Terms.Quick));
        while (outcome is LifeFit fit && sample.Terms.Better(terms, fit.Distribution, sample.Failures) is { } better)
        {
            outcome = Search(sample, terms = better, fit.Point);
        }

        return outcome;
    }

    /// <summary>Fits a straight line through the failures' plotting positions on the model's own paper.</summary>
    /// <exception cref="ArgumentException">The sample does not meet <see cref="PlottingPositions.CanRank"/>.</exception>
    /// <exception cref="NotSupportedException">The model has no paper.</exception>
    public virtual FitOutcome Regress(
        LifeSample sample, RegressionAxis axis, PlottingRule rule = PlottingRule.MedianRank, TiedFailures ties = TiedFailures.All) =>
        throw new NotSupportedException($"{Name} is not a straight line on any probability paper.");

    /// <summary>What rules an estimate out before any search, if anything does.</summary>
    private protected abstract FitObstacle? Obstacle(LifeSample sample);

    /// <param name="near">The estimate from rougher terms.</param>
    private protected abstract FitOutcome Search(LifeSample sample, SampleLikelihood terms, double[]? near = null);
}
