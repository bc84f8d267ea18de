namespace FleetReliability.Statistics.Numerics;

/// <summary>Halves the set of doubles rather than the interval, so that 64 steps find the exact answer at any magnitude.</summary>
internal static class Bisection
{
    /// <summary>The least value above <paramref name="low"/> at which a condition holds, or else <paramref name="high"/>.</summary>
    /// <param name="holds">Once true, it stays true for all larger values. It is never asked about the two ends.</param>
    public static double First(Func<double, bool> holds, double low, double high) =>
        Value(First(rank => holds(Value(rank)), Rank(low), Rank(high)));

    /// <inheritdoc cref="First(Func{double, bool}, double, double)"/>
    public static long First(Func<long, bool> holds, long low, long high)
    {
        while (low < high - 1)
        {
            var middle = (long)(((Int128)low + high) / 2);
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    private static long Rank(double value) => Math.Sign(value) * BitConverter.DoubleToInt64Bits(Math.Abs(value));

    private static double Value(long rank) => Math.Sign(rank) * BitConverter.Int64BitsToDouble(Math.Abs(rank));
}
