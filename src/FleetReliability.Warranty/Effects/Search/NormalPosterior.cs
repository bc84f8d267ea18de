using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Effects.Search;

/// <summary>A term, with the shape that it has been given.</summary>
internal readonly record struct ShapedTerm(EffectTerm Term, EffectShape Shape)
{
    public Axis Axis => Term.Axis;
}

/// <summary>A pattern of log ratios on an axis, whose coefficient is a standard normal beforehand.</summary>
internal readonly record struct Coefficient(Axis Axis, double[] Pattern);

/// <summary>The posterior of some terms' coefficients, were an expansion of the likelihood exact.</summary>
/// <remarks>Its mean is one step of Newton's method towards the true mode.</remarks>
internal sealed class NormalPosterior
{
    // The curvature times each coefficient's pattern, from its own axis on.
    private readonly double[][] curved;

    /// <param name="terms">In the order of their axes.</param>
    public NormalPosterior(PoissonExpansion expansion, IReadOnlyList<ShapedTerm> terms)
    {
        Expansion = expansion;
        Coefficients = [.. terms.SelectMany(term => term.Shape.Patterns.Select(p => new Coefficient(term.Axis, p)))];
        curved = Array.ConvertAll(Coefficients, each => expansion.CurvatureTimes(each.Axis, each.Pattern));
        Precision = Cholesky.Of(Coefficients.Length, PrecisionBetween);

        LogHazards = PriorMean(terms, expansion.LogHazards.Length);
        double[] fromPrior = [.. expansion.LogHazards];
        VectorSums.AddScaled(-1, LogHazards, fromPrior);
        var pull = expansion.CurvatureTimes(fromPrior);
        VectorSums.AddScaled(1, expansion.Score(), pull);

        Mean = new double[VectorSums.Padded(Coefficients.Length)];
        for (var k = 0; k < Coefficients.Length; k++)
        {
            Mean[k] = VectorSums.Dot(Coefficients[k].Pattern, Coefficients[k].Axis.Of(pull));
        }

        Precision.Solve(Mean);
        for (var k = 0; k < Coefficients.Length; k++)
        {
            VectorSums.AddScaled(Mean[k], Coefficients[k].Pattern, Coefficients[k].Axis.Of(LogHazards));
        }
    }

    public PoissonExpansion Expansion { get; }

    public Coefficient[] Coefficients { get; }

    public Cholesky Precision { get; }

    /// <summary>Of the coefficients.</summary>
    public double[] Mean { get; }

    /// <summary>By column, at that mean.</summary>
    public double[] LogHazards { get; }

    /// <summary>The columns when every coefficient is zero.</summary>
    public static double[] PriorMean(IEnumerable<ShapedTerm> terms, int columns)
    {
        var mean = new double[columns];
        foreach (var term in terms)
        {
            VectorSums.AddScaled(1, term.Shape.Mean ?? [], term.Axis.Of(mean));
        }

        return mean;
    }

    /// <summary>The curvature between a coefficient and the columns of its own axis or a later one.</summary>
    public ReadOnlySpan<double> SharedWith(int coefficient, Axis axis) =>
        curved[coefficient].AsSpan(axis.Start - Coefficients[coefficient].Axis.Start, axis.Width);

    private double PrecisionBetween(int later, int earlier) =>
        VectorSums.Dot(Coefficients[later].Pattern, SharedWith(earlier, Coefficients[later].Axis))
        + (later == earlier ? 1 : 0);
}
