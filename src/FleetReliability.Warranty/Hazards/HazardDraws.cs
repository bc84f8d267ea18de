using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Predecessors;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Hazards;

/// <summary>Stage 4: for each path of the simulation, one set of hazards that the data allow.</summary>
/// <param name="Mechanisms">Those that can be forecast, socket after socket.</param>
/// <param name="Seed">Starts the paths' own random numbers, which are the same in every projection.</param>
internal sealed record HazardDraws(IReadOnlyList<MechanismDraws> Mechanisms, int Seed)
{
    public const int Paths = 1000;

    /// <summary>One for each path, or null if units are not taken to retire.</summary>
    public IReadOnlyList<LifeDraw>? Retirement { get; init; }

    /// <summary>The standard error of the mean reporting delay, as a share of it.</summary>
    public double DelayError { get; init; }

    /// <summary>What the draws' effects refer to. Null for a life table.</summary>
    public FleetStrata? Strata { get; init; }

    /// <summary>Whether a hazard differs among the strata on any path.</summary>
    public bool DivideUnits => Mechanisms.Any(each => each.ByPath.Any(draw => draw.Effects is { DividesUnits: true }));

    public IReadOnlyList<string> Names => [.. Mechanisms.Select(mechanism => mechanism.Name)];

    /// <summary>False where nothing has failed or is inherited, so that the draws give only an upper bound.</summary>
    public bool HasEstimate => Mechanisms.Any(mechanism => mechanism.Fitted is not null || mechanism.IsInherited);

    public static HazardDraws Of(
        HazardModel model, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        var meter = StageMeter.Start(AnalysisStage.Draws, model.Fits.Count + 1, progress, cancellation);
        var riskSet = model.Exposure.RiskSet;
        var random = new Random(riskSet.Options.Seed);
        var strata = FleetStrata.Of(riskSet);
        EffectFitting FittingOf(SocketExposure socket) => new(strata, socket, model.Exposure.Usage, cancellation);

        var drawn = new Dictionary<string, MechanismDraws>();
        var mechanisms = new List<MechanismDraws>();
        for (var socket = 0; socket < model.Sockets.Count; socket++)
        {
            var effects = FittingOf(model.Sockets[socket].Exposure);
            foreach (var fit in model.Sockets[socket].Fits)
            {
                var own = new Random(random.Next());
                if (!drawn.ContainsKey(fit.Name))
                {
                    var pool = model.PoolOf(fit.Name);
                    var fitting = pool is { Sockets: > 1 } ? FittingOf(pool.Exposure) : effects;
                    DrawWithItsPool(fit, pool, fitting, model, own).ForEach(each => drawn[each.Name] = each);
                }

                if (drawn.TryGetValue(fit.Name, out var draws))
                {
                    mechanisms.Add(draws with { Socket = socket });
                }

                meter.Step();
            }
        }

        var retirement = RetirementDraws.Of(riskSet, random);
        meter.Step();
        return new HazardDraws(mechanisms, random.Next())
        {
            Strata = strata,
            Retirement = retirement,
            DelayError = riskSet.ReportingDelay.RelativeError,
        };
    }

    /// <summary>With the typical lives in place of the fitted ones. Null where that would change nothing.</summary>
    public HazardDraws? AtTypicalLives() => Mechanisms.Any(each => each.Typical is not null)
        ? this with { Mechanisms = [.. Mechanisms.Select(each => each with { Fitted = each.Typical ?? each.Fitted })] }
        : null;

    private static List<MechanismDraws> DrawWithItsPool(
        MechanismFit own, LabelPool? pool, EffectFitting socket, HazardModel model, Random random)
    {
        var fit = (pool?.Fit ?? own).Among(model.Fits);
        var labels = pool?.Labels ?? [own.Name];

        // Exact ages and long periods leave no time at risk within a month, by which to tell drift.
        Func<DatedEvidence>? calendar = model.Exposure.RiskSet is { HasExactMonths: true } or { HasLongPeriods: true }
            ? null
            : () => DatedEvidence.Of(socket, labels);

        MechanismDraws? draws;
        if (model.Exposure.Inheritance?.LessonFor(labels) is { } lesson)
        {
            draws = InheritedDraws.Of(fit, lesson.SharedAmong(pool?.Sockets ?? 1), calendar, random);
        }
        else if (pool is not null && MixedShapes.CandidatesOf(pool) is { } candidates)
        {
            draws = MechanismDraws.From(candidates, fit, calendar, random);
        }
        else
        {
            draws = MechanismDraws.Of(fit, calendar, random);
        }

        var mayMixCauses = pool is not null || own.Name is Label.All or Label.Unknown;
        draws = mayMixCauses ? draws?.OfMixedCauses(random) : draws;
        return draws is null ? [] : pool?.Divide(draws, random) ?? [draws];
    }
}
