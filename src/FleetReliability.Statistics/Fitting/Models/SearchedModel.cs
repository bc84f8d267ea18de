using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>A model whose likelihood may have several hills, or none. It is climbed from several starts.</summary>
internal abstract class SearchedModel(string name) : LifeModel(name)
{
    // A runaway that stands this much higher than the best hill means that the hill is not the estimate.
    private const double Outdone = 0.01;
    private const int Finalists = 3;

    /// <summary>Whether the estimate is a local maximum by definition, whatever the likelihood does elsewhere.</summary>
    protected virtual bool IsLocal => false;

    private protected sealed override FitObstacle? Obstacle(LifeSample sample) =>
        EstimateExistence.WithFreeSlope(sample, logAges: true) ?? EstimateExistence.WithParameters(sample, Kind.Parameters.Count);

    private protected sealed override FitOutcome Search(LifeSample sample, SampleLikelihood terms, double[]? near = null)
    {
        var axis = AgeAxis.Of(sample, logAges: true);
        var space = Space(sample, axis);
        var coarse = terms.Coarse();
        var (exact, rough, slopes) = (Objective(space, axis, terms), Objective(space, axis, coarse), RoughDerivatives(axis, coarse));
        var scouts = (near is null ? Starts(sample, axis) : [])
            .Select(start => HillClimb.Climb(rough.Value, Peak.Near(start), 1e-7, 80, rough.Derivatives ?? slopes))
            .Where(scout => double.IsFinite(scout.Value)).OrderByDescending(scout => scout.Value).ToList();
        var peaks = scouts.Where((scout, rank) => rank == 0 || scouts[rank - 1].Value - scout.Value > 1e-4)
            .Take(IsLocal ? scouts.Count : Finalists)
            .Select(scout => InOrder(scout.Point)).Concat(near is null ? [] : [near])
            .Select(start => HillClimb.Climb(exact.Value, Peak.Near(start), mostSteps: 100, derivatives: exact.Derivatives))
            .ToList();
        var best = peaks.Where(peak => peak.IsMaximum && Accepts(peak.Point)).MaxBy(peak => peak.Value);
        return best is null || (!IsLocal && peaks.Any(peak => peak.Value > best.Value + Outdone))
            ? new NoEstimate(FitObstacle.NoMaximum)
            : new LifeFit(this, sample, terms, space, exact.Value, best.Point, best);
    }

    /// <summary>The best line of a simpler model, to start from.</summary>
    protected static PaperLine LineOf(LifeModel simple, LifeSample sample) =>
        ((LocationScaleModel)simple).Summit(((LocationScaleModel)simple).Likelihood(sample, sample.Terms.Quick)).Line;

    protected abstract SearchSpace Space(LifeSample sample, AgeAxis axis);

    protected abstract IEnumerable<double[]> Starts(LifeSample sample, AgeAxis axis);

    /// <summary>The log-likelihood at each point of the search.</summary>
    protected virtual (Func<double[], double> Value, Derivatives? Derivatives) Objective(SearchSpace space, AgeAxis axis, SampleLikelihood terms) =>
        (point => terms.Of(space.Distribution(point)), null);

    /// <summary>Good enough to find the hills, but not to judge their tops.</summary>
    protected virtual Derivatives? RoughDerivatives(AgeAxis axis, SampleLikelihood terms) => null;

    /// <summary>The same distribution, with interchangeable parts in their documented order.</summary>
    protected virtual double[] InOrder(double[] point) => point;

    protected virtual bool Accepts(double[] point) => true;
}
