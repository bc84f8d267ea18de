namespace FleetReliability.Warranty.Numerics;

/// <summary>The lower triangle L of a positive definite matrix L · Lᵀ.</summary>
/// <remarks>
/// A search factors hundreds of small matrices, and needs the two halves of a solution apart. Math.NET gives neither
/// quickly. Rows and vectors are padded with zeros to whole vectors.
/// </remarks>
internal sealed class Cholesky
{
    // Without the diagonal, whose place holds zero, so that a whole row can go into a sum.
    private readonly double[][] rows;
    private readonly double[] diagonal;

    private Cholesky(double[][] rows, double[] diagonal)
    {
        this.rows = rows;
        this.diagonal = diagonal;
    }

    public int Size => rows.Length;

    /// <summary>Of L, and so half that of the matrix.</summary>
    public double LogDeterminant => diagonal.Sum(Math.Log);

    /// <param name="element">Gives a row and a column of the matrix. The column is never the greater.</param>
    public static Cholesky Of(int size, Func<int, int, double> element)
    {
        // Rounding can take a pivot of a nearly singular matrix to zero or below.
        const double LeastPivotShare = 1e-14;
        var rows = new double[size][];
        var diagonal = new double[size];
        for (var row = 0; row < size; row++)
        {
            var own = rows[row] = new double[VectorSums.Padded(row)];
            for (var column = 0; column < row; column++)
            {
                own[column] = (element(row, column) - VectorSums.Dot(rows[column], own)) / diagonal[column];
            }

            var whole = element(row, row);
            diagonal[row] = Math.Sqrt(Math.Max(whole - VectorSums.Dot(own, own), LeastPivotShare * whole));
        }

        return new Cholesky(rows, diagonal);
    }

    public double At(int row, int column) => column < row ? rows[row][column] : column == row ? diagonal[row] : 0;

    /// <summary>Replaces x by L⁻¹ · x.</summary>
    public void Whiten(Span<double> x)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            x[row] = (x[row] - VectorSums.Dot(rows[row], x)) / diagonal[row];
        }
    }

    /// <summary>Replaces x by L⁻ᵀ · x. Standard normals then have the matrix as their precision.</summary>
    /// <param name="from">Only the elements from this one on are wanted.</param>
    public void Colour(Span<double> x, int from = 0)
    {
        for (var row = rows.Length - 1; row >= from; row--)
        {
            x[row] /= diagonal[row];
            VectorSums.AddScaled(-x[row], rows[row], x);
        }
    }

    /// <summary>Replaces x by the matrix's inverse times x.</summary>
    public void Solve(Span<double> x)
    {
        Whiten(x);
        Colour(x);
    }
}
