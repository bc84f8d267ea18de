using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Counts;

/// <summary>A system of independent components that works while enough of them do.</summary>
public sealed record KOutOfN
{
    private KOutOfN(double reliability, double unreliability) => (Reliability, Unreliability) = (reliability, unreliability);

    /// <summary>The chance that the system works.</summary>
    public double Reliability { get; }

    /// <summary>The chance that it does not, without the subtraction that would lose a small value.</summary>
    public double Unreliability { get; }

    /// <summary>Of components that have the same reliability.</summary>
    public static KOutOfN Of(long needed, long components, double reliability)
    {
        var working = new Binomial(Require.Between(components, 1, CountDistribution.Largest), Require.Probability(reliability));
        return new KOutOfN(working.AtLeast(Require.Between(needed, 1, components)), working.AtMost(needed - 1));
    }

    /// <summary>Of components that each have their own reliability.</summary>
    public static KOutOfN Of(int needed, IReadOnlyList<double> reliabilities)
    {
        Require.Between(needed, 1, reliabilities.Count);

        // working[k]: the chance that exactly k of the components so far work.
        var working = new double[reliabilities.Count + 1];
        working[0] = 1;
        foreach (var reliability in reliabilities)
        {
            Require.Probability(reliability, nameof(reliabilities));
            for (var k = working.Length - 1; k >= 0; k--)
            {
                working[k] = (working[k] * (1 - reliability)) + (k == 0 ? 0 : working[k - 1] * reliability);
            }
        }

        return new KOutOfN(Math.Min(1, working[needed..].Sum()), Math.Min(1, working[..needed].Sum()));
    }
}
