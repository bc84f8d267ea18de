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
    private const int FewestPerBand = 5;
    private const int FewestBands = 3;
    private const int MostBands = 6;

    internal static GoodnessOfFit? Test(LifeSample sample, SearchSpace space, double[] fitted)
    {
        var edges = Edges(sample, fitted.Length);
        if (edges.Length == 0)
        {
            return null;
        }

        var likelihood = new SampleLikelihood(sample);
        double Banded(double[] point) => space.Distribution(point[..fitted.Length]) is { } life
            ? likelihood.Of(new BandedHazard(life, edges, [1, .. point[fitted.Length..].Select(Math.Exp)]))
            : double.NegativeInfinity;

        double[] start = [.. fitted, .. new double[edges.Length]];
        var statistic = 2 * (HillClimb.Climb(Banded, Peak.Near(start), 1e-5, 40).Value - Banded(start));
        return double.IsFinite(statistic)
            ? new GoodnessOfFit(statistic, edges.Length, new Gamma(edges.Length / 2.0, 2).Reliability(statistic))
            : null;
    }

    // Bands of about equally many failures. Grouped data allow no more parameters than they have inspection ages.
    private static double[] Edges(LifeSample sample, int parameters)
    {
        var bands = (int)Math.Min(MostBands, sample.Failures / FewestPerBand);
        var ages = sample.Observations.Where(row => row.IsFailure).GroupBy(row => row.Upper).OrderBy(age => age.Key).ToList();
        var (edges, seen, passed) = (new List<double>(), 0.0, 0);
        foreach (var (age, next) in ages.Zip(ages.Skip(1)))
        {
            seen += age.Sum(row => row.Count);
            if ((int)(seen * bands / sample.Failures) is var band && band > passed)
            {
                passed = band;
                edges.Add(age.All(row => row.Kind == ObservationKind.Exact) ? (age.Key + next.Key) / 2 : age.Key);
            }
        }

        return bands < FewestBands ? [] : [.. edges.Take(ages.Count - parameters)];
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

        public override double CumulativeHazard(double age) => offsets[Band(age)] + (factors[Band(age)] * life.CumulativeHazard(age));

        private int Band(double age) => Array.BinarySearch(edges, age) is var index && index >= 0 ? index : ~index;
    }
}
