using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using FleetReliability.Statistics.Distributions;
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
        rows = ObservationSort.Sorted(observations as Observation[] ?? [.. observations]);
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

    /// <summary>The greatest age at which any unit was seen, working or failed.</summary>
    public double OldestAge { get; private set; }

    /// <summary>The <see cref="Observations"/> as a span, which is quicker to run through where there are millions.</summary>
    public ReadOnlySpan<Observation> Rows => rows.AsSpan(0, size);

    /// <summary>The sample's reliability without a model. It is worked out when first asked for, and then kept.</summary>
    public ProductLimit ProductLimit => field ??= new(this);

    internal int FailureRows { get; private set; }

    internal bool HasLateEntry { get; private set; }

    /// <summary>The greatest age that a unit is known to have reached under watch. Zero if none was watched for any time.</summary>
    internal double OldestSurvival { get; private set; }

    // These are worked out when first asked for. Two threads may both do so, with the same result.
    internal FailureAges FailureAges => field ??= new(this);

    internal SampleTerms Terms
    {
        get => field ??= new(this);
        private set;
    }

    /// <summary>The same rows, under a likelihood with one more factor, for evidence that no row can hold.</summary>
    /// <remarks>
    /// Estimates by maximum likelihood, their bounds, tests of fit and posteriors all use the whole likelihood.
    /// Whatever uses no likelihood sees the rows alone, as does the check that an estimate can exist.
    /// </remarks>
    /// <param name="logFactor">Smooth in a life's parameters, and minus infinity for a life that is ruled out.</param>
    public LifeSample WithFactor(Func<LifeDistribution, double> logFactor)
    {
        ArgumentNullException.ThrowIfNull(logFactor);
        var terms = Terms.WithFactor(logFactor);
        var copy = (LifeSample)MemberwiseClone();
        copy.Terms = terms;
        return copy;
    }

    // The number of different rows; or −1 if one is the default value.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Merge()
    {
        var (kept, units, failures, failureRows, isLate, survival, lastFailure) = (0, 0.0, 0.0, 0, false, 0.0, 0.0);
        var all = rows.AsSpan();
        for (var next = 0; next < all.Length; kept++)
        {
            ref readonly var row = ref all[next];
            var (first, count) = (next++, row.Count);
            for (; next < all.Length && all[next].Lower == row.Lower && all[next].Upper == row.Upper && all[next].Entry == row.Entry; next++)
            {
                count += all[next].Count;
            }

            if (row.Count == 0)
            {
                return -1;
            }

            // Failures come at random among the rows, so nothing here branches on them.
            var failed = row.IsFailure ? 1 : 0;
            (units, failures, failureRows) = (units + count, failures + (failed * count), failureRows + failed);
            lastFailure = double.MaxNative(lastFailure, BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(row.Upper) & -(long)failed));
            (isLate, survival) = (isLate | (row.Entry > 0), row.Lower > row.Entry ? row.Lower : survival);
            if (kept < first || next > first + 1)
            {
                all[kept] = next > first + 1 ? row.WithCount(count) : row;
            }
        }

        var oldest = kept == 0 ? 0 : Math.Max(lastFailure, all[kept - 1].Lower);
        (Units, Failures, FailureRows, HasLateEntry, OldestSurvival, OldestAge) = (units, failures, failureRows, isLate, survival, oldest);
        return kept;
    }
}
