using System.Runtime.ExceptionServices;

namespace FleetReliability.Statistics.Numerics;

/// <summary>Shares independent pieces of work among the cores, as far as the caller's task scheduler allows.</summary>
internal static class Cores
{
    private static readonly ParallelOptions Each = new() { MaxDegreeOfParallelism = Environment.ProcessorCount, TaskScheduler = null };

    /// <summary>The pieces start in the order of their numbers, so the longest should come first. A failure is thrown as it is, not wrapped.</summary>
    public static void For(int pieces, Action<int> work)
    {
        if (pieces == 1)
        {
            work(0);
            return;
        }

        var actions = new Action[pieces];
        for (var next = 0; next < pieces; next++)
        {
            var piece = next;
            actions[piece] = () => work(piece);
        }

        try
        {
            Parallel.Invoke(Each, actions);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
