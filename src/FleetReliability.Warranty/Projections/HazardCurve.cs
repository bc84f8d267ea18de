using System.Runtime.CompilerServices;
using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Warranty.Projections;

/// <summary>A cumulative hazard for an inner loop: exact, or interpolated in a table.</summary>
/// <remarks>Knot k of n lies at (k / n)² of the oldest age, so that the knots crowd where hazards bend most.</remarks>
internal sealed class HazardCurve
{
    public const int Exact = 0;
    public const int MostKnots = 4096;

    // No unit outlives this cumulative hazard, and differences of it stay finite.
    private const double Ceiling = 1e12;

    private static readonly double[] LogSquares = [.. Enumerable.Range(1, MostKnots).Select(k => 2 * Math.Log(k))];

    private readonly LifeDistribution life;
    private readonly double[] values;
    private readonly double[] slopes;
    private readonly double squaresPerAge;
    private readonly double endOfTable;
    private double factor = 1;

    private HazardCurve(
        LifeDistribution life, double[] values, double[] slopes, double squaresPerAge, double endOfTable)
    {
        this.life = life;
        this.values = values;
        this.slopes = slopes;
        this.squaresPerAge = squaresPerAge;
        this.endOfTable = endOfTable;
    }

    /// <param name="oldestAge">The table reaches this far. Later ages are worked out exactly.</param>
    /// <param name="knots">Up to <see cref="MostKnots"/>, or <see cref="Exact"/> for no table.</param>
    public static HazardCurve Of(LifeDistribution life, double oldestAge, int knots)
    {
        if (knots == Exact || !(oldestAge > 0))
        {
            return new HazardCurve(life, values: [], slopes: [], squaresPerAge: 0, endOfTable: 0);
        }

        var squaresPerAge = (double)knots * knots / oldestAge;
        var values = new double[knots + 1];
        var slopes = new double[knots];
        life.CumulativeHazards(LogSquares.AsSpan(0, knots), unit: 1 / squaresPerAge, values.AsSpan(1));
        for (var k = 0; k < knots; k++)
        {
            values[k + 1] = Math.Min(values[k + 1], Ceiling);
            slopes[k] = (values[k + 1] - values[k]) / ((2 * k) + 1);
        }

        return new HazardCurve(life, values, slopes, squaresPerAge, endOfTable: 1.001 * oldestAge);
    }

    /// <summary>This hazard times a factor, on the same table.</summary>
    public HazardCurve Times(double ratio) =>
        new(life, values, slopes, squaresPerAge, endOfTable) { factor = factor * ratio };

    /// <summary>H(age).</summary>
    /// <remarks>
    /// It is zero at age zero. A model such as the normal has failures before that, which fall in the first moment.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double age)
    {
        if (!(age > 0 && age < endOfTable))
        {
            return factor * Exactly(age);
        }

        var square = age * squaresPerAge;
        var knot = Math.Min(double.ConvertToIntegerNative<int>(Math.Sqrt(square)), slopes.Length - 1);
        return factor * (values[knot] + (slopes[knot] * (square - (knot * knot))));
    }

    private double Exactly(double age) => age <= 0 ? 0 : Math.Min(life.CumulativeHazard(age), Ceiling);
}
