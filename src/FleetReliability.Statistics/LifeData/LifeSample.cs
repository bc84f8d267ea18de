using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.Nonparametric;

namespace FleetReliability.Statistics.LifeData;

/// <summary>Life data for one mechanism. Rows are sorted and like rows merged, so their order and grouping cannot affect a result.</summary>
public sealed class LifeSample
{
    private readonly Observation[] rows;
    private readonly int size;

    /// <summary>Collects the observations.</summary>
    public LifeSample(IEnumerable<Observation> observations)
    {
        rows = ObservationSort.Sorted(
            observations is List<Observation> list ? CollectionsMarshal.AsSpan(list) : observations as Observation[] ?? [.. observations]);
        size = Merge() is >= 0 and var kept
            ? kept : throw new ArgumentException("Create each observation with one of its factory methods.", nameof(observations));
        rows = size < rows.Length / 2 ? rows[..size] : rows;
        Observations = new ReadOnlyCollection<Observation>(new ArraySegment<Observation>(rows, 0, size));
    }

    /// <summary>The distinct observations, youngest first.</summary>
    public IReadOnlyList<Observation> Observations { get; }

    /// <summary>Failures and suspensions together.</summary>
    public double Units { get; private set; }

    /// <summary>Exact and interval failures together.</summary>
    public double Failures { get; private set; }

    internal ReadOnlySpan<Observation> Rows => rows.AsSpan(0, size);

    internal int FailureRows { get; private set; }

    internal bool HasLateEntry { get; private set; }

    /// <summary>The greatest age that a unit is known to have reached under watch. Zero if none was watched for any time.</summary>
    internal double OldestSurvival { get; private set; }

    /// <summary>The greatest age at which any unit was seen, working or failed.</summary>
    internal double OldestAge { get; private set; }

    // These are worked out when first asked for. Two threads may both do so, with the same result.
    internal FailureAges FailureAges => field ??= new(this);

    internal SampleTerms Terms => field ??= new(this);

    internal ProductLimit Curve => field ??= new(this);

    // The number of different rows; or −1 if one is the default value.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Merge()
    {
        var (kept, units, failures, failureRows, isLate, survival, oldest) = (0, 0.0, 0.0, 0, false, 0.0, 0.0);
        for (var next = 0; next < rows.Length; kept++)
        {
            var (row, count) = (rows[next], 0.0);
            for (; next < rows.Length && rows[next].Lower == row.Lower && rows[next].Upper == row.Upper && rows[next].Entry == row.Entry; next++)
            {
                count += rows[next].Count;
            }

            if (row.Count == 0)
            {
                return -1;
            }

            rows[kept] = count == row.Count ? row : row.WithCount(count);
            var (isFailure, seen) = (row.IsFailure, row.IsFailure ? row.Upper : row.Lower);
            (units, failures, failureRows) = (units + count, failures + (isFailure ? count : 0), failureRows + (isFailure ? 1 : 0));
            (isLate, survival, oldest) = (isLate | (row.Entry > 0), row.Lower > row.Entry ? row.Lower : survival, seen > oldest ? seen : oldest);
        }

        (Units, Failures, FailureRows, HasLateEntry, OldestSurvival, OldestAge) = (units, failures, failureRows, isLate, survival, oldest);
        return kept;
    }
}
