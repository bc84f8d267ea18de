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
    private const int NewtonSteps = 12;

    /// <summary>For each shape of the term, the log of its marginal likelihood over that of none.</summary>
    public static double[] LogBayesFactors(EffectTerm term, NormalPosterior without)
    {
        var axis = term.Axis;
        var score = without.Expansion.Score();
        var takenOver = TakenOver(axis, without);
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
            var isMost = information / (spread * spread) > axis.Of(without.Expansion.Expected).ToArray().Sum() / 2;
            return OfOneRatio(Math.Max(0, expected + (isMost ? -excess : excess)), expected, spread);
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

    // Laplace's method, for a log ratio that is normal beforehand.
    private static double OfOneRatio(double observed, double expected, double spread)
    {
        var precision = 1 / (spread * spread);
        var logRatio = 0.0;
        for (var step = 0; step < NewtonSteps; step++)
        {
            var mean = expected * Math.Exp(logRatio);
            logRatio += Math.Min(1, (observed - mean - (precision * logRatio)) / (mean + precision));
        }

        var fitted = expected * Math.Exp(logRatio);
        var gain = (observed * logRatio) - (fitted - expected) - (precision * logRatio * logRatio / 2);
        return gain - (Math.Log(1 + (fitted / precision)) / 2);
    }
}
