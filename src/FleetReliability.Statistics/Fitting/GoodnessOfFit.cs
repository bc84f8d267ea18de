using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>
/// A likelihood-ratio test of a model against the same model with its hazard multiplied by a free factor in each of three to six age bands.
/// Both are fitted to the same likelihood, so the chi-square holds, in large samples, under any censoring and late entry.
/// </summary>
/// <param name="Statistic">Twice the gain in log-likelihood.</param>
/// <param name="DegreesOfFreedom">One less than the number of bands.</param>
/// <param name="PValue">The chance of so large a gain if the model were right. A small one speaks against it.</param>
public sealed record GoodnessOfFit(double Statistic, int DegreesOfFreedom, double PValue)
{
    internal static GoodnessOfFit? Test(LifeSample sample, SampleLikelihood likelihood, SearchSpace space, double[] fitted)
    {
        // Grouped data allow no more parameters than they have inspection ages.
        var (ages, all) = (sample.FailureAges.Ages.Length, sample.FailureAges.BandEdges);
        var edges = all[..Math.Clamp(ages - fitted.Length, 0, all.Length)];
        if (edges.Length == 0)
        {
            return null;
        }

        double Banded(double[] point) => space.Distribution(point[..fitted.Length]) is { } life
            ? likelihood.Of(new BandedHazard(life, edges, [1, .. point[fitted.Length..].Select(Math.Exp)]))
            : double.NegativeInfinity;

        double[] start = [.. fitted, .. new double[edges.Length]];
        var statistic = 2 * (HillClimb.Climb(Banded, Peak.Near(start), 1e-5, 40).Value - Banded(start));
        return double.IsFinite(statistic)
            ? new GoodnessOfFit(statistic, edges.Length, new Gamma(edges.Length / 2.0, 2).Reliability(statistic))
            : null;
    }

    private sealed class BandedHazard : LifeDistribution
    {
        private readonly LifeDistribution life;
        private readonly double[] edges;
        private readonly double[] factors;
        private readonly double[] offsets;

        public BandedHazard(LifeDistribution life, double[] edges, double[] factors)
        {
            (this.life, this.edges, this.factors, offsets) = (life, edges, factors, new double[factors.Length]);
            for (var k = 0; k < edges.Length; k++)
            {
                offsets[k + 1] = offsets[k] + ((factors[k] - factors[k + 1]) * life.CumulativeHazard(edges[k]));
            }
        }

        public override double Hazard(double age) => factors[Band(age)] * life.Hazard(age);

        public override double CumulativeHazard(double age)
        {
            var band = Band(age);
            return offsets[band] + (factors[band] * life.CumulativeHazard(age));
        }

        private int Band(double age)
        {
            var band = 0;
            while (band < edges.Length && edges[band] < age)
            {
                band++;
            }

            return band;
        }
    }
}
