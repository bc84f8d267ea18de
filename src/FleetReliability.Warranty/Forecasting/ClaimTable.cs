using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>
/// Cumulative incidence by whole days of age, tabulated once, so that the chance of a claim between any two ages is a look-up.
/// Everything is conditional on the starting age, which keeps it accurate where R(t) itself underflows.
/// </summary>
internal sealed class ClaimTable
{
    // A day's hazard beyond this removes every unit; capping it keeps the running sum's differences accurate.
    private const double CertainDay = 50;

    // ahead[d][j]: the chance that a unit unreturned at age d makes a claim by mechanism j before the end of the table.
    private readonly double[][] ahead;

    // returned[d]: the cumulative hazard of coming back, up to age d.
    private readonly double[] returned;

    // covered[d]: the share of the units unreturned at age d that work and are within the usage limit.
    private readonly double[] covered;

    public ClaimTable(CompetingRisks life, UsageCover usage, ObservedPeriod observed, int days)
    {
        (ahead, returned, covered) = (new double[days + 1][], new double[days + 1], new double[days + 1]);
        var hidden = usage.Applies && observed == ObservedPeriod.Warranty;
        var within = 1.0;
        covered[0] = 1;
        for (var day = 0; day < days; day++)
        {
            var share = usage.During(day);
            covered[day] *= within > 0 ? share / within : 0;
            within = share;

            var incidence = life.Incidence(day, day + 1);
            var failing = Math.Min(1, incidence.Sum());
            ahead[day] = [.. incidence.Select(chance => chance * covered[day])];

            // Past the usage limit a failure stays unseen, and its unit stays among the unreturned.
            var comingBack = hidden ? failing * covered[day] : failing;
            returned[day + 1] = returned[day] + Math.Min(CertainDay, -MathNet.Numerics.SpecialFunctions.Log1p(-comingBack));
            covered[day + 1] = hidden && comingBack < 1 ? covered[day] * (1 - failing) / (1 - comingBack) : covered[day];
        }

        ahead[days] = new double[life.Mechanisms.Count];
        for (var day = days - 1; day >= 0; day--)
        {
            for (var j = 0; j < ahead[day].Length; j++)
            {
                ahead[day][j] += Staying(day, day + 1) * ahead[day + 1][j];
            }
        }
    }

    public double Covered(int age) => covered[age];

    /// <summary>Adds, by mechanism, the claims that units unreturned at <paramref name="age"/> make at ages in (from, to].</summary>
    public void AddClaims(double[] claims, double units, int age, int from, int to)
    {
        if (to <= from)
        {
            return;
        }

        var (reaching, lasting) = (units * Staying(age, from), Staying(from, to));
        for (var j = 0; j < claims.Length; j++)
        {
            claims[j] += reaching * Math.Max(0, ahead[from][j] - (lasting * ahead[to][j]));
        }
    }

    private double Staying(int from, int to) => Math.Exp(returned[from] - returned[to]);
}
