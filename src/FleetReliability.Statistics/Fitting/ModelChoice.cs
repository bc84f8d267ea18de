using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Statistics.Fitting;

/// <summary>A fit, and its weight among the candidates. The weights add up to 1.</summary>
public sealed record WeightedFit(LifeFit Fit, double Weight);

/// <summary>Ranks models by BIC weight, with the number of failures as the sample size (Volinsky and Raftery 2000).</summary>
public static class ModelChoice
{
    private const int FewestForAPlateau = 10;
    private const double DoubtfulFit = 0.1;

    private static readonly LifeModel[] Plateaus = [LifeModel.WeibullDefective, LifeModel.LognormalDefective];
    private static readonly LifeModel[] Pairs = [LifeModel.WeibullCompeting, LifeModel.WeibullMixture];

    /// <summary>
    /// Tries the Weibull and the lognormal; from ten failures, their defective forms; and, where the fit of the Weibull is in doubt, two
    /// Weibulls that compete or are mixed. The best comes first, and the list is empty if none has an estimate.
    /// </summary>
    public static IReadOnlyList<WeightedFit> Rank(LifeSample sample)
    {
        var weibull = LifeModel.Weibull.Fit(sample);
        LifeModel[] others =
        [
            LifeModel.Lognormal,
            .. sample.Failures >= FewestForAPlateau ? Plateaus : [],
            .. weibull is LifeFit { GoodnessOfFit.PValue: < DoubtfulFit } ? Pairs : [],
        ];
        return Weigh(others.Select(model => model.Fit(sample)).Prepend(weibull).OfType<LifeFit>(), sample);
    }

    /// <summary>Ranks fits of one sample, the best first.</summary>
    public static IReadOnlyList<WeightedFit> Weigh(IEnumerable<LifeFit> fits, LifeSample sample)
    {
        double Score(LifeFit fit) => fit.LogLikelihood + LogOdds(fit, sample);

        var ranked = fits.OrderByDescending(Score).ToList();
        var odds = ranked.Select(fit => ranked[0] == fit ? 1 : Math.Exp(Score(fit) - Score(ranked[0]))).ToList();
        return [.. ranked.Zip(odds, (fit, chance) => new WeightedFit(fit, chance / odds.Sum()))];
    }

    internal static double LogOdds(LifeFit fit, LifeSample sample) =>
        Math.Log(Prior(fit.Model)) - (fit.FreeParameters * Math.Log(Math.Max(1, sample.Failures)) / 2);

    // The Weibull is the field's default. A rarer model has to earn its place against these odds, as well as its extra parameters.
    private static double Prior(LifeModel model) => model == LifeModel.Weibull ? 0.6 : model == LifeModel.Lognormal ? 0.3 : 0.025;
}
