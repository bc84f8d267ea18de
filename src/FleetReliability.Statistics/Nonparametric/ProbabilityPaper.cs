using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Nonparametric;

/// <summary>Axes on which every distribution of one family is a straight line.</summary>
public sealed class ProbabilityPaper
{
    private readonly Func<double, double> height;

    private ProbabilityPaper(string name, bool logAges, Func<double, double> height) => (Name, HasLogAges, this.height) = (name, logAges, height);

    /// <summary>ln(−ln R) against log age.</summary>
    public static ProbabilityPaper Weibull { get; } = new("weibull", true, Math.Log);

    /// <summary>Φ⁻¹(F) against log age.</summary>
    public static ProbabilityPaper Lognormal { get; } = new("lognormal", true, StandardNormal.AtCumulativeHazard);

    /// <summary>Φ⁻¹(F) against age.</summary>
    public static ProbabilityPaper Normal { get; } = new("normal", false, StandardNormal.AtCumulativeHazard);

    /// <summary>−ln R against age.</summary>
    public static ProbabilityPaper Exponential { get; } = new("exponential", false, hazard => hazard);

    /// <summary>Every paper.</summary>
    public static IReadOnlyList<ProbabilityPaper> All { get; } = [Weibull, Lognormal, Normal, Exponential];

    /// <summary>The name of its family.</summary>
    public string Name { get; }

    /// <summary>Whether the horizontal axis is logarithmic.</summary>
    public bool HasLogAges { get; }

    /// <summary>The paper of this name, or null.</summary>
    public static ProbabilityPaper? Named(string? name) => All.FirstOrDefault(paper => paper.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The horizontal position of an age: itself, or its logarithm to base 10.</summary>
    public double Across(double age) => HasLogAges ? Math.Log10(age) : age;

    /// <summary>The vertical position of a share failed.</summary>
    public double Up(double unreliability) => height(-LogMath.Log1p(-Require.Probability(unreliability)));
}
