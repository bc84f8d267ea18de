using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>A unit that fails by whichever of several independent mechanisms strikes first: the hazards add.</summary>
public sealed class CompetingRisks(IEnumerable<LifeDistribution> mechanisms) : LifeDistribution
{
    private const double Tolerance = 1e-6;
    private const double LargestStep = 0.5;
    private const double Negligible = 1e-18;
    private const int DeepestSplit = 400;
    private const double Underflow = -600;
    private const int MostOnStack = 256;

    // Keeps differences of cumulative hazards finite at ages that no unit survives.
    private const double HazardCeiling = 1e290;

    private readonly LifeDistribution[] lives = [.. mechanisms];

    /// <summary>The mechanisms, in the order given.</summary>
    public IReadOnlyList<LifeDistribution> Mechanisms => lives.AsReadOnly();

    /// <inheritdoc/>
    public override double Minimum => lives.Select(life => life.Minimum).DefaultIfEmpty().Min();

    /// <inheritdoc/>
    public override double Hazard(double age) => Total(age, static (life, age) => life.Hazard(age));

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => Total(age, static (life, age) => life.CumulativeHazard(age));

    /// <inheritdoc/>
    public override double LogDensity(double age) => base.LogDensity(age) is > Underflow and var log
        ? log
        : LogTotal((life, j) => life.LogDensity(age) - lives.Where((_, k) => k != j).Sum(other => other.CumulativeHazard(age)));

    /// <inheritdoc/>
    public override double LogUnreliability(double age) =>
        base.LogUnreliability(age) is > Underflow and var log ? log : LogTotal((life, _) => life.LogUnreliability(age));

    /// <summary>The chance that each mechanism caused this failure.</summary>
    public double[] Membership(Observation failure)
    {
        double[] shares = failure.Kind switch
        {
            ObservationKind.Exact => [.. lives.Select(life => life.Hazard(failure.Upper))],
            ObservationKind.Interval => failure.Lower == 0 ? Incidence(failure.Upper) : Incidence(failure.Lower, failure.Upper),
            _ => throw new ArgumentException("A suspension has no cause.", nameof(failure)),
        };
        return [.. shares.Select(share => share / shares.Sum())];
    }

    /// <summary>For each mechanism, the share of all units that fails by it first, no later than this age. They add up to F(age).</summary>
    public double[] Incidence(double age)
    {
        // A model such as the normal has some failures before age zero.
        var before = Share(new Node(0, new double[lives.Length], 0), At(0));
        return [.. Incidence(0, age).Zip(before, (later, earlier) => earlier + (Reliability(0) * later))];
    }

    /// <summary>
    /// Cumulative incidence: for each mechanism, the chance that a unit working at <paramref name="from"/> fails by that mechanism
    /// first, no later than <paramref name="to"/>. This is ∫ hⱼ(t) R(t) dt / R(from), and the values add up to 1 − R(to) / R(from).
    /// </summary>
    public double[] Incidence(double from, double to)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Require.Finite(to), Require.NotNegative(from));
        var incidence = new double[lives.Length];
        Integrate(At(from), At(to), 1, 0, incidence);
        return incidence;
    }

    private protected override void FillCumulativeHazards(ReadOnlySpan<double> logs, double unit, Span<double> into)
    {
        // The results may be written over the ages, so the sum is kept apart until the end.
        var total = logs.Length <= MostOnStack ? stackalloc double[logs.Length] : new double[logs.Length];
        var part = logs.Length <= MostOnStack ? stackalloc double[logs.Length] : new double[logs.Length];
        foreach (var life in lives)
        {
            life.CumulativeHazards(logs, unit, part);
            for (var k = 0; k < total.Length; k++)
            {
                total[k] += part[k];
            }
        }

        total.CopyTo(into);
    }

    // Over a short step the failures divide as the cumulative hazards rise. Steps are halved until that holds, and Richardson's
    // rule removes the leading error. Unlike quadrature of the hazard, this is untroubled by an infinite hazard at age zero.
    private void Integrate(Node start, Node end, double surviving, int depth, double[] incidence)
    {
        var rise = end.Total - start.Total;
        if (rise <= 0 || surviving < Negligible)
        {
            return;
        }

        var middle = At((start.Age + end.Age) / 2);
        var pastMiddle = Math.Exp(start.Total - middle.Total);
        var (whole, first, second) = (Share(start, end), Share(start, middle), Share(middle, end));
        var correction = new double[incidence.Length];
        for (var j = 0; j < incidence.Length; j++)
        {
            correction[j] = first[j] + (pastMiddle * second[j]) - whole[j];
        }

        var settled = rise <= LargestStep && correction.Sum(Math.Abs) <= Tolerance * rise;
        if (settled || depth == DeepestSplit || middle.Age <= start.Age || middle.Age >= end.Age)
        {
            for (var j = 0; j < incidence.Length; j++)
            {
                incidence[j] += surviving * Math.Max(0, whole[j] + (correction[j] * 4 / 3));
            }

            return;
        }

        Integrate(start, middle, surviving, depth + 1, incidence);
        Integrate(middle, end, surviving * pastMiddle, depth + 1, incidence);
    }

    private static double[] Share(Node start, Node end)
    {
        var rise = end.Total - start.Total;
        var perRise = rise > 0 ? LogMath.OneMinusExp(-rise) / rise : 0;
        return [.. end.Hazards.Select((hazard, j) => (hazard - start.Hazards[j]) * perRise)];
    }

    private double Total(double age, Func<LifeDistribution, double, double> value)
    {
        var total = 0.0;
        foreach (var life in lives)
        {
            total += value(life, age);
        }

        return total;
    }

    private double LogTotal(Func<LifeDistribution, int, double> logValue) =>
        lives.Select(logValue).Aggregate(double.NegativeInfinity, LogMath.LogSum);

    private Node At(double age)
    {
        double[] hazards = [.. lives.Select(mechanism => Math.Min(mechanism.CumulativeHazard(age), HazardCeiling))];
        return new Node(age, hazards, hazards.Sum());
    }

    private readonly record struct Node(double Age, double[] Hazards, double Total);
}
