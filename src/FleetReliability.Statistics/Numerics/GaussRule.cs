using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FleetReliability.Statistics.Numerics;

/// <summary>
/// Four weighted points that stand for many: any polynomial of degree seven has the same weighted sum over both. They lie among the
/// many, and their weights are positive (Golub and Welsch 1969, with the recurrence from Lanczos's process).
/// </summary>
internal static class GaussRule
{
    public const int Points = 4;

    /// <summary>The rule in the logarithm of these ages.</summary>
    /// <param name="ages">Rising, and above zero.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double[] Ages, double[] Weights) InLogs(ReadOnlySpan<double> ages, ReadOnlySpan<double> weights)
    {
        // The lanes are four on every processor, so that the sums are taken in one order. Those past the end have no weight.
        var (middle, blocks) = (ages[ages.Length / 2], (ages.Length + 3) / 4);
        var room = System.Buffers.ArrayPool<Vector256<double>>.Shared.Rent(3 * blocks);
        var total = Vector256<double>.Zero;
        for (var k = 0; k < blocks; k++)
        {
            var weight = Block(weights, k, 0);
            (room[3 * k], room[(3 * k) + 1], room[(3 * k) + 2]) = (Vector256.Log(Block(ages, k, middle) / middle), Vector256.Sqrt(weight), default);
            total += weight;
        }

        var (jacobi, norm, size) = (new double[Points * Points], Math.Sqrt(Vector256.Sum(total)), 0);
        for (var before = 0.0; size < Points; size++)
        {
            var (mean, square, scale) = (Vector256<double>.Zero, Vector256<double>.Zero, 1 / norm);
            for (var k = 0; k < 3 * blocks; k += 3)
            {
                var unit = room[k + 1] *= scale;
                mean += room[k] * unit * unit;
            }

            var centre = jacobi[size * (Points + 1)] = Vector256.Sum(mean);
            for (var k = 0; k < 3 * blocks && size + 1 < Points; k += 3)
            {
                var next = ((room[k] - Vector256.Create(centre)) * room[k + 1]) - (room[k + 2] * before);
                (room[k + 2], room[k + 1]) = (room[k + 1], next);
                square += next * next;
            }

            // With no spread left, the points so far are all there is, and the rest get no weight.
            if (!((before = norm = Math.Sqrt(Vector256.Sum(square))) > 0))
            {
                break;
            }

            jacobi[(size * (Points + 1)) + 1] = jacobi[(size * (Points + 1)) + Points] = norm;
        }

        System.Buffers.ArrayPool<Vector256<double>>.Shared.Return(room);
        var (nodes, vectors) = SymmetricEigen.Of(jacobi);
        var shares = new double[Points];
        for (var k = 0; k < Points; k++)
        {
            (nodes[k], shares[k]) = (Math.Clamp(middle * Math.Exp(nodes[k]), ages[0], ages[^1]), Vector256.Sum(total) * vectors[k][0] * vectors[k][0]);
        }

        return (nodes, shares);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Block(ReadOnlySpan<double> values, int block, double filler) => values[(4 * block)..] is var rest && rest.Length >= 4
        ? Vector256.Create(rest)
        : Vector256.Create(rest[0], rest.Length > 1 ? rest[1] : filler, rest.Length > 2 ? rest[2] : filler, filler);
}
