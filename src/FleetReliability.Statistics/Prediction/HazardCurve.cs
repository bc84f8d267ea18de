using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Statistics.Prediction;

/// <summary>A cumulative hazard for an inner loop: exact, or read from a table whose knots crowd towards age zero.</summary>
internal sealed class HazardCurve
{
    public const int MostKnots = 4096;

    // No unit outlives this, and differences of it stay finite.
    private const double Ceiling = 1e12;

    private static readonly double[] LogSquares = [.. Enumerable.Range(1, MostKnots).Select(k => 2 * Math.Log(k))];

    private readonly double[] table;
    private readonly double[] slopes;
    private readonly double perAge;
    private readonly double reach;
    private LifeDistribution life;

    /// <param name="knots">Zero for exact values, or else a multiple of four.</param>
    public HazardCurve(LifeDistribution life, double oldest, int knots)
    {
        (perAge, reach) = ((double)knots * knots / oldest, 1.001 * oldest);
        slopes = new double[oldest > 0 ? knots : 0];
        table = new double[slopes.Length == 0 ? 0 : knots + 1];
        Become(life);
    }

    /// <summary>Fills the same table for another life, so that a thousand paths need not allocate a thousand.</summary>
    [MemberNotNull(nameof(life))]
    public HazardCurve Become(LifeDistribution other)
    {
        life = other;
        if (slopes.Length > 0)
        {
            life.CumulativeHazards(LogSquares.AsSpan(0, slopes.Length), 1 / perAge, table.AsSpan(1));
        }

        for (var k = 0; k < slopes.Length; k++)
        {
            table[k + 1] = Math.Min(table[k + 1], Ceiling);
            slopes[k] = (table[k + 1] - table[k]) / ((2 * k) + 1);
        }

        return this;
    }

    /// <summary>Zero at age zero: a model such as the normal has failures before it, which fall in the first moment of service.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double age)
    {
        if (table.Length == 0 || !(age > 0 && age < reach))
        {
            return Exact(age);
        }

        var square = age * perAge;
        var k = Math.Min(double.ConvertToIntegerNative<int>(Math.Sqrt(square)), slopes.Length - 1);
        return table[k] + (slopes[k] * (square - (k * k)));
    }

    private double Exact(double age) => age <= 0 ? 0 : Math.Min(life.CumulativeHazard(age), Ceiling);
}
