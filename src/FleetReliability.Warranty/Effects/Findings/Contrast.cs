using FleetReliability.Statistics.Fitting;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Hazards;

namespace FleetReliability.Warranty.Effects.Findings;

/// <summary>One term as it stands on one path.</summary>
internal readonly record struct TermOnPath(int Path, TermDraw Draw)
{
    public double[] LogRatios => Draw.LogRatios;

    /// <summary>On each path that has such a term.</summary>
    public static List<TermOnPath> All(MechanismDraws mechanism, TermKind kind, int subject = 0) =>
    [
        .. from draw in mechanism.ByPath.Index()
           from term in draw.Item.Effects?.Terms ?? []
           where term.Term.Kind == kind && term.Term.Subject == subject
           select new TermOnPath(draw.Index, term),
    ];
}

/// <summary>A comparison that a term makes, before it is known what that is worth.</summary>
/// <param name="Paths">Those on which the term makes it.</param>
/// <param name="Without">
/// For a path's log ratios and a class of the axis, the log ratio were there no difference.
/// </param>
internal sealed record Contrast(HazardEffect Effect, List<TermOnPath> Paths, Func<double[], int, double> Without)
{
    // In a huge fleet a trifling difference is certain.
    private const double WorthNaming = 1.1;

    /// <summary>Whether its bounds exclude 1, and it is large enough to matter.</summary>
    public bool IsClear =>
        Effect.Ratio is { Lower: > 1, Estimate: > WorthNaming } or { Upper: < 1, Estimate: < 1 / WorthNaming };

    /// <summary>The median and the bounds, over the paths.</summary>
    public static Bounded RatioOf(List<TermOnPath> paths, Func<double[], double> logRatio, double confidence)
    {
        double[] ratios = [.. paths.Select(path => Math.Exp(logRatio(path.LogRatios))).Order()];
        return new Bounded(
            IntervalLevel.Quantile(ratios, 0.5),
            IntervalLevel.Quantile(ratios, (1 - confidence) / 2),
            IntervalLevel.Quantile(ratios, (1 + confidence) / 2));
    }
}
