namespace FleetReliability.Warranty.Projections;

/// <summary>A what-if that takes mechanisms away. Each is given by its index among the draws.</summary>
/// <param name="DesignedOut">Unsold units do not have it.</param>
/// <param name="Fixed">It stops in every unit.</param>
/// <param name="DaysUntilFix">From the end of the as-of date.</param>
internal sealed record Remedy(int? DesignedOut, int? Fixed, double DaysUntilFix)
{
    /// <summary>The share of a mechanism's hazard that is left between two days after the as-of date.</summary>
    public double HazardLeft(int mechanism, SalesStatus status, double fromDay, double toDay)
    {
        if (mechanism == DesignedOut && status == SalesStatus.Unsold)
        {
            return 0;
        }

        return mechanism == Fixed ? Math.Clamp((DaysUntilFix - fromDay) / (toDay - fromDay), 0, 1) : 1;
    }
}
