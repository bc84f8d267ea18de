using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Statistics.Fitting;

/// <summary>Something that a model's parameters determine.</summary>
/// <param name="At">Its value at a point of the search, on the scale where it is nearest to normal.</param>
/// <param name="Natural">From that scale to its own. Monotone.</param>
internal sealed record Quantity(Func<double[], double> At, Func<double, double> Natural)
{
    /// <summary>It was given, or derives from what was, and so has no bounds.</summary>
    public bool IsGiven { get; init; }

    /// <summary>The range of <see cref="At"/>, which a normal approximation could overstep.</summary>
    public (double Least, double Most) Range { get; init; } = (double.NegativeInfinity, double.PositiveInfinity);

    public static Quantity Logged(Func<double[], double> log) => new(log, Math.Exp);

    /// <summary>An age that may be negative, measured in units of the data so that the search sees values of order one.</summary>
    public static Quantity Plain(Func<double[], double> value, double unit) => new(point => value(point) / unit, x => x * unit);
}

/// <summary>
/// A model as a search sees it for one sample. Every point is allowed, has coordinates of order one, and is free of the time unit.
/// A limit on a parameter is written as the top of a parabola, so that an estimate at the limit is an ordinary maximum.
/// </summary>
/// <param name="Distribution">Null at a point whose parameters do not fit in a double.</param>
internal sealed record SearchSpace(Func<double[], LifeDistribution?> Distribution, IReadOnlyList<Quantity> Parameters)
{
    /// <summary>Whether the exponentials of these logarithms are usable parameters.</summary>
    public static bool InRange(params ReadOnlySpan<double> logs)
    {
        foreach (var log in logs)
        {
            if (!(Math.Abs(log) < 700))
            {
                return false;
            }
        }

        return true;
    }
}
