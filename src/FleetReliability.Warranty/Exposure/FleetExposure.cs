using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Predecessors;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Stage 2: the failures and the time at risk, by age and by calendar month.</summary>
/// <param name="Sockets">One for the whole unit, or one for each mechanism where failed parts are renewed.</param>
/// <param name="Warning">Is given where usage matters and few units have a reading.</param>
internal sealed record FleetExposure(
    RiskSet RiskSet, UsageRates Usage, IReadOnlyList<SocketExposure> Sockets, AnalysisWarning? Warning)
{
    public IReadOnlyList<LifeTable> LifeTables => [.. Sockets.Select(socket => socket.LifeTable)];

    public int MechanismCount => Sockets.Sum(socket => socket.LifeTable.Mechanisms.Count);

    /// <summary>The greatest age to which any part was observed.</summary>
    public double OldestAge => Sockets.Max(socket => socket.LifeTable.OldestAge);

    /// <summary>Null where the product has no predecessor.</summary>
    public Inheritance? Inheritance { get; init; }

    /// <summary>The same as <see cref="OldestAge"/>, or that of a predecessor which has all the mechanisms.</summary>
    public double OldestAgeKnown =>
        Inheritance is { } older && LifeTables.SelectMany(table => table.Mechanisms).All(older.Covers)
            ? Math.Max(OldestAge, older.OldestAge)
            : OldestAge;

    /// <summary>The unit of a part's age.</summary>
    public string TimeUnit => RiskSet.TimeScale.IsMonthly ? ProductAnalysis.ByMonths
        : Usage.DrivesLife ? ProductAnalysis.ByUsage
        : ProductAnalysis.ByDays;

    /// <summary>What follows an age in a sentence.</summary>
    public string AgeSuffix => Usage.DrivesLife ? " in usage" : $" {TimeUnit}";

    public static FleetExposure Of(
        RiskSet riskSet, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        var meter = StageMeter.Start(AnalysisStage.Exposure, steps: 2, progress, cancellation);
        var evidence = UsageEvidence.Of(riskSet);
        var byUsage = riskSet.Options.LifeBy == LifeScale.Usage && evidence.Source != UsageSource.None;
        var inheritance = Inheritance.Of(riskSet, byUsage, cancellation);
        var sockets = Socket.All(riskSet, inheritance?.Unfailed ?? []);
        meter.Step();

        var exposure = evidence.Source == UsageSource.None
            ? WithoutUsage(riskSet, sockets, evidence, cancellation)
            : UsageEstimation.Run(riskSet, sockets, evidence, cancellation);
        meter.Step();
        return exposure with { Inheritance = inheritance };
    }

    private static FleetExposure WithoutUsage(
        RiskSet riskSet, IReadOnlyList<Socket> sockets, UsageEvidence evidence, CancellationToken cancellation)
    {
        var exposures = sockets.Select(socket =>
            SocketExposure.Of(socket, riskSet, UsageRates.Unknown, life: null, cancellation));
        return new FleetExposure(riskSet, UsageRates.Unknown, [.. exposures], evidence.Warning);
    }
}
