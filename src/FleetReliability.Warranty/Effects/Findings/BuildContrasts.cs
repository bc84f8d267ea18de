using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Settings;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Effects.Findings;

/// <summary>What one mechanism's paths say of its builds.</summary>
internal sealed class BuildContrasts(MechanismDraws mechanism, FleetStrata strata)
{
    // Steps or windows that begin within this many periods of each other are one finding.
    private const int Near = 2;

    private static readonly TermKind[] FoundKinds = [TermKind.Step, TermKind.Window, TermKind.Wander];

    private BuildPeriods Periods => strata.Periods;

    private double Confidence => strata.RiskSet.Options.Confidence;

    public IEnumerable<Contrast> Declared() =>
        from change in strata.Changes.Index()
        let paths = TermOnPath.All(mechanism, TermKind.DeclaredChange, change.Index)
        where paths.Count > 0
        select OfChange(change.Item, paths);

    /// <summary>
    /// Each shape that is established. Where it is established only that the builds differ, the likeliest shape.
    /// </summary>
    /// <param name="needed">On so many paths.</param>
    public List<Contrast> Found(int needed)
    {
        var byKind =
            FoundKinds.Select(kind => TermOnPath.All(mechanism, kind)).Where(paths => paths.Count > 0).ToList();
        if (byKind.SelectMany(paths => paths).DistinctBy(path => path.Path).Count() < needed)
        {
            return [];
        }

        var clear = byKind.Select(OfFound).Where(each => each.IsClear).OrderByDescending(each => each.Paths.Count);
        return [.. clear.Where((contrast, rank) => rank == 0 || contrast.Paths.Count >= needed)];
    }

    private static List<TermOnPath> NearTheCommonest(List<TermOnPath> paths, out EffectShape commonest)
    {
        var place = commonest = paths.GroupBy(path => (path.Draw.Shape.FirstPeriod, path.Draw.Shape.LastPeriod))
            .MaxBy(same => same.Count())!
            .First().Draw.Shape;
        return paths.FindAll(path => Math.Abs(path.Draw.Shape.FirstPeriod - place.FirstPeriod) <= Near);
    }

    private Contrast OfChange(DeclaredChange change, List<TermOnPath> paths)
    {
        var step = OfStep(paths[0].Draw.Shape.FirstPeriod, paths);
        var from = Periods.FirstDayOf(change);
        return step with
        {
            Effect = step.Effect with
            {
                Value = $"from {(from.Day == 1 ? from.IsoMonth() : from.Iso())}",
                IsDeclared = true,
                Description = change.Description == "" ? null : change.Description,
            },
        };
    }

    private Contrast OfFound(List<TermOnPath> paths)
    {
        if (paths[0].Draw.Term.Kind == TermKind.Wander)
        {
            return OfWander(paths);
        }

        var near = NearTheCommonest(paths, out var place);
        return paths[0].Draw.Term.Kind == TermKind.Step ? OfStep(place.FirstPeriod, near) : OfWindow(place, near);
    }

    private Contrast OfStep(int firstPeriod, List<TermOnPath> paths)
    {
        var last = Periods.Count - 1;
        var effect = Effect(EffectKind.Step, firstPeriod, last, paths, logRatios => logRatios[last]);
        return new Contrast(effect with { Value = $"from {effect.From!.Value.IsoMonth()}" }, paths, (_, _) => 0);
    }

    // On each path the ratio is that of the path's own window, the only part that is not zero.
    private Contrast OfWindow(EffectShape place, List<TermOnPath> paths)
    {
        var effect = Effect(
            EffectKind.Window, place.FirstPeriod, place.LastPeriod, paths, logRatios => logRatios.MaxBy(Math.Abs));
        return new Contrast(WithMonths(effect, place.LastPeriod), paths, (_, _) => 0);
    }

    private Contrast OfWander(List<TermOnPath> paths)
    {
        long[] units = [.. Enumerable.Range(0, Periods.Count).Select(period => UnitsIn(period, period))];
        double LogMean(double[] logRatios) =>
            Math.Log(units.Select((count, period) => count * Math.Exp(logRatios[period])).Sum() / units.Sum());
        var worst = Enumerable.Range(0, Periods.CountBuilt)
            .Where(period => units[period] > 0)
            .MaxBy(period => paths.Average(path => path.LogRatios[period]));
        var effect = Effect(EffectKind.Wander, worst, worst, paths, logRatios => logRatios[worst] - LogMean(logRatios));
        return new Contrast(WithMonths(effect, worst), paths, (logRatios, _) => LogMean(logRatios));
    }

    private HazardEffect WithMonths(HazardEffect effect, int lastPeriod)
    {
        var through = Periods.EndOf(lastPeriod);
        var first = effect.From!.Value.IsoMonth();
        var months = first == through.IsoMonth() ? first : $"{first} to {through.IsoMonth()}";
        return effect with { Value = months, Through = through };
    }

    private HazardEffect Effect(
        EffectKind kind, int firstPeriod, int lastPeriod, List<TermOnPath> paths, Func<double[], double> logRatio) =>
        new()
        {
            Group = HazardEffect.Built,
            Kind = kind,
            Ratio = Contrast.RatioOf(paths, logRatio, Confidence),
            From = Periods.StartOf(firstPeriod),
            Units = UnitsIn(firstPeriod, lastPeriod),
        };

    private long UnitsIn(int firstPeriod, int lastPeriod) =>
        strata.UnitsIn(stratum => stratum.Period >= firstPeriod && stratum.Period <= lastPeriod);
}
