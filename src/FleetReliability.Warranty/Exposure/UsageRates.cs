namespace FleetReliability.Warranty.Exposure;

/// <summary>The daily usage of new units, for those that have no reading of their own. Each unit keeps a steady rate.</summary>
/// <param name="DrivesLife">Whether mechanisms age by usage, and not by time.</param>
internal sealed record UsageRates(Portion[] Classes, bool DrivesLife)
{
    /// <summary>No unit ever reaches a usage limit.</summary>
    public static UsageRates None { get; } = new([new Portion(0, 1)], false);

    public double Typical { get; } = Portion.Mean(Classes);

    /// <summary>How much a part ages in a day.</summary>
    public double Pace(double rate) => DrivesLife ? rate : 1;
}
