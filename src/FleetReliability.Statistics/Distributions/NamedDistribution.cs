using FleetReliability.Statistics.Numerics;
using Values = System.Collections.Generic.IReadOnlyDictionary<string, double>;

namespace FleetReliability.Statistics.Distributions;

/// <summary>A kind of life distribution, by the name that it has in options and results.</summary>
public sealed class NamedDistribution
{
    private readonly Func<Values, LifeDistribution> create;

    private NamedDistribution(string name, string parameters, Func<Values, LifeDistribution> create, string optional = "") =>
        (Name, Parameters, OptionalParameters, this.create) = (name, parameters.Split(' '), optional == "" ? [] : optional.Split(' '), create);

    /// <summary>Every kind.</summary>
    public static IReadOnlyList<NamedDistribution> All { get; } =
    [
        new("weibull", "shape scale", p => new Weibull(p["shape"], p["scale"], p.GetValueOrDefault("location")), "location"),
        new("lognormal", "mu sigma", p => new Lognormal(p["mu"], p["sigma"])),
        new("exponential", "rate", p => new Exponential(p["rate"], p.GetValueOrDefault("location")), "location"),
        new("normal", "mu sigma", p => new Normal(p["mu"], p["sigma"])),
        new("gumbel", "mu sigma", p => new Gumbel(p["mu"], p["sigma"])),
        new("loglogistic", "mu sigma", p => new Loglogistic(p["mu"], p["sigma"])),
        new("gamma", "shape scale", p => new Gamma(p["shape"], p["scale"])),
        new("birnbaum-saunders", "shape scale", p => new BirnbaumSaunders(p["shape"], p["scale"])),
        new("inverse-gaussian", "mean shape", p => new InverseGaussian(p["mean"], p["shape"])),
        new("rayleigh", "sigma", p => new Rayleigh(p["sigma"])),
        new("uniform", "min max", p => new Uniform(p["min"], p["max"])),
        new("truncated-normal", "mu sigma min max", p => new TruncatedNormal(p["mu"], p["sigma"], p["min"], p["max"])),
        new("beta", "alpha beta", p => new Beta(p["alpha"], p["beta"], p.GetValueOrDefault("min"), p.GetValueOrDefault("max", 1)), "min max"),
        new("weibull3", "shape scale location", p => new Weibull(p["shape"], p["scale"], p["location"])),
        new("weibull-defective", "shape scale fraction", p => new Defective(new Weibull(p["shape"], p["scale"]), p["fraction"])),
        new("lognormal-defective", "mu sigma fraction", p => new Defective(new Lognormal(p["mu"], p["sigma"]), p["fraction"])),
        new("weibull-competing", "shape1 scale1 shape2 scale2", p => new CompetingRisks([Part(p, 1), Part(p, 2)])),
        new(
            "weibull-mixture",
            "shape1 scale1 shape2 scale2 weight1",
            p => new Mixture([new(Require.Fraction(p["weight1"], "weight1"), Part(p, 1)), new(1 - p["weight1"], Part(p, 2))])),
    ];

    /// <summary>Such as <c>birnbaum-saunders</c>.</summary>
    public string Name { get; }

    /// <summary>The parameters that it needs.</summary>
    public IReadOnlyList<string> Parameters { get; }

    /// <summary>Those that have a default.</summary>
    public IReadOnlyList<string> OptionalParameters { get; }

    /// <summary>The kind of this name, or null.</summary>
    public static NamedDistribution? Find(string name) => All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The distribution that has these parameter values.</summary>
    public LifeDistribution Create(Values parameters) => create(parameters);

    private static Weibull Part(Values p, int k) =>
        new(Require.Positive(p[$"shape{k}"], $"shape{k}"), Require.Positive(p[$"scale{k}"], $"scale{k}"));
}
