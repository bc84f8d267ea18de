namespace FleetReliability.Warranty.Settings;

/// <summary>Which failures come back to the maker.</summary>
public enum ObservedPeriod
{
    /// <summary>Only those under warranty, so survivors are suspended where it ends.</summary>
    Warranty,

    /// <summary>All of them, at any age.</summary>
    Always,
}

/// <summary>What becomes of a failed unit.</summary>
public enum AfterFailure
{
    /// <summary>It leaves the fleet.</summary>
    Removed,

    /// <summary>A new unit takes the rest of its warranty.</summary>
    Replaced,

    /// <summary>The failed part is renewed, and the other parts keep their age.</summary>
    Repaired,
}

/// <summary>The scale on which mechanisms age.</summary>
public enum LifeScale
{
    /// <summary>Days in service.</summary>
    Time,

    /// <summary>Miles, hours or cycles.</summary>
    Usage,
}

/// <summary>Where a Nevada chart's return lies in age, k months after shipping.</summary>
public enum NevadaAges
{
    /// <summary>Somewhere in its month.</summary>
    Interval,

    /// <summary>At k, as Weibull++ puts it.</summary>
    Exact,
}

/// <summary>Whether a forecast looks for differences among units and seasons.</summary>
public enum EffectSearch
{
    /// <summary>
    /// Build date, attributes, season and the end of the warranty enter as far as the data support them.
    /// </summary>
    Auto,

    /// <summary>None is looked for. A declared change still counts.</summary>
    None,
}
