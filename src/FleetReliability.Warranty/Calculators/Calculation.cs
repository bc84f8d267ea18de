using FleetReliability.Statistics.Counts;
using FleetReliability.Statistics.Demonstration;

namespace FleetReliability.Warranty.Calculators;

/// <summary>A given model, and the questions that suit its kind.</summary>
internal abstract record Calculation(Questions Asked)
{
    /// <summary>In the order in which they are shown.</summary>
    public abstract List<Answer> Answers();
}

/// <summary>The chances of a number of failures, and the spares that cover them.</summary>
internal sealed record CountCalculation(CountDistribution Count, Questions Asked) : Calculation(Asked)
{
    public override List<Answer> Answers()
    {
        List<Answer> answers =
            [new(Quantity.Mean, Count.Mean), new(Quantity.StandardDeviation, Count.StandardDeviation)];
        if ((long?)Asked.At is { } count)
        {
            answers.Add(new(Quantity.Probability, Count.Probability(count)));
            answers.Add(new(Quantity.AtMost, Count.AtMost(count)));
            answers.Add(new(Quantity.AtLeast, Count.AtLeast(count)));
        }

        if (Asked.Fraction is { } chance)
        {
            answers.Add(new(Quantity.Quantile, Count.Quantile(chance)));
        }

        return answers;
    }
}

/// <summary>The reliability of a system that needs k of its n components.</summary>
internal sealed record RedundancyCalculation(KOutOfN System, Questions Asked) : Calculation(Asked)
{
    public override List<Answer> Answers() =>
        [new(Quantity.Reliability, System.Reliability), new(Quantity.Unreliability, System.Unreliability)];
}

/// <summary>The MTBF that a life test demonstrates.</summary>
internal sealed record MtbfCalculation(LifeTest Test, Questions Asked) : Calculation(Asked)
{
    public double Confidence => Asked.Confidence ?? Questions.UsualConfidence;

    public override List<Answer> Answers()
    {
        var mtbf = Test.Mtbf(Confidence);
        var rate = 1 / mtbf.Estimate;
        return
        [
            new(Quantity.Time, Test.Time),
            new(Quantity.Failures, Test.Failures),
            new(Quantity.Mtbf, mtbf.Estimate),
            new(Quantity.Lower, mtbf.Lower),
            new(Quantity.Upper, mtbf.Upper),
            new(Quantity.Rate, rate),
            .. Answer.Rates(rate),
            new(Quantity.FitUpper, Answer.HoursPerFit / mtbf.Lower),
        ];
    }
}
