using System.Runtime.ExceptionServices;

namespace FleetReliability.Warranty.Numerics;

/// <summary>Shares independent pieces of work among cores, as far as the caller's task scheduler allows.</summary>
internal static class Parallelism
{
    /// <summary>The pieces start in the order of their numbers. A fault is thrown as it is, and not wrapped.</summary>
    public static void For(int pieces, int cores, Action<int> work, CancellationToken cancellation)
    {
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = cores,
            TaskScheduler = TaskScheduler.Current,
            CancellationToken = cancellation,
        };
        try
        {
            Parallel.Invoke(options, [.. Enumerable.Range(0, pieces).Select<int, Action>(piece => () => work(piece))]);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
