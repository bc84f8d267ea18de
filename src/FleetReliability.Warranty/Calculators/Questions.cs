using FleetReliability.Statistics.Demonstration;

namespace FleetReliability.Warranty.Calculators;

/// <summary>What is asked of a model. Each is an option of <c>fleetrel calc</c>.</summary>
internal sealed record Questions
{
    public const double UsualConfidence = 0.9;

    /// <summary>An age, or for a discrete model a whole count.</summary>
    public double? At { get; init; }

    /// <summary>The further time to last, from <see cref="At"/>.</summary>
    public double? Mission { get; init; }

    /// <summary>The units that set out on the mission.</summary>
    public double? Units { get; init; }

    /// <summary>The reliability for which the longest mission is wanted.</summary>
    public double? Target { get; init; }

    /// <summary>The share failed at a B-life, or the chance with which spares should suffice.</summary>
    public double? Fraction { get; init; }

    /// <summary>The two-sided level of the bounds on an MTBF.</summary>
    public double? Confidence { get; init; }

    public TestEnd? EndedBy { get; init; }

    /// <summary>Whether each unit that failed in a life test was replaced at once.</summary>
    public bool Replaced { get; init; }
}
