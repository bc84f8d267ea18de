namespace FleetReliability.Statistics.LifeData;

/// <summary>Life data for one mechanism. Rows are sorted and like rows merged, so their order and grouping cannot affect a result.</summary>
public sealed class LifeSample
{
    /// <summary>Collects the observations.</summary>
    public LifeSample(IEnumerable<Observation> observations)
    {
        var sorted = observations.ToArray();
        if (sorted.Any(row => row.Count == 0))
        {
            throw new ArgumentException("Create each observation with one of its factory methods.", nameof(observations));
        }

        Array.Sort(sorted, (x, y) => (x.Lower, x.Upper, x.Entry, x.Count).CompareTo((y.Lower, y.Upper, y.Entry, y.Count)));
        var merged = new List<Observation>();
        foreach (var row in sorted)
        {
            if (merged is [.., var last] && (last.Lower, last.Upper, last.Entry) == (row.Lower, row.Upper, row.Entry))
            {
                merged[^1] = last.WithCount(last.Count + row.Count);
            }
            else
            {
                merged.Add(row);
            }
        }

        Observations = merged.AsReadOnly();
        Units = merged.Sum(row => row.Count);
        Failures = merged.Where(row => row.IsFailure).Sum(row => row.Count);
    }

    /// <summary>The distinct observations, youngest first.</summary>
    public IReadOnlyList<Observation> Observations { get; }

    /// <summary>Failures and suspensions together.</summary>
    public double Units { get; }

    /// <summary>Exact and interval failures together.</summary>
    public double Failures { get; }
}
