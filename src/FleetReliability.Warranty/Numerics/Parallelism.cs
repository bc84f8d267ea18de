namespace FleetReliability.Warranty.Numerics;

/// <summary>Shares independent pieces of work among cores, as far as the caller's task scheduler allows.</summary>
internal static class Parallelism
{
    /// <summary>The pieces start in the order of their numbers.</summary>
    public static void For(int pieces, int cores, Action<int> work, CancellationToken cancellation)
    {
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = cores,
            TaskScheduler = TaskScheduler.Current,
            CancellationToken = cancellation,
        };
        Parallel.Invoke(options, [.. Enumerable.Range(0, pieces).Select<int, Action>(piece => () => work(piece))]);
    }
}
