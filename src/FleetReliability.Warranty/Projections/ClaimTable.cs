namespace FleetReliability.Warranty.Projections;

/// <summary>Which claims a total holds.</summary>
[Flags]
internal enum ClaimPeriod
{
    /// <summary>Failures before the as-of date that are not on file yet.</summary>
    Unreported = 1,

    /// <summary>Within the horizon, of the units in service.</summary>
    HorizonInService = 2,

    /// <summary>Within the horizon, of stock and future sales.</summary>
    HorizonUnsold = 4,

    /// <summary>After the horizon, of the units in service.</summary>
    Later = 8,

    Horizon = HorizonInService | HorizonUnsold,
    RemainingWarranty = HorizonInService | Later,

    /// <summary>What the reserve covers.</summary>
    Outstanding = Unreported | RemainingWarranty,
}

/// <summary>Where each cell of a <see cref="ClaimTable"/> lies.</summary>
/// <remarks>
/// Month 0 holds the unreported claims, months 1 to n the horizon, and month n + 1 all that is later. The first
/// failures of the parts now fitted are kept apart from their successors' repeats, as their counting noise differs.
/// </remarks>
internal readonly record struct ClaimLayout(int HorizonMonths, int Mechanisms)
{
    public const int UnreportedMonth = 0;

    public int LaterMonth => HorizonMonths + 1;

    /// <summary>First failures and repeats, each for the two sales statuses.</summary>
    public int Cells => 2 * 2 * (LaterMonth + 1) * Mechanisms;

    /// <summary>
    /// The cell of the first mechanism, which the others follow. A month past the horizon is "later".
    /// </summary>
    public int FirstFailures(SalesStatus status, int month) =>
        (((int)status * (LaterMonth + 1)) + Math.Min(month, LaterMonth)) * Mechanisms;

    /// <inheritdoc cref="FirstFailures"/>
    public int Repeats(SalesStatus status, int month) => (Cells / 2) + FirstFailures(status, month);
}

/// <summary>Expected claims by month and mechanism, apart for the units in service and the unsold.</summary>
/// <param name="cells">As the layout has them. They are not copied, and must not change afterwards.</param>
internal sealed class ClaimTable(ClaimLayout layout, double[] cells)
{
    public ClaimLayout Layout => layout;

    public ReadOnlySpan<double> Cells => cells;

    public double FirstFailures(SalesStatus status, int month, int mechanism) =>
        cells[layout.FirstFailures(status, month) + mechanism];

    public double Repeats(SalesStatus status, int month, int mechanism) =>
        cells[layout.Repeats(status, month) + mechanism];

    public double Of(SalesStatus status, int month, int mechanism) =>
        FirstFailures(status, month, mechanism) + Repeats(status, month, mechanism);

    /// <summary>Of all mechanisms.</summary>
    public double Of(SalesStatus status, int month) =>
        Enumerable.Range(0, layout.Mechanisms).Sum(mechanism => Of(status, month, mechanism));

    /// <summary>Of the units in service and the unsold together.</summary>
    public double InMonth(int month, int mechanism) =>
        Of(SalesStatus.InService, month, mechanism) + Of(SalesStatus.Unsold, month, mechanism);

    /// <summary>Of all mechanisms.</summary>
    public double In(ClaimPeriod period) => Enumerable.Range(0, layout.Mechanisms).Sum(each => In(period, each));

    public double In(ClaimPeriod period, int mechanism)
    {
        double IfIn(ClaimPeriod part, SalesStatus status, int month) =>
            period.HasFlag(part) ? Of(status, month, mechanism) : 0;

        var horizon = Enumerable.Range(1, layout.HorizonMonths).Sum(month =>
            IfIn(ClaimPeriod.HorizonInService, SalesStatus.InService, month)
            + IfIn(ClaimPeriod.HorizonUnsold, SalesStatus.Unsold, month));
        return IfIn(ClaimPeriod.Unreported, SalesStatus.InService, ClaimLayout.UnreportedMonth)
            + IfIn(ClaimPeriod.Later, SalesStatus.InService, layout.LaterMonth)
            + horizon;
    }
}
