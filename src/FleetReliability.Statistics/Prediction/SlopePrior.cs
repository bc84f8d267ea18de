namespace FleetReliability.Statistics.Prediction;

/// <summary>A prior on the log of the slope of a Weibull plot.</summary>
/// <remarks>
/// Below the median it is Student's t, since a plot may level off. Above it, it is normal: a few failures close
/// together must not make a wall that fails every survivor at once.
/// </remarks>
internal sealed record SlopePrior(double Median, double LogSpread)
{
    private const double LowestScore = -10;
    private const double LowFreedom = 4;

    public static SlopePrior OfAnyLife { get; } = new(Median: 1.2, LogSpread: 0.8);

    /// <summary>The slope this many spreads above the median.</summary>
    public double AtScore(double score) => Median * Math.Exp(LogSpread * score);

    /// <summary>Zero at the median.</summary>
    public double LogDensity(double slope)
    {
        var score = Math.Max(LowestScore, Math.Log(slope / Median) / LogSpread);
        return score > 0
            ? -score * score / 2
            : -(LowFreedom + 1) / 2 * Math.Log(1 + (score * score / LowFreedom));
    }
}
