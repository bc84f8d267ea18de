using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Demonstration;

/// <summary>What stopped a test.</summary>
public enum TestEnd
{
    /// <summary>A time that was set beforehand.</summary>
    Time,

    /// <summary>A number of failures that was set beforehand.</summary>
    Failure,
}

/// <summary>A test of units whose hazard is taken to be constant.</summary>
public sealed class LifeTest(double time, long failures, TestEnd endedBy = TestEnd.Time)
{
    /// <summary>The total time on test, over all units.</summary>
    public double Time { get; } = Require.Positive(time);

    /// <summary>How many failed.</summary>
    public long Failures { get; } = Require.Between(failures, endedBy == TestEnd.Failure ? 1 : 0, 1_000_000_000);

    /// <summary>What stopped it.</summary>
    public TestEnd EndedBy { get; } = endedBy;

    /// <summary>Works out the time on test from the test itself.</summary>
    /// <param name="failedAt">The times of the failures, from the start of the test.</param>
    /// <param name="duration">When a time-ended test stopped; null if it stopped at its last failure.</param>
    /// <param name="replaced">Whether a new unit at once took the place of each that failed.</param>
    public static LifeTest Of(long units, IReadOnlyList<double> failedAt, double? duration, bool replaced)
    {
        Require.Between(units, replaced ? 1 : Math.Max(1, failedAt.Count), long.MaxValue / 2);
        var last = failedAt.Select(time => Require.Positive(time, nameof(failedAt))).DefaultIfEmpty().Max();
        var end = duration ?? last;
        Require.That(end >= last && end > 0, end, "above zero, and no earlier than the last failure", nameof(duration));
        return new LifeTest(
            replaced ? units * end : failedAt.Sum() + ((units - failedAt.Count) * end),
            failedAt.Count,
            duration is null ? TestEnd.Failure : TestEnd.Time);
    }

    /// <summary>
    /// T / r, with bounds 2T / χ². The lower has 2r + 2 degrees of freedom for a time-ended test and 2r otherwise, and the upper 2r.
    /// With no failures there is no estimate, and the lower bound is one-sided.
    /// </summary>
    public Bounded Mtbf(double confidence = 0.9)
    {
        // Half of χ² with 2k degrees of freedom is a gamma variable with shape k.
        double Bound(double shape, double fraction) => Time / new Gamma(shape, 1).Quantile(fraction);

        var tail = (1 - Require.Fraction(confidence)) / 2;
        return Failures == 0
            ? new Bounded(null, Bound(1, confidence), null)
            : new Bounded(Time / Failures, Bound(Failures + (EndedBy == TestEnd.Time ? 1 : 0), 1 - tail), Bound(Failures, tail));
    }
}
