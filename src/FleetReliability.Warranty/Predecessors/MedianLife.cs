using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Warranty.Predecessors;

/// <summary>The median of many lives' cumulative hazards at each age, whatever their models.</summary>
/// <remarks>It is made of straight lines on Weibull paper, and carries on straight beyond its table.</remarks>
internal sealed class MedianLife(double firstLogAge, double[] logHazards) : LifeDistribution
{
    // The table runs from 1/3,000 of the pivot age to 20 times it.
    private const double Step = 0.125;
    private const int StepsBelow = 64;
    private const int StepsAbove = 24;

    // The slopes are held between these, so that a failure at any age is possible and no hazard overflows.
    private const double LeastSlope = 0.001;
    private const double MostSlope = 20;

    public static MedianLife Of(IReadOnlyList<LifeDistribution> lives, double pivot)
    {
        var firstLogAge = Math.Log(pivot) - (StepsBelow * Step);
        var logs = new double[StepsBelow + StepsAbove + 1];
        for (var k = 0; k < logs.Length; k++)
        {
            var age = Math.Exp(firstLogAge + (k * Step));
            logs[k] = lives.Select(life => LogHazard(life, age)).Order().ElementAt(lives.Count / 2);
        }

        for (var k = StepsBelow - 1; k >= 0; k--)
        {
            logs[k] = logs[k + 1] - Rise(logs[k], logs[k + 1]);
        }

        for (var k = StepsBelow + 1; k < logs.Length; k++)
        {
            logs[k] = logs[k - 1] + Rise(logs[k - 1], logs[k]);
        }

        return new MedianLife(firstLogAge, logs);
    }

    /// <summary>ln H, held to a finite range.</summary>
    public static double LogHazard(LifeDistribution life, double age) =>
        Math.Log(Math.Clamp(life.CumulativeHazard(age), 1e-100, 1e100));

    public override double CumulativeHazard(double age)
    {
        if (!(age > 0))
        {
            return 0;
        }

        var place = PlaceOf(age);
        var knot = KnotBelow(place);
        return Math.Exp(logHazards[knot] + ((place - knot) * (logHazards[knot + 1] - logHazards[knot])));
    }

    public override double Hazard(double age)
    {
        if (!(age > 0))
        {
            return 0;
        }

        var knot = KnotBelow(PlaceOf(age));
        return CumulativeHazard(age) * (logHazards[knot + 1] - logHazards[knot]) / Step / age;
    }

    private static double Rise(double from, double to) => Math.Clamp(to - from, LeastSlope * Step, MostSlope * Step);

    private double PlaceOf(double age) => (Math.Log(age) - firstLogAge) / Step;

    private int KnotBelow(double place) => (int)Math.Clamp(place, 0, logHazards.Length - 2);
}
