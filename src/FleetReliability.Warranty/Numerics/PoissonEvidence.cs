namespace FleetReliability.Warranty.Numerics;

/// <summary>How strongly one count says that its rate is not the expected one.</summary>
internal static class PoissonEvidence
{
    private const int NewtonSteps = 12;

    /// <summary>
    /// The log Bayes factor, by Laplace's method, for a log ratio that is normal around zero beforehand.
    /// </summary>
    /// <param name="spread">That normal's standard deviation.</param>
    public static double LogBayesFactor(double observed, double expected, double spread)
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
