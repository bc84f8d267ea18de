using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Statistics.Prediction;

/// <summary>A cumulative hazard for an inner loop: exact, or read from a table whose knots crowd towards age zero.</summary>
internal sealed class HazardCurve
{
    // No unit outlives this, and differences of it stay finite.
    private const double Ceiling = 1e12;

    private readonly LifeDistribution life;
    private readonly double[] table;
    private readonly double perAge;

    /// <param name="knots">Zero for exact values.</param>
    public HazardCurve(LifeDistribution life, double oldest = 0, int knots = 0)
    {
        (this.life, table) = (life, new double[knots == 0 || oldest <= 0 ? 0 : knots + 1]);
        perAge = (double)knots * knots / oldest;
        for (var k = 0; k < table.Length; k++)
        {
            table[k] = Exact(k / perAge * k);
        }
    }

    /// <summary>Zero at age zero: a model such as the normal has failures before it, which fall in the first moment of service.</summary>
    public double At(double age)
    {
        if (table.Length == 0 || age <= 0)
        {
            return Exact(age);
        }

        var square = age * perAge;
        var k = (int)Math.Min(Math.Sqrt(square), table.Length - 2);
        return table[k] + ((table[k + 1] - table[k]) * (square - (k * k)) / ((2 * k) + 1));
    }

    private double Exact(double age) => age <= 0 ? 0 : Math.Min(life.CumulativeHazard(age), Ceiling);
}
