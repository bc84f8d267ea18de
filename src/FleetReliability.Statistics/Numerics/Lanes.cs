using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FleetReliability.Statistics.Numerics;

/// <summary>
/// Loops over four numbers at a time. The lanes are four on every processor, so that sums are taken in one order. Compiled ahead of time
/// they run ten times as slowly, so they are compiled on first use.
/// </summary>
internal static class Lanes
{
    public const int Width = 4;

    /// <summary>The length, rounded up to whole lanes, that every span here must have.</summary>
    public static int Padded(int length) => (length + Width - 1) / Width * Width;

    /// <summary>exp(slope · (x − origin)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(ReadOnlySpan<double> x, double origin, double slope, Span<double> into)
    {
        for (var k = 0; k < x.Length; k += Width)
        {
            Vector256.Exp((Vector256.Create(x[k..]) - Vector256.Create(origin)) * slope).CopyTo(into[k..]);
        }
    }

    /// <summary>Σ weight · ln x, over the weights above zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double WeightedLogs(ReadOnlySpan<double> x, ReadOnlySpan<double> weights)
    {
        var sum = Vector256<double>.Zero;
        for (var k = 0; k < x.Length; k += Width)
        {
            var weight = Vector256.Create(weights[k..]);
            sum += weight * Vector256.Log(Vector256.ConditionalSelect(Vector256.GreaterThan(weight, default), Vector256.Create(x[k..]), Vector256<double>.One));
        }

        return Vector256.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var sum = Vector256<double>.Zero;
        for (var k = 0; k < x.Length; k += Width)
        {
            sum += Vector256.Create(x[k..]) * Vector256.Create(y[k..]);
        }

        return Vector256.Sum(sum);
    }
}
