using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Hazards;

/// <summary>The fitted mechanisms that compete for the parts in one socket.</summary>
internal sealed record SocketModel(SocketExposure Exposure, IReadOnlyList<MechanismFit> Fits);

/// <summary>Stage 3: each mechanism's life models, fitted by maximum likelihood and ranked.</summary>
/// <param name="Exposure">Where failures went unseen, it has the survivors that these fits expect.</param>
/// <param name="Sockets">In the order of the exposure's.</param>
internal sealed record HazardModel(FleetExposure Exposure, IReadOnlyList<SocketModel> Sockets)
{
    /// <summary>Every mechanism, in alphabetical order.</summary>
    public IReadOnlyList<MechanismFit> Fits { get; } = [.. Sockets.SelectMany(socket => socket.Fits)];

    /// <summary>The labels that are forecast together. Each also has its own fit, which a reader sees.</summary>
    public IReadOnlyList<LabelPool> Pools { get; init; } = [];

    /// <summary>Null for a mechanism that stands alone.</summary>
    public LabelPool? PoolOf(string mechanism) => Pools.FirstOrDefault(pool => pool.Labels.Contains(mechanism));

    /// <summary>Whether it is pooled for want of failures, and not because a predecessor has no labels.</summary>
    public bool IsRare(string mechanism) =>
        PoolOf(mechanism) is not null && Exposure.Inheritance is not { IsWhole: true, From.Mechanisms.Count: > 0 };

    /// <exception cref="Settings.SettingException">The options name a model and a shape that do not agree.</exception>
    public static HazardModel Fit(
        FleetExposure exposure, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        var meter = StageMeter.Start(AnalysisStage.HazardModel, exposure.MechanismCount, progress, cancellation);
        var fitting = new MechanismFitting(exposure.RiskSet.Options);
        if (JointFitting.IsNeeded(exposure))
        {
            var joint = JointFitting.Fit(exposure, fitting, cancellation);
            foreach (var _ in joint.Fits)
            {
                meter.Step();
            }

            return new HazardModel(exposure with { Sockets = [joint.Exposure] }, [joint]).WithPools(cancellation);
        }

        var sockets = new List<SocketModel>();
        foreach (var socket in exposure.Sockets)
        {
            var fits = new List<MechanismFit>();
            foreach (var mechanism in socket.LifeTable.Mechanisms)
            {
                fits.Add(fitting.Fit(socket.LifeTable, mechanism));
                meter.Step();
            }

            sockets.Add(new SocketModel(socket, fits));
        }

        return new HazardModel(exposure, sockets).WithPools(cancellation);
    }

    private HazardModel WithPools(CancellationToken cancellation) =>
        this with { Pools = LabelPools.Of(this, cancellation) };
}
