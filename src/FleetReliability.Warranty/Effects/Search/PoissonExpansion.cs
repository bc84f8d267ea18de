using System.Runtime.CompilerServices;
using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Effects.Search;

/// <summary>A table's Poisson log-likelihood to the second order, around one value of its columns.</summary>
/// <remarks>
/// The curvature between two columns is the expected failures of the cells that lie in both. Two columns of one axis
/// share no cell.
/// </remarks>
internal sealed class PoissonExpansion
{
    private readonly EffectTable table;

    // For each column, its curvature with the columns of the later axes.
    private readonly double[][] shared;

    private PoissonExpansion(EffectTable table, double[] logHazards)
    {
        this.table = table;
        LogHazards = logHazards;
        Expected = new double[logHazards.Length];
        shared = new double[logHazards.Length][];
        foreach (var axis in table.Axes.All)
        {
            for (var column = axis.Start; column < axis.Start + axis.Size; column++)
            {
                shared[column] = new double[logHazards.Length - axis.End];
            }
        }
    }

    /// <summary>By column.</summary>
    public double[] LogHazards { get; }

    /// <summary>The failures to expect in each column.</summary>
    public double[] Expected { get; }

    /// <summary>Up to a constant.</summary>
    public double LogLikelihood =>
        VectorSums.Dot(table.Failures, LogHazards) - Expected.Take(table.Axes.Age.Size).Sum();

    public static PoissonExpansion At(EffectTable table, double[] logHazards)
    {
        var expansion = new PoissonExpansion(table, logHazards);
        expansion.AddUp(Array.ConvertAll(logHazards, Math.Exp));
        return expansion;
    }

    /// <summary>The slope of the log-likelihood in each column: the failures less those expected.</summary>
    public double[] Score()
    {
        double[] score = [.. table.Failures];
        VectorSums.AddScaled(-1, Expected, score);
        return score;
    }

    /// <summary>The curvature times a change in every column.</summary>
    public double[] CurvatureTimes(double[] change)
    {
        var product = new double[change.Length];
        foreach (var axis in table.Axes.All)
        {
            for (var column = axis.Start; column < axis.Start + axis.Size; column++)
            {
                product[column] += Expected[column] * change[column];
                product[column] += VectorSums.Dot(shared[column], change.AsSpan(axis.End));
                VectorSums.AddScaled(change[column], shared[column], product.AsSpan(axis.End));
            }
        }

        return product;
    }

    /// <summary>The same for a change on one axis, and only for the columns from that axis on.</summary>
    public double[] CurvatureTimes(Axis axis, double[] pattern)
    {
        var product = new double[LogHazards.Length - axis.Start];
        for (var k = 0; k < axis.Size; k++)
        {
            if (pattern[k] != 0)
            {
                product[k] = Expected[axis.Start + k] * pattern[k];
                VectorSums.AddScaled(pattern[k], shared[axis.Start + k], product.AsSpan(axis.Width));
            }
        }

        return product;
    }

    /// <summary>The curvature between one band of age and the columns of a later axis.</summary>
    public ReadOnlySpan<double> SharedWithBand(int band, Axis axis) =>
        shared[band].AsSpan(axis.Start - table.Axes.Age.End, axis.Width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUp(double[] hazards)
    {
        int[] ends = [.. table.Axes.All.Select(axis => axis.End)];
        var expected = Expected;
        foreach (var run in table.Runs)
        {
            var columns = run.Columns;
            var ratio = 1.0;
            foreach (var column in columns)
            {
                ratio *= hazards[column];
            }

            var ofRun = 0.0;
            for (var k = 0; k < run.Exposure.Length; k++)
            {
                var band = run.FirstBand + k;
                var ofCell = run.Exposure[k] * hazards[band] * ratio;
                var row = shared[band];
                ofRun += ofCell;
                expected[band] += ofCell;
                foreach (var column in columns)
                {
                    row[column - ends[0]] += ofCell;
                }
            }

            for (var first = 0; first < columns.Length; first++)
            {
                var row = shared[columns[first]];
                expected[columns[first]] += ofRun;
                for (var second = first + 1; second < columns.Length; second++)
                {
                    row[columns[second] - ends[first + 1]] += ofRun;
                }
            }
        }
    }
}
