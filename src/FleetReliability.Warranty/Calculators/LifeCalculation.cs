using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Warranty.Calculators;

/// <summary>The figures of one life model, or of several that compete or are mixed.</summary>
internal sealed record LifeCalculation(LifeDistribution Life, Questions Asked) : Calculation(Asked)
{
    // Under a defective model only some units ever fail, so the larger shares may never be reached.
    private static readonly double[] SharesToPlot = [0.99, 0.5, 0.1, 0.01, 1e-4];

    public override List<Answer> Answers()
    {
        List<Answer> answers =
        [
            new(Quantity.Mean, Life.Mean),
            new(Quantity.Median, Life.Median),
            new(Quantity.Mode, Life.Mode),
            new(Quantity.StandardDeviation, Life.StandardDeviation),
            new(Quantity.Skewness, Life.Skewness),
        ];
        if (Asked.Fraction is { } fraction)
        {
            answers.Add(new(Quantity.Life, Life.Quantile(fraction)));
        }

        if (Asked.At is { } age)
        {
            answers.AddRange(AtAge(age));
        }

        return answers;
    }

    /// <summary>The age up to which a chart shows the model's shape, or null if it cannot be drawn.</summary>
    public double? LastAgeToPlot()
    {
        var age = SharesToPlot.Select(Life.Quantile).FirstOrDefault(double.IsFinite);
        return age is > 0 and < 1e100 ? age : null;
    }

    private List<Answer> AtAge(double age)
    {
        // Nothing can be said of a unit at an age that none reaches.
        var cumulativeHazard = Life.CumulativeHazard(age);
        double? IfReached(Func<double> value) => double.IsFinite(cumulativeHazard) ? value() : null;

        var hazard = IfReached(() => Life.Hazard(age));
        List<Answer> answers =
        [
            new(Quantity.Reliability, Life.Reliability(age)),
            new(Quantity.Unreliability, Life.Unreliability(age)),
            new(Quantity.Density, Life.Density(age)),
            new(Quantity.Hazard, hazard),
            .. Answer.Rates(hazard),
            new(Quantity.CumulativeHazard, cumulativeHazard),
            new(Quantity.MeanResidualLife, IfReached(() => Life.MeanResidualLife(age))),
        ];
        if (Asked.Mission is { } mission)
        {
            var lasting = IfReached(() => Life.ConditionalReliability(age, mission));
            answers.Add(new(Quantity.ConditionalReliability, lasting));
            if (Asked.Units is { } units)
            {
                var failures = IfReached(() => units * Life.ConditionalUnreliability(age, mission));
                answers.Add(new(Quantity.ExpectedFailures, failures));
            }
        }

        if (Asked.Target is { } target)
        {
            answers.Add(new(Quantity.LongestMission, IfReached(() => Life.LongestMission(age, target))));
        }

        return answers;
    }
}
