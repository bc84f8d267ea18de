namespace FleetReliability.Statistics.Numerics;

/// <summary>
/// The eigensystem of a symmetric matrix of a few rows, by Jacobi's rotations. A search needs thousands of them, and at this size
/// Math.NET's matrices cost more to set up than the likelihood does to evaluate.
/// </summary>
internal static class SymmetricEigen
{
    private const int MostSweeps = 50;

    /// <param name="matrix">Row after row. It is overwritten.</param>
    /// <returns>The values in rising order, and a unit vector for each.</returns>
    public static (double[] Values, double[][] Vectors) Of(Span<double> matrix)
    {
        var n = (int)Math.Sqrt(matrix.Length);
        var (values, vectors) = (new double[n], new double[n][]);
        for (var k = 0; k < n; k++)
        {
            (vectors[k] = new double[n])[k] = 1;
        }

        for (var (sweep, turned) = (0, true); turned && sweep < MostSweeps; sweep++)
        {
            turned = false;
            for (var p = 0; p < n; p++)
            {
                for (var q = p + 1; q < n; q++)
                {
                    turned |= Rotate(matrix, vectors, p, q);
                }
            }
        }

        for (var k = 0; k < n; k++)
        {
            values[k] = matrix[(k * n) + k];
        }

        Array.Sort(values, vectors);
        return (values, vectors);
    }

    // Makes the element (p, q) zero. False if it was negligible already.
    private static bool Rotate(Span<double> matrix, double[][] vectors, int p, int q)
    {
        var n = vectors.Length;
        var (first, second, off) = (matrix[(p * n) + p], matrix[(q * n) + q], matrix[(p * n) + q]);
        if (!(Math.Abs(off) > 1e-17 * Math.Sqrt(Math.Abs(first * second))))
        {
            return false;
        }

        var half = (second - first) / (2 * off);
        var tangent = Math.CopySign(1 / (Math.Abs(half) + Math.Sqrt((half * half) + 1)), half);
        var cosine = 1 / Math.Sqrt((tangent * tangent) + 1);
        var sine = tangent * cosine;
        for (var k = 0; k < n; k++)
        {
            var (x, y) = (matrix[(p * n) + k], matrix[(q * n) + k]);
            matrix[(p * n) + k] = matrix[(k * n) + p] = (cosine * x) - (sine * y);
            matrix[(q * n) + k] = matrix[(k * n) + q] = (sine * x) + (cosine * y);
            (x, y) = (vectors[p][k], vectors[q][k]);
            (vectors[p][k], vectors[q][k]) = ((cosine * x) - (sine * y), (sine * x) + (cosine * y));
        }

        (matrix[(p * n) + p], matrix[(q * n) + q]) = (first - (tangent * off), second + (tangent * off));
        matrix[(p * n) + q] = matrix[(q * n) + p] = 0;
        return true;
    }
}
