using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.LifeData;

/// <summary>What is known of the age at which units failed.</summary>
public enum ObservationKind
{
    /// <summary>Failed at a known age.</summary>
    Exact,

    /// <summary>Still working at a known age.</summary>
    Suspended,

    /// <summary>Failed after one age, and by another. An interval from age zero is a left-censored failure.</summary>
    Interval,
}

/// <summary>One or more units with the same history, whose life lies between <see cref="Lower"/> and <see cref="Upper"/>.</summary>
public readonly record struct Observation
{
    private Observation(double lower, double upper, double count, double entry)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Require.NotNegative(entry), lower);
        (Lower, Upper, Count, Entry) = (lower, upper, Require.Positive(count), entry);
    }

    /// <summary>The last age at which the units were known to work.</summary>
    public double Lower { get; }

    /// <summary>The age by which they had failed; infinite for a suspension.</summary>
    public double Upper { get; }

    /// <summary>How many units. May be fractional, where a group is spread over ages by probability.</summary>
    public double Count { get; }

    /// <summary>The age from which they were watched. Had they failed sooner, they would not be in the data.</summary>
    public double Entry { get; }

    /// <summary>Follows from the two limits.</summary>
    public ObservationKind Kind =>
        double.IsPositiveInfinity(Upper) ? ObservationKind.Suspended : Lower == Upper ? ObservationKind.Exact : ObservationKind.Interval;

    /// <summary>True for exact and interval observations.</summary>
    public bool IsFailure => Upper < double.PositiveInfinity;

    /// <summary>The middle of a failure's interval, or the age of an exact failure or a suspension.</summary>
    public double Age => IsFailure ? Lower + ((Upper - Lower) / 2) : Lower;

    /// <summary>Failed at <paramref name="age"/>, which lies after the entry age.</summary>
    public static Observation Failure(double age, double count = 1, double entry = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(Require.Positive(age), entry);
        return new Observation(age, age, count, entry);
    }

    /// <summary>Still working at <paramref name="age"/>.</summary>
    public static Observation Suspension(double age, double count = 1, double entry = 0) =>
        new(Require.NotNegative(age), double.PositiveInfinity, count, entry);

    /// <summary>Failed after <paramref name="from"/>, and at or before <paramref name="to"/>.</summary>
    public static Observation Interval(double from, double to, double count = 1, double entry = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(Require.Positive(to), Require.NotNegative(from));
        return new Observation(from, to, count, entry);
    }

    /// <summary>Failed at some time between the entry age and <paramref name="age"/>.</summary>
    public static Observation LeftCensored(double age, double count = 1, double entry = 0) => Interval(entry, age, count, entry);

    /// <summary>The log of one such unit's density or probability, before allowing for its entry. An interval from zero is left-censored.</summary>
    internal double LogChance(LifeDistribution life) => Kind switch
    {
        ObservationKind.Exact => life.LogDensity(Upper),
        ObservationKind.Suspended => -life.CumulativeHazard(Lower),
        _ => Lower == 0 ? life.LogUnreliability(Upper) : life.LogProbability(Lower, Upper),
    };

    /// <summary>Of any kind, and watched from new.</summary>
    internal static Observation Between(double lower, double upper, double count) => new(lower, upper, count, 0);

    internal Observation FromBirth() => new(Lower, Upper, Count, 0);

    internal Observation WithCount(double count) => new(Lower, Upper, count, Entry);
}
