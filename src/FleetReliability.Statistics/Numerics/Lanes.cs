using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FleetReliability.Statistics.Numerics;

/// <summary>
/// Loops over four numbers at a time. Compiled ahead of time they run ten times as slowly, so they are compiled on
/// first use.
/// </summary>
internal static class Lanes
{
    private const int Width = 4;

    /// <summary>exp(slope · (x − origin)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(ReadOnlySpan<double> x, double origin, double slope, Span<double> into)
    {
        var k = 0;
        for (; k + Width <= x.Length; k += Width)
        {
            Vector256.Exp((Vector256.Create(x[k..]) - Vector256.Create(origin)) * slope).CopyTo(into[k..]);
        }

        for (; k < x.Length; k++)
        {
            into[k] = Math.Exp((x[k] - origin) * slope);
        }
    }
}
