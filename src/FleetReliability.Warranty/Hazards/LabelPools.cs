using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Predecessors;

namespace FleetReliability.Warranty.Hazards;

/// <summary>Decides which of a product's labels are forecast together.</summary>
internal static class LabelPools
{
    // A predecessor's rare labels stand for such stray ones too.
    private const int MostOfAStray = 2;

    // In the shares of a pool, each of the predecessor's failures counts as this much of the successor's own.
    private const double InheritedWeight = 0.5;

    /// <summary>The rare labels, apart for those that a predecessor covers and the rest.</summary>
    public static List<LabelPool> Of(HazardModel model, CancellationToken cancellation)
    {
        var options = model.Exposure.RiskSet.Options;
        var inheritance = model.Exposure.Inheritance is { From.Mechanisms.Count: > 0 } some ? some : null;
        if (inheritance is { IsWhole: true })
        {
            return model.Fits.Count > 1 ? [PoolOf([.. model.Fits])] : [];
        }

        // A label that stood alone in the predecessor has a shape to start from, however few its own failures.
        var wereRare = model.Fits.Where(fit => WeightIn(inheritance, fit.Name) > 0).ToList();
        var novel = model.Fits.Where(fit => inheritance?.Covers(fit.Name) != true).ToList();
        var strays = novel.Where(fit => wereRare.Count > 0 && Math.Round(fit.Sample.Failures) <= MostOfAStray);
        var inherited = RareLabels.Among(wereRare.Concat(strays), options);
        inherited = inherited.Intersect(wereRare).Any() ? inherited : [];
        List<MechanismFit>[] pools = [inherited, RareLabels.Among(novel.Except(inherited), options)];
        return [.. pools.Where(members => members.Count > 0).Select(PoolOf)];

        LabelPool PoolOf(List<MechanismFit> members)
        {
            var weights = members.Select(fit => fit.Sample.Failures + WeightIn(inheritance, fit.Name));
            return LabelPool.Of(members, [.. weights], model, cancellation);
        }
    }

    // Zero unless the predecessor had the label in a pool.
    private static double WeightIn(Inheritance? inheritance, string label) =>
        inheritance?.From.Mechanisms.GetValueOrDefault(Label.Key(label)) is { Pool: { } pool } theirs
            ? InheritedWeight * pool.Labels.Zip(pool.Weights).First(pair => pair.First == theirs.Name).Second
            : 0;
}
