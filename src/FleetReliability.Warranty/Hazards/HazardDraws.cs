using FleetReliability.Warranty.Effects;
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

    /// <summary>False where nothing has failed, so that the draws give only an upper bound.</summary>
    public bool HasEstimate => Mechanisms.Any(mechanism => mechanism.Fitted is not null);

    public static HazardDraws Of(
        HazardModel model, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        var meter = StageMeter.Start(AnalysisStage.Draws, model.Fits.Count + 1, progress, cancellation);
        var riskSet = model.Exposure.RiskSet;
        var random = new Random(riskSet.Options.Seed);
        var strata = FleetStrata.Of(riskSet);
        var mechanisms = new List<MechanismDraws>();
        for (var socket = 0; socket < model.Sockets.Count; socket++)
        {
            // Exact ages in whole months leave no time at risk within a month, by which to tell drift.
            var exposure = model.Sockets[socket].Exposure;
            var effects = new EffectFitting(strata, exposure, model.Exposure.Usage, cancellation);
            foreach (var fit in model.Sockets[socket].Fits)
            {
                Func<DatedEvidence>? calendar = riskSet.HasExactMonths
                    ? null
                    : () => DatedEvidence.Of(effects, [fit.Name]);
                if (MechanismDraws.Of(fit, calendar, new Random(random.Next())) is { } draws)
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
}
