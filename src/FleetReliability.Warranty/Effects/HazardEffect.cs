using FleetReliability.Statistics.Fitting;

namespace FleetReliability.Warranty.Effects;

/// <summary>The ways in which a mechanism's hazard can differ, apart from age and drift.</summary>
public enum EffectKind
{
    /// <summary>The units built from a date, against those built before.</summary>
    Step,

    /// <summary>The units built in a few months, against the rest.</summary>
    Window,

    /// <summary>Build months that all differ somewhat. The ratio is that of the worst to the fleet's average.</summary>
    Wander,

    /// <summary>The units with one value of an attribute, against those with another.</summary>
    Attribute,

    /// <summary>The worst month of the year, against the best.</summary>
    Season,

    /// <summary>The last 30 days of cover, against the same ages otherwise.</summary>
    ExpiryRush,
}

/// <summary>The date by which an analysis groups its units into builds.</summary>
public enum BuildBasis
{
    /// <summary>The build date.</summary>
    Built,

    /// <summary>The in-service date, where the units have no build date.</summary>
    InService,

    /// <summary>The ship month of a Nevada chart.</summary>
    Shipped,
}

/// <summary>
/// A difference in one mechanism's hazard that the data have established, or that an engineer has declared.
/// </summary>
public sealed record HazardEffect
{
    /// <summary>The <see cref="Group"/> of a step, a window or a wander.</summary>
    public const string Built = "built";

    /// <summary>The <see cref="Group"/> of a season.</summary>
    public const string Season = "season";

    /// <summary>The <see cref="Group"/> of the rush before a warranty ends.</summary>
    public const string Expiry = "expiry";

    /// <summary>Stands for an attribute's values that are not told apart, and for the units that have none.</summary>
    public const string OtherValues = "(others)";

    /// <summary><c>built</c>, <c>season</c>, <c>expiry</c> or the name of an attribute.</summary>
    public string Group { get; init; } = "";

    /// <summary>
    /// What stands out: <c>from 2024-12</c>, <c>2025-01 to 2025-03</c>, <c>2025-02</c>, an attribute's value,
    /// <c>July</c> or <c>last 30 days</c>.
    /// </summary>
    public string Value { get; init; } = "";

    /// <summary>The hazard ratio at equal age, with bounds at the analysis's confidence level.</summary>
    public Bounded Ratio { get; init; } = Bounded.None;

    /// <summary>Says what the ratio compares.</summary>
    public EffectKind Kind { get; init; }

    /// <summary>
    /// The attribute's value, or the month of the year, that the ratio is taken against. Null for the rest.
    /// </summary>
    public string? Against { get; init; }

    /// <summary>The first build day of a step, of a window, or of a wander's worst month.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last build day of a window, or of a wander's worst month.</summary>
    public DateOnly? Through { get; init; }

    /// <summary>The units in service that it concerns. Null where it concerns all.</summary>
    public long? Units { get; init; }

    /// <summary>Whether an engineer declared it. It is then listed even if its bounds hold 1.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>The engineer's words on a declared change, if any.</summary>
    public string? Description { get; init; }

    /// <summary>
    /// The outstanding claims, less what they would be without it: at the rate compared with, or for a wander or a
    /// season at the average rate. Where warranties have no end, it counts the claims of the horizon.
    /// </summary>
    public double ExtraClaims { get; init; }

    /// <summary>The cost of those claims, and so what it adds to the reserve. Null where no cost is known.</summary>
    public double? ExtraCost { get; init; }
}
