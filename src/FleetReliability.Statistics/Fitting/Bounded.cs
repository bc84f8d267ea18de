namespace FleetReliability.Statistics.Fitting;

/// <summary>An estimate with two-sided confidence bounds. A value that does not exist, or is not finite, is null.</summary>
public sealed record Bounded(double? Estimate, double? Lower, double? Upper)
{
    /// <summary>No estimate and no bounds.</summary>
    public static Bounded None { get; } = new(null, null, null);

    /// <summary>Applies a monotone function to all three values, swapping the bounds if it is a falling one.</summary>
    internal Bounded Map(Func<double, double> function, bool rising = true)
    {
        double? Apply(double? value) => value is { } given && function(given) is var result && double.IsFinite(result) ? result : null;
        return new Bounded(Apply(Estimate), Apply(rising ? Lower : Upper), Apply(rising ? Upper : Lower));
    }
}

/// <summary>How confidence bounds are found.</summary>
public enum BoundsMethod
{
    /// <summary>Likelihood ratio: the values that a chi-square test with one degree of freedom does not reject.</summary>
    Likelihood,

    /// <summary>The normal approximation from the observed information, on the log scale for positive quantities.</summary>
    Fisher,
}
