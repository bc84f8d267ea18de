using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Effects;

/// <summary>What a term of the hazard model stands for.</summary>
internal enum TermKind
{
    Age,
    Drift,
    Season,
    ExpiryRush,
    Attribute,
    DeclaredChange,
    Step,
    Window,
    Wander,
}

/// <summary>One form that a term may take: a normal prior for its log ratios on an axis.</summary>
/// <remarks>The log ratios are the mean, plus each pattern times a standard normal of its own.</remarks>
/// <param name="Prior">Its chance among the term's shapes.</param>
/// <param name="Patterns">Each is as wide as the axis.</param>
internal sealed record EffectShape(double Prior, double[][] Patterns)
{
    /// <summary>Null for zeros.</summary>
    public double[]? Mean { get; init; }

    /// <summary>The first build period that a step or a window touches.</summary>
    public int FirstPeriod { get; init; }

    /// <summary>The last of them.</summary>
    public int LastPeriod { get; init; }

    public bool IsNone => Patterns.Length == 0;

    public static EffectShape None(double prior) => new(prior, []);

    public static double[] Pattern(Axis axis, Func<int, double> value)
    {
        var pattern = new double[axis.Width];
        for (var k = 0; k < axis.Size; k++)
        {
            pattern[k] = value(k);
        }

        return pattern;
    }

    /// <summary>Log ratios with this covariance between some knots, and read off from those.</summary>
    /// <param name="knotOf">
    /// Where a class of the axis lies among the knots. Between two, it takes a share of each.
    /// </param>
    public static EffectShape Correlated(
        double prior, Axis axis, int knots, Func<int, int, double> covariance, Func<int, double> knotOf)
    {
        var factor = Cholesky.Of(knots, covariance);
        double[] places = [.. Enumerable.Range(0, axis.Size).Select(knotOf)];
        double Between(double place, int pattern)
        {
            var below = (int)place;
            var above = Math.Min(below + 1, knots - 1);
            return double.Lerp(factor.At(below, pattern), factor.At(above, pattern), place - below);
        }

        var patterns = Enumerable.Range(0, knots).Select(pattern => Pattern(axis, k => Between(places[k], pattern)));
        return new EffectShape(prior, [.. patterns]);
    }
}

/// <summary>A term of the log hazard, with the shapes that it may take.</summary>
/// <param name="Shapes">A search starts from the first, which for a term that may be absent is none.</param>
internal sealed record EffectTerm(TermKind Kind, Axis Axis, IReadOnlyList<EffectShape> Shapes)
{
    /// <summary>Which of the fleet's attributes, or of its declared changes, the term is for.</summary>
    public int Subject { get; init; }

    /// <summary>False for age and drift, which every forecast has.</summary>
    public bool IsEffect => Kind > TermKind.Drift;

    /// <summary>Whether the data must earn it a place.</summary>
    public bool IsOptional => IsEffect && Shapes[0].IsNone;

    /// <summary>Whether its shapes are too many to fit one by one: one for each place among the builds.</summary>
    public bool HasPlace => Kind is TermKind.Step or TermKind.Window;
}

/// <summary>A choice of one shape for each term.</summary>
/// <param name="Choices">One character a term, so that two structures compare by value.</param>
internal readonly record struct Structure(string Choices)
{
    public int this[int term] => Choices[term];

    public static Structure First(int terms) => new(new string('\0', terms));

    public Structure With(int term, int shape) => new($"{Choices[..term]}{(char)shape}{Choices[(term + 1)..]}");
}
