namespace FleetReliability.Warranty.Forecasting;

/// <summary>
/// Expected claims by cell and mechanism, apart for units in service and units to come, and apart for the parts now fitted and their
/// successors. Cell 0 holds the unreported, cells 1 to n the months of the horizon, and the last all that is later.
/// </summary>
internal sealed class Claims(int months, int mechanisms)
{
    public int Months => months;

    public int Mechanisms => mechanisms;

    public double[] Values { get; } = new double[4 * (months + 2) * mechanisms];

    /// <summary>The units that are covered now; for a repaired fleet, counted once for each position.</summary>
    public double Covered { get; set; }

    public double this[bool coming, int cell, int mechanism] => Row(false, coming, cell)[mechanism] + Row(true, coming, cell)[mechanism];

    /// <summary>By mechanism. A month past the horizon gives the last cell.</summary>
    public Span<double> Row(bool repeats, bool coming, int month) =>
        Values.AsSpan(((((repeats ? 2 : 0) + (coming ? 1 : 0)) * (months + 2)) + Math.Min(month, months + 1)) * mechanisms, mechanisms);

    public Claims Cleared()
    {
        Array.Clear(Values);
        Covered = 0;
        return this;
    }

    public double Sum(bool coming, int cell) => Enumerable.Range(0, mechanisms).Sum(j => this[coming, cell, j]);

    public double Sum(Period period, int mechanism) =>
        (period.HasFlag(Period.Unreported) ? this[false, 0, mechanism] : 0)
        + (period.HasFlag(Period.Later) ? this[false, months + 1, mechanism] : 0)
        + Enumerable.Range(1, months).Sum(month =>
            (period.HasFlag(Period.InService) ? this[false, month, mechanism] : 0) + (period.HasFlag(Period.Coming) ? this[true, month, mechanism] : 0));
}

/// <summary>Which claims a total holds.</summary>
[Flags]
internal enum Period
{
    Unreported = 1,

    /// <summary>Within the horizon, of the units in service.</summary>
    InService = 2,

    /// <summary>Within the horizon, of the units that have yet to start.</summary>
    Coming = 4,

    /// <summary>After the horizon, of the units in service.</summary>
    Later = 8,

    Horizon = InService | Coming,
    Remaining = InService | Later,
    Outstanding = Unreported | Remaining,
}
