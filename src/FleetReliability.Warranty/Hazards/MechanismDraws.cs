using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Hazards;

/// <summary>
/// One account of a mechanism that its data allow: a life, a kind of drift, and where that drift stands.
/// </summary>
internal sealed record LifeDraw(LifeDistribution Life, Drift Drift, DriftState State = default)
{
    /// <summary>Multiplies the life's hazard: a rare label's share of the hazard of all such labels.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Null on a path where all units and seasons are alike.</summary>
    public EffectDraw? Effects { get; init; }
}

/// <summary>A mechanism as a forecast sees it: its fitted life, and one draw for each path.</summary>
/// <param name="Fitted">Null where there are no failures.</param>
internal sealed record MechanismDraws(string Name, LifeDistribution? Fitted, IReadOnlyList<LifeDraw> ByPath)
{
    private const int PriorShapes = 25;

    /// <summary>The index of the socket whose parts it strikes.</summary>
    public int Socket { get; init; }

    /// <summary>The labels that share its life and drift on every path, or null if it stands alone.</summary>
    public LabelPool? Pool { get; init; }

    /// <summary>A life in the midst of the draws, where those do not come from the fitted one.</summary>
    public LifeDistribution? Typical { get; init; }

    /// <summary>Whether the draws start from a predecessor's.</summary>
    public bool IsInherited { get; init; }

    /// <summary>From the given models, in place of the fitted ones.</summary>
    /// <param name="calendar">Null where the failures have no dates, and so there is no drift.</param>
    public static MechanismDraws From(
        IReadOnlyList<LifePrior> priors, MechanismFit fit, Func<DatedEvidence>? calendar, Random random) =>
        new(fit.Name, fit.Fit?.Distribution, Draw(priors, HazardDraws.Paths, fit, calendar?.Invoke(), random));

    /// <summary>Null where the mechanism has failures but no model, or no unit has been at risk.</summary>
    /// <param name="calendar">Null where the failures have no dates, and so there is no drift.</param>
    public static MechanismDraws? Of(MechanismFit fit, Func<DatedEvidence>? calendar, Random random)
    {
        if (fit.Fit is not { } best)
        {
            return fit.Sample.Failures == 0 ? WithoutFailures(fit.Name, fit.Sample, fit.Options.Shape ?? 1) : null;
        }

        // A shape that an engineer gave is taken as known. One that was assumed for want of failures is not.
        if (fit.Status != FitStatus.AssumedShape || fit.Options.Shape is not null)
        {
            return From(CandidateLives.Of(fit), fit, calendar, random);
        }

        var evidence = calendar?.Invoke();
        var priors = ShapesOfPriorAlone(fit.Sample) ?? [LifePrior.AnyWeibull(fit.Sample, 1 / best.Distribution.Mean)];
        var each = HazardDraws.Paths / priors.Count;
        LifeDraw[] draws = [.. priors.SelectMany(prior => Draw([prior], each, fit, evidence, random))];
        random.Shuffle(draws);
        return new MechanismDraws(fit.Name, best.Distribution, draws);
    }

    /// <summary>For failures that may have several causes: those with no label, or of several labels.</summary>
    public MechanismDraws OfMixedCauses(Random random) => this with
    {
        ByPath = [.. ByPath.Select(draw => draw with { Effects = draw.Effects?.OfMixedCauses(random.NextNormal()) })],
    };

    private static LifeDraw[] Draw(
        IReadOnlyList<LifePrior> priors, int count, MechanismFit fit, DatedEvidence? evidence, Random random) =>
        evidence?.Draw(priors, count, random) ?? ModelAveraging.Draw(priors, fit.Sample, count, random);

    // A likelihood with no maximum would pull the shape off to a spike, so then the prior alone gives the shape.
    private static IReadOnlyList<LifePrior>? ShapesOfPriorAlone(LifeSample sample)
    {
        if (LifeModel.Weibull.Fit(sample) is not NoEstimate)
        {
            return null;
        }

        var shapes = LifePrior.WeibullShapes(sample, PriorShapes);
        return shapes.Count == PriorShapes ? shapes : null;
    }

    // The Weibayes bound at evenly spaced confidence levels.
    private static MechanismDraws? WithoutFailures(string name, LifeSample sample, double shape)
    {
        // At this confidence the bound is the scale under which one failure was to be expected.
        if (Weibayes.LowerBound(sample, shape, 1 - Math.Exp(-1)) is not { } oneExpected)
        {
            return null;
        }

        var draws = new LifeDraw[HazardDraws.Paths];
        for (var path = 0; path < draws.Length; path++)
        {
            var expectedFailures = -Math.Log((path + 0.5) / draws.Length);
            var scale = Math.Clamp(oneExpected.Scale * Math.Pow(expectedFailures, -1 / shape), 1e-300, 1e300);
            draws[path] = new LifeDraw(new Weibull(shape, scale), Drift.None);
        }

        return new MechanismDraws(name, Fitted: null, draws);
    }
}
