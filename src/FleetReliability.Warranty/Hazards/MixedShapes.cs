using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Hazards;

/// <summary>The further life models of a pool: competing Weibulls, whose shapes differ among its labels.</summary>
/// <remarks>
/// The steepest of them take over with age, so their sum bends upward on Weibull paper and one Weibull would run low.
/// These models count as far as the labels' failures differ in age. Labels that were dealt out at random do not.
/// </remarks>
internal static class MixedShapes
{
    private const int FewestFailures = 10;
    private const int MostOfOneLife = 3;
    private const double BeyondDoubt = 0.95;

    // As vague as the prior of any fitted model.
    private const double MedianShape = 1.2;
    private const double ShapeSpread = 0.8;
    private const double LevelSpread = 2;

    // A label's mean normal score rises by this for each unit of its log shape. It is the correlation of an
    // exponential variable with its normal score.
    private const double ScorePerLogShape = 0.9;

    private static readonly Mix[] Mixes = [new(Spread: 0.25, Odds: 0.6), new(Spread: 0.5, Odds: 0.15)];

    /// <summary>All of a pool's candidates. Null where its failures are too few, or its model is named.</summary>
    public static List<LifePrior>? CandidatesOf(LabelPool pool)
    {
        var sample = pool.Fit.Sample;
        var hasShape = sample.Failures >= FewestFailures && pool.Fit.Status == FitStatus.Fitted;
        if (!hasShape || pool.Fit.Options.NamedModel() is not null)
        {
            return null;
        }

        var pivot = sample.PivotAge();
        var scores = FailureRanks.StandardScores(pool.Members);
        LifePrior PriorOf(Mix mix)
        {
            var life = Sum(mix.Spread, pivot);
            var prior = new KindredPrior(life, pivot)
            {
                LogLevel = Math.Log(sample.Failures / sample.FailuresUnder(life)),
                LevelSpread = LevelSpread,
                ShapeSpread = ShapeSpread,
            };

            // The two spreads are taken out again, since a fitted model does not pay for its own.
            var evidence = Math.Exp(Math.Clamp(LogBayesFactor(pool, scores, mix.Spread), -50, 50));
            return prior.For(sample, mix.Odds * evidence * LevelSpread * ShapeSpread);
        }

        // The mixes take the place of two hidden Weibulls, unless the data insist on those. A steep one would as a
        // rule be some label's, and that label would have left the pool.
        var hiddenWeight = pool.Fit.Ranked
            .Where(each => each.Fit.FreeParameters > MostOfOneLife)
            .Sum(each => each.Weight);
        var own = CandidateLives.Of(pool.Fit)
            .Where(prior => prior.FreeParameters <= MostOfOneLife || hiddenWeight >= BeyondDoubt);
        return [.. own, .. Mixes.Select(PriorOf)];
    }

    // A normal spread of log shapes, by the three-point rule of Gauss and Hermite. Its H is 1 at the pivot.
    private static CompetingRisks Sum(double spread, double pivot)
    {
        Weibull Part(double score, double share)
        {
            var shape = MedianShape * Math.Exp(score * spread);
            return new Weibull(shape, pivot * Math.Pow(share, -1 / shape));
        }

        return new CompetingRisks([Part(-Math.Sqrt(3), 1.0 / 6), Part(0, 2.0 / 3), Part(Math.Sqrt(3), 1.0 / 6)]);
    }

    // Against one shape for all, under which each label's score has a variance of 1.
    private static double LogBayesFactor(LabelPool pool, double[] scores, double spread)
    {
        var logFactor = 0.0;
        for (var k = 0; k < scores.Length; k++)
        {
            var own = pool.Members[k].Sample.Failures;
            var extra = Math.Pow(ScorePerLogShape * spread, 2) * own * (1 - (own / pool.Fit.Sample.Failures));
            logFactor += ((scores[k] * scores[k] * extra / (1 + extra)) - Math.Log(1 + extra)) / 2;
        }

        return logFactor;
    }

    /// <param name="Spread">The standard deviation of the labels' log shapes.</param>
    /// <param name="Odds">Where the Weibull and the lognormal have 0.6 each.</param>
    private sealed record Mix(double Spread, double Odds);
}
