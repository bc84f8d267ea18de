using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>A model that is a straight line on its probability paper. Its search point is the line's level and the log of its slope.</summary>
/// <param name="space">Builds the search space from functions that give a point's μ and ln σ, and from the unit of the age axis.</param>
internal sealed class LocationScaleModel(
    string name,
    StandardFamily family,
    bool logAges,
    double? fixedSlope,
    Func<Func<double[], double>, Func<double[], double>, double, SearchSpace> space) : LifeModel(name)
{
    internal override StandardFamily Paper => family;

    public static LocationScaleModel OfWeibull(double? shape) => new("weibull", StandardFamily.SmallestExtremeValue, true, shape, (mu, logSigma, _) => new(
        at => SearchSpace.InRange(mu(at), logSigma(at)) ? new Weibull(shape ?? Math.Exp(-logSigma(at)), Math.Exp(mu(at))) : null,
        [shape is { } given ? new(_ => given, x => x) { IsGiven = true } : Quantity.Logged(at => -logSigma(at)), Quantity.Logged(mu)]));

    public static LocationScaleModel OfExponential() => new("exponential", StandardFamily.SmallestExtremeValue, true, 1, (mu, _, _) => new(
        at => SearchSpace.InRange(mu(at)) ? new Exponential(Math.Exp(-mu(at))) : null, [Quantity.Logged(at => -mu(at))]));

    public static LocationScaleModel OfMuAndSigma(string name, StandardFamily family, bool logAges, Func<double, double, LifeDistribution> create) =>
        new(name, family, logAges, null, (mu, logSigma, unit) => new(
            at => SearchSpace.InRange(logSigma(at)) && double.IsFinite(mu(at)) ? create(mu(at), Math.Exp(logSigma(at))) : null,
            [Quantity.Plain(mu, unit), Quantity.Logged(logSigma)]));

    public override FitOutcome Regress(
        LifeSample sample, RegressionAxis axis, PlottingRule rule = PlottingRule.MedianRank, TiedFailures ties = TiedFailures.All)
    {
        var points = PlottingPositions.Of(sample, rule, ties);
        if (points.DistinctBy(point => point.Age).Count() < (fixedSlope is null ? 2 : 1))
        {
            return new NoEstimate(sample.Failures == 0 ? FitObstacle.NoFailures : FitObstacle.SingleAge);
        }

        var likelihood = Likelihood(sample, sample.Terms.Whole);
        var (line, correlation) = this == Exponential
            ? RankRegression.ThroughOrigin(points, likelihood.Axis, axis)
            : RankRegression.OnPaper(points, likelihood.Axis, family, axis, fixedSlope);
        return Space(likelihood.Axis).Distribution(Point(line)) is null
            ? new NoEstimate(FitObstacle.NoMaximum)
            : Result(sample, sample.Terms.Whole, likelihood, Point(line), null, correlation);
    }

    public LocationScaleLikelihood Likelihood(LifeSample sample, SampleLikelihood terms) => new(family, AgeAxis.Of(sample, logAges), terms);

    /// <summary>The best line that the search found, whether or not it is a maximum.</summary>
    public Summit Summit(LocationScaleLikelihood likelihood)
    {
        var level = NewtonSearch.MaximiseAlong(likelihood, likelihood.Start(fixedSlope ?? 1), new PaperLine(1, 0));
        return fixedSlope is null ? NewtonSearch.Maximise(likelihood, level.Line) : level;
    }

    public double[] Point(PaperLine line) => fixedSlope is null ? [line.Level, Math.Log(line.Slope)] : [line.Level];

    /// <summary>A longer point may be given, and its further coordinates are ignored.</summary>
    public SearchSpace Space(AgeAxis axis) =>
        space(at => axis.Centre - (axis.Unit * at[0] / Line(at).Slope), at => Math.Log(axis.Unit / Line(at).Slope), axis.Unit);

    private PaperLine Line(double[] point) => new(point[0], fixedSlope ?? Math.Exp(point[1]));

    private protected override FitOutcome Search(LifeSample sample, SampleLikelihood terms, double[]? near = null)
    {
        var likelihood = Likelihood(sample, terms);
        var (line, surface, converged) = Summit(likelihood);
        if (terms.LogFactor is { } logFactor)
        {
            return SearchWithFactor(sample, terms, likelihood, logFactor, converged ? line : null);
        }

        var (point, across) = (Point(line), surface.LevelSlope * line.Slope);
        double[] information = fixedSlope is null ? [surface.LevelLevel, across, across, surface.SlopeSlope * line.Slope * line.Slope] : [surface.LevelLevel];
        return converged && Space(likelihood.Axis).Distribution(point) is not null
            ? Result(sample, terms, likelihood, point, Peak.At(point, surface.Value, information))
            : new NoEstimate(FitObstacle.NoMaximum);
    }

    private protected override FitObstacle? Obstacle(LifeSample sample) =>
        fixedSlope is null ? EstimateExistence.WithFreeSlope(sample, logAges) : EstimateExistence.WithFixedSlope(sample);

    // A further factor may add a hill of its own. So the search starts from the rows' own estimate, from a plain line,
    // and from a line on which most units fail.
    private FitOutcome SearchWithFactor(
        LifeSample sample,
        SampleLikelihood terms,
        LocationScaleLikelihood likelihood,
        Func<LifeDistribution, double> logFactor,
        PaperLine? ofRowsAlone)
    {
        var searched = Space(likelihood.Axis);
        double Whole(double[] at) => searched.Distribution(at) is { } life
            ? likelihood.Value(Line(at)) + logFactor(life)
            : double.NegativeInfinity;

        var plain = likelihood.Start(fixedSlope ?? 1);
        PaperLine?[] starts = [ofRowsAlone, plain, plain with { Level = 0 }];
        var best = starts.OfType<PaperLine>()
            .Select(start => HillClimb.Climb(Whole, Peak.Near(Point(start))))
            .Where(peak => peak.IsMaximum)
            .MaxBy(peak => peak.Value);
        return best is null
            ? new NoEstimate(FitObstacle.NoMaximum)
            : new LifeFit(this, sample, terms, searched, Whole, best.Point, best);
    }

    private LifeFit Result(
        LifeSample sample, SampleLikelihood terms, LocationScaleLikelihood likelihood, double[] point, Peak? peak, double? correlation = null) =>
        new(this, sample, terms, Space(likelihood.Axis), at => likelihood.Value(Line(at)), point, peak) { Correlation = correlation };
}
