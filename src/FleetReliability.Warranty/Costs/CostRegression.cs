using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Costs;

/// <summary>The log of the cost against some terms, with normal priors on their coefficients.</summary>
/// <remarks>
/// It is the conjugate linear model (Gelman and others, Bayesian Data Analysis, chapter 14), whose evidence has a
/// closed form. The priors are scaled by the variance that is left with no terms.
/// </remarks>
internal sealed class CostRegression
{
    // Costs from a price list do not vary at all, and would make any rounding look like evidence.
    private const double LeastVariance = 1e-4;

    private readonly Cholesky precision;
    private readonly double[] coefficients;
    private readonly double variance;

    public CostRegression(CostTable table, IReadOnlyList<CostTerm> terms, double prior)
    {
        Terms = terms;
        var squares = VectorSums.Dot(table.Logs, table.Logs) + (LeastVariance * table.Freedom);
        var ridges = terms.Select(term => squares / table.Freedom / (term.PriorSpread * term.PriorSpread)).ToList();
        var columns = terms.Select(table.Column).ToList();
        precision = Cholesky.Of(
            terms.Count,
            (row, column) => VectorSums.Dot(columns[row], columns[column]) + (row == column ? ridges[row] : 0));

        coefficients = Padded(columns.Select(column => VectorSums.Dot(column, table.Logs)));
        precision.Whiten(coefficients);
        var left = squares - VectorSums.Dot(coefficients, coefficients);
        precision.Colour(coefficients);
        variance = left / table.Freedom;
        LogWeight = Math.Log(prior) + (ridges.Sum(Math.Log) / 2) - precision.LogDeterminant
            - (table.Freedom * Math.Log(left / squares) / 2);
    }

    public IReadOnlyList<CostTerm> Terms { get; }

    /// <summary>The log of its prior chance times its evidence, against no terms at all.</summary>
    public double LogWeight { get; }

    /// <summary>Zero for a term that it lacks.</summary>
    public double Coefficient(CostTerm term) => Mean(each => each == term ? 1 : 0);

    /// <summary>Of the sum of each coefficient times its weight.</summary>
    public double Mean(Func<CostTerm, double> weight) =>
        Terms.Select((term, k) => weight(term) * coefficients[k]).Sum();

    /// <inheritdoc cref="Mean"/>
    public double Variance(Func<CostTerm, double> weight)
    {
        var weights = Padded(Terms.Select(weight));
        precision.Whiten(weights);
        return variance * VectorSums.Dot(weights, weights);
    }

    private double[] Padded(IEnumerable<double> values)
    {
        var padded = new double[VectorSums.Padded(Terms.Count)];
        values.ToList().CopyTo(padded);
        return padded;
    }
}
