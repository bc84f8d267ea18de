namespace FleetReliability.Warranty.Hazards;

/// <summary>What a run of months says under one kind of drift.</summary>
/// <param name="LogEvidence">ln E[Π level^observed · exp(−level · expected)], over the months.</param>
/// <param name="State">After the last month.</param>
internal readonly record struct FilteredDrift(double LogEvidence, DriftState State);

/// <summary>
/// Follows a drifting level through the months, oldest first, as a Kalman filter would with Poisson counts.
/// </summary>
/// <remarks>
/// Each month's posterior is replaced by the normal nearest to it (variational Bayes). That keeps the mean level
/// unbiased at small counts, where Laplace's approximation runs high.
/// </remarks>
internal static class DriftFilter
{
    // A fixed number keeps the result smooth, for the numerical derivatives of a search.
    private const int NewtonSteps = 3;

    /// <param name="expected">Each month's failures at a level of 1.</param>
    public static FilteredDrift Run(Drift drift, ReadOnlySpan<double> observed, ReadOnlySpan<double> expected)
    {
        var offset = drift.LogOffset;
        var mean = 0.0;
        var variance = drift.LongRunVariance;
        var logEvidence = 0.0;
        for (var month = 0; month < observed.Length; month++)
        {
            mean *= drift.Persistence;
            variance = (drift.Persistence * drift.Persistence * variance) + (drift.Step * drift.Step);
            var prior = new LogLevel(mean - offset, variance + (drift.Shock * drift.Shock));
            if (prior.Variance == 0 || !(expected[month] > 0))
            {
                logEvidence -= expected[month];
                continue;
            }

            var posterior = Update(prior, observed[month], expected[month]);
            var meanFailures = expected[month] * posterior.MeanLevel;
            logEvidence += (observed[month] * posterior.Mean) - meanFailures - posterior.DivergenceFrom(prior);

            // The lasting part takes its share of the news. The rest belongs to the month's own shock.
            var gain = variance / prior.Variance;
            mean += gain * (posterior.Mean - prior.Mean);
            variance -= gain * gain * (prior.Variance - posterior.Variance);
        }

        return new FilteredDrift(logEvidence, new DriftState(mean, Math.Max(0, variance)));
    }

    private static LogLevel Update(LogLevel prior, double observed, double expected)
    {
        // The start is what a normal likelihood would give.
        var mean = prior.Mean;
        if (observed > 0)
        {
            var surprise = Math.Log(observed / expected) - prior.Mean;
            mean += prior.Variance * observed * surprise / (1 + (prior.Variance * observed));
        }

        var variance = prior.Variance / (1 + (prior.Variance * (observed + expected) / 2));
        for (var step = 0; step < NewtonSteps; step++)
        {
            var meanFailures = expected * new LogLevel(mean, variance).MeanLevel;
            variance = prior.Variance / (1 + (prior.Variance * meanFailures));
            mean += variance * (observed - meanFailures - ((mean - prior.Mean) / prior.Variance));
        }

        return new LogLevel(mean, variance);
    }

    /// <summary>A normal distribution for the log of one month's level.</summary>
    private readonly record struct LogLevel(double Mean, double Variance)
    {
        public double MeanLevel => Math.Exp(Mean + (Variance / 2));

        /// <summary>That of Kullback and Leibler.</summary>
        public double DivergenceFrom(LogLevel other)
        {
            var shift = Mean - other.Mean;
            return (((Variance + (shift * shift)) / other.Variance) - 1 - Math.Log(Variance / other.Variance)) / 2;
        }
    }
}
