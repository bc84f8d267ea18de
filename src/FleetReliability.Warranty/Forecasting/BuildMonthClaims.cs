namespace FleetReliability.Warranty.Forecasting;

/// <summary>The claims of the units in service that were built in one month.</summary>
public sealed record BuildMonthClaims
{
    /// <summary>The <see cref="Month"/> of the units that have no build date, among units that have.</summary>
    public const string Undated = "unknown";

    /// <summary>As in 2025-03.</summary>
    public string Month { get; init; } = "";

    /// <summary>The units that have entered service.</summary>
    public long Units { get; init; }

    /// <summary>Their failures that the fit used.</summary>
    public long Failures { get; init; }

    /// <summary>
    /// Their claims to come, the unreported ones included. Null with no forecast, or no end to the cover.
    /// </summary>
    public Prediction? Remaining { get; init; }

    /// <summary>
    /// The claims on file and to come, over the units. Null where <see cref="Remaining"/> is, and where the records
    /// start after some of the units did.
    /// </summary>
    public Prediction? ClaimsPerUnit { get; init; }

    /// <summary>The claims on file, over the units.</summary>
    public double ClaimsPerUnitSoFar { get; init; }
}
