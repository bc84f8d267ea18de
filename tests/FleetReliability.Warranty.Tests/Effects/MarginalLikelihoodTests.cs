using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Tests.Effects;

/// <summary>The numerics that weigh one structure against another.</summary>
public class MarginalLikelihoodTests
{
    [Fact]
    public void A_matrix_is_factored_and_solved_as_by_hand()
    {
        // L has the rows (2), (6, 1) and (-8, 5, 3).
        double[][] matrix = [[4], [12, 37], [-16, -43, 98]];
        var factor = Cholesky.Of(3, (row, column) => matrix[row][column]);
        var x = new double[VectorSums.Padded(3)];
        new double[] { 4 + 24 - 48, 12 + 74 - 129, -16 - 86 + 294 }.CopyTo(x, 0);

        factor.Solve(x);

        Assert.Equal((-8, 5, 3), (factor.At(2, 0), factor.At(2, 1), factor.At(2, 2)));
        Assert.Equal(Math.Log(6), factor.LogDeterminant, 1e-12);
        Assert.Equal([1, 2, 3], x.Take(3).Select(value => Math.Round(value, 9)));
    }

    [Theory]
    [InlineData(0, 4, 1.3)]
    [InlineData(9, 1.5, 1.3)]
    [InlineData(100, 100, 0.3)]
    [InlineData(400, 20, 1)]
    public void Laplaces_Bayes_factor_agrees_with_quadrature(double observed, double expected, double spread)
    {
        const double Step = 0.001;
        double LogTerm(double score) =>
            (observed * spread * score) - (expected * (Math.Exp(spread * score) - 1)) - (score * score / 2);
        var logTerms = Enumerable.Range(-8000, 16_001).Select(k => LogTerm(k * Step)).ToList();
        var largest = logTerms.Max();
        var logIntegral =
            largest + Math.Log(logTerms.Sum(term => Math.Exp(term - largest)) * Step / Math.Sqrt(Math.Tau));

        Assert.Equal(logIntegral, PoissonEvidence.LogBayesFactor(observed, expected, spread), 0.03);
    }
}
