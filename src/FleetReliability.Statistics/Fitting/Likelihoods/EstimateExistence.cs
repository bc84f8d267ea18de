using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Statistics.Fitting;

/// <summary>Why a sample has no maximum-likelihood estimate.</summary>
public enum FitObstacle
{
    /// <summary>Nothing has failed.</summary>
    NoFailures,

    /// <summary>No unit is known to have survived any time at all.</summary>
    NoSurvival,

    /// <summary>Every observation agrees with all units failing at one age, so the likelihood grows as the spread shrinks.</summary>
    SingleAge,

    /// <summary>Each unit was inspected once, and the older ones had failed no more often than the younger.</summary>
    NoRiseWithAge,

    /// <summary>The failures lie at fewer different ages than the model has parameters.</summary>
    TooFewAges,

    /// <summary>The search found no finite maximum. With late entry, or a model that has no paper, this cannot be told beforehand.</summary>
    NoMaximum,
}

/// <summary>The conditions for a finite estimate in a log-concave location-scale family (Silvapulle and Burridge 1986).</summary>
internal static class EstimateExistence
{
    public static FitObstacle? WithFixedSlope(LifeSample sample)
    {
        if (sample.Failures == 0)
        {
            return FitObstacle.NoFailures;
        }

        return sample.OldestSurvival == 0 ? FitObstacle.NoSurvival : null;
    }

    public static FitObstacle? WithFreeSlope(LifeSample sample, bool logAges)
    {
        if (WithFixedSlope(sample) is { } obstacle)
        {
            return obstacle;
        }

        if (sample.OldestSurvival <= sample.FailureAges.Ages[0])
        {
            return FitObstacle.SingleAge;
        }

        foreach (ref readonly var row in sample.Rows)
        {
            if (row.IsFailure && row.Lower > 0)
            {
                return null;
            }
        }

        var failed = sample.Observations.Where(row => row.IsFailure).ToList();
        var survived = sample.Observations.Where(row => row.Lower > row.Entry).ToList();
        var inspectedOnce = survived.TrueForAll(row => row.Entry == 0);
        double Mean(List<Observation> rows, Func<Observation, double> age) =>
            rows.Sum(row => row.Count * (logAges ? Math.Log(age(row)) : age(row))) / rows.Sum(row => row.Count);

        return inspectedOnce && Mean(failed, row => row.Upper) <= Mean(survived, row => row.Lower) ? FitObstacle.NoRiseWithAge : null;
    }

    /// <summary>Beyond the two of a plain line, each parameter needs failures at one more age.</summary>
    public static FitObstacle? WithParameters(LifeSample sample, int parameters) =>
        parameters > 2 && sample.FailureAges.Ages.Length < parameters
            ? FitObstacle.TooFewAges
            : null;
}
