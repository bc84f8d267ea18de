using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>A family of life distributions that can be fitted to data.</summary>
public abstract class LifeModel
{
    // exp(μ) must be a usable double.
    private const double LargestLocation = 700;

    private readonly StandardFamily family;

    private protected LifeModel(string name, StandardFamily family, double? fixedSlope = null) =>
        (Name, this.family, FixedSlope) = (name, family, fixedSlope);

    /// <summary>Parameters <c>shape</c> and <c>scale</c>.</summary>
    public static LifeModel Weibull { get; } = new WeibullModel(null);

    /// <summary>Parameters <c>mu</c> and <c>sigma</c>.</summary>
    public static LifeModel Lognormal { get; } = new LognormalModel();

    /// <summary>Every model whose parameters are all estimated.</summary>
    public static IReadOnlyList<LifeModel> All { get; } = [Weibull, Lognormal];

    /// <summary>The name in options and results, such as <c>weibull</c>.</summary>
    public string Name { get; }

    internal double? FixedSlope { get; }

    /// <summary>A Weibull whose shape is given, leaving only the scale to estimate.</summary>
    public static LifeModel WeibullWithShape(double shape) => new WeibullModel(Require.Positive(shape));

    /// <summary>The model of this name, or null.</summary>
    public static LifeModel? Named(string name) => All.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The distribution that has these parameter values.</summary>
    public abstract LifeDistribution Create(IReadOnlyDictionary<string, double> parameters);

    /// <summary>Fits by maximum likelihood. A search that stalls or runs away is never returned as a fit.</summary>
    public FitOutcome Fit(LifeSample sample)
    {
        if ((FixedSlope is null ? EstimateExistence.WithFreeSlope(sample) : EstimateExistence.WithFixedSlope(sample)) is { } obstacle)
        {
            return new NoEstimate(obstacle);
        }

        var likelihood = new LocationScaleLikelihood(family, sample);
        var summit = NewtonSearch.MaximiseAlong(likelihood, likelihood.Start(FixedSlope ?? 1), new PaperLine(1, 0));
        if (FixedSlope is null)
        {
            summit = NewtonSearch.Maximise(likelihood, summit.Line);
        }

        var location = likelihood.Centre - (summit.Line.Level / summit.Line.Slope);
        return summit.Converged && Math.Abs(location) < LargestLocation
            ? new LifeFit(this, Create(location, summit.Line.Slope), likelihood, summit)
            : new NoEstimate(FitObstacle.NoMaximum);
    }

    internal abstract IReadOnlyDictionary<string, Bounded> NameParameters(Bounded location, Bounded logSlope);

    private protected abstract LifeDistribution Create(double location, double slope);

    private sealed class WeibullModel(double? shape) : LifeModel("weibull", StandardFamily.SmallestExtremeValue, shape)
    {
        public override LifeDistribution Create(IReadOnlyDictionary<string, double> parameters) =>
            new Weibull(parameters["shape"], parameters["scale"]);

        internal override IReadOnlyDictionary<string, Bounded> NameParameters(Bounded location, Bounded logSlope) =>
            new Dictionary<string, Bounded>
            {
                ["shape"] = FixedSlope is null ? logSlope.Map(Math.Exp) : new Bounded(FixedSlope, null, null),
                ["scale"] = location.Map(Math.Exp),
            };

        private protected override LifeDistribution Create(double location, double slope) => new Weibull(slope, Math.Exp(location));
    }

    private sealed class LognormalModel() : LifeModel("lognormal", StandardFamily.Normal)
    {
        public override LifeDistribution Create(IReadOnlyDictionary<string, double> parameters) =>
            new Lognormal(parameters["mu"], parameters["sigma"]);

        internal override IReadOnlyDictionary<string, Bounded> NameParameters(Bounded location, Bounded logSlope) =>
            new Dictionary<string, Bounded> { ["mu"] = location, ["sigma"] = logSlope.Map(value => Math.Exp(-value), rising: false) };

        private protected override LifeDistribution Create(double location, double slope) => new Lognormal(location, 1 / slope);
    }
}
