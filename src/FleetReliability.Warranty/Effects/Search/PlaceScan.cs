using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Effects.Search;

/// <summary>Weighs every place of a step or a window roughly, from one fit without it.</summary>
/// <remarks>
/// Each place has a score, and an information that allows for what the other terms could take over. Read as observed
/// less expected failures, and expected failures, they give a Poisson likelihood in the one log ratio. That is far
/// closer than a normal one where a few failures stand against fewer expected.
/// </remarks>
internal static class PlaceScan
{
    /// <summary>For each shape of the term, the log of its marginal likelihood over that of none.</summary>
    public static double[] LogBayesFactors(EffectTerm term, NormalPosterior without)
    {
        var axis = term.Axis;
        var score = without.Expansion.Score();
        var takenOver = TakenOver(axis, without);
        var allExpected = without.Expansion.Expected.Skip(axis.Start).Take(axis.Size).Sum();
        double LogFactor(double[] pattern)
        {
            var explained = new double[without.Mean.Length];
            var information = 0.0;
            for (var period = 0; period < axis.Size; period++)
            {
                if (pattern[period] != 0)
                {
                    information += pattern[period] * pattern[period] * without.Expansion.Expected[axis.Start + period];
                    VectorSums.AddScaled(pattern[period], takenOver[period], explained);
                }
            }

            var spread = pattern.Max();
            var expected = Math.Max(0, information - VectorSums.Dot(explained, explained)) / (spread * spread);
            var excess = VectorSums.Dot(pattern, axis.Of(score)) / spread;

            // Where the place holds most of the fleet, the few failures are on its other side.
            var isMost = information / (spread * spread) > allExpected / 2;
            var observed = Math.Max(0, expected + (isMost ? -excess : excess));
            return PoissonEvidence.LogBayesFactor(observed, expected, spread);
        }

        return [.. term.Shapes.Select(shape => shape.IsNone ? 0 : LogFactor(shape.Patterns[0]))];
    }

    // For each period, its curvature with the other coefficients, in units of their posterior's standard errors.
    private static double[][] TakenOver(Axis axis, NormalPosterior without)
    {
        var byPeriod = new double[axis.Size][];
        for (var period = 0; period < axis.Size; period++)
        {
            byPeriod[period] = new double[without.Mean.Length];
            for (var k = 0; k < without.Coefficients.Length; k++)
            {
                byPeriod[period][k] = without.SharedWith(k, axis)[period];
            }

            without.Precision.Whiten(byPeriod[period]);
        }

        return byPeriod;
    }
}
