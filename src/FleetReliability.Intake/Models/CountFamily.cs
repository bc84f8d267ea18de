using FleetReliability.Statistics.Counts;

namespace FleetReliability.Intake.Models;

/// <summary>A discrete distribution that the calculator knows by name.</summary>
internal sealed class CountFamily(string name, string[] parameters, Func<ModelText, CountDistribution> create)
{
    public static IReadOnlyList<CountFamily> All { get; } =
    [
        new("binomial", ["trials", "probability"],
            model => new Binomial(model.Whole("trials"), model.Number("probability"))),
        new("poisson", ["mean"],
            model => new Poisson(model.Number("mean"))),
        new("geometric", ["probability"],
            model => new Geometric(model.Number("probability"))),
        new("negative-binomial", ["successes", "probability"],
            model => new NegativeBinomial(model.Whole("successes"), model.Number("probability"))),
        new("hypergeometric", ["population", "defective", "sample"],
            model => new Hypergeometric(model.Whole("population"), model.Whole("defective"), model.Whole("sample"))),
    ];

    public string Name => name;

    public IReadOnlyList<string> Parameters => parameters;

    public static CountFamily? Find(string name) => All.FirstOrDefault(family => family.Name == name);

    /// <exception cref="ModelException">A parameter is missing, unknown or out of range.</exception>
    public CountDistribution Create(ModelText model)
    {
        model.Require(parameters);
        return model.Build(create);
    }
}
