using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FleetReliability.Warranty.Numerics;

/// <summary>Sums over four numbers at a time.</summary>
/// <remarks>
/// It is four on every processor, so that the order of adding is the same everywhere. Compiled ahead of time these
/// loops run ten times as slowly, so they are compiled on first use.
/// </remarks>
internal static class VectorSums
{
    private const int Width = 4;

    /// <summary>A length rounded up to whole vectors, as every span here must be.</summary>
    public static int Padded(int length) => (length + Width - 1) / Width * Width;

    /// <summary>Σ x · y.</summary>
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

    /// <summary>Adds factor · x to the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> sums)
    {
        for (var k = 0; k < x.Length; k += Width)
        {
            (Vector256.Create<double>(sums[k..]) + (factor * Vector256.Create(x[k..]))).CopyTo(sums[k..]);
        }
    }

    /// <summary>Puts eˣ in the place of each x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exponentiate(Span<double> x)
    {
        for (var k = 0; k < x.Length; k += Width)
        {
            Vector256.Exp(Vector256.Create<double>(x[k..])).CopyTo(x[k..]);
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
            var counts = Vector256.GreaterThan(weight, Vector256<double>.Zero);
            var value = Vector256.ConditionalSelect(counts, Vector256.Create(x[k..]), Vector256<double>.One);
            sum += weight * Vector256.Log(value);
        }

        return Vector256.Sum(sum);
    }
}
