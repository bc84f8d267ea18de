using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Hazards;

/// <summary>Several labels that are forecast as one hazard, which each path divides among them.</summary>
internal sealed class LabelPool
{
    public required IReadOnlyList<MechanismFit> Members { get; init; }

    /// <summary>The parameters of the Dirichlet distribution of their shares. As a rule, their failures.</summary>
    public required IReadOnlyList<double> Weights { get; init; }

    /// <summary>Their socket. Where each has its own, it is all of those laid together.</summary>
    public required SocketExposure Exposure { get; init; }

    /// <summary>How many sockets were laid together. The pool's life is then that of an average one.</summary>
    public required int Sockets { get; init; }

    /// <summary>Of all their failures together.</summary>
    public required MechanismFit Fit { get; init; }

    public IReadOnlyList<string> Labels => field ??= [.. Members.Select(member => member.Name)];

    public static LabelPool Of(
        List<MechanismFit> members, List<double> weights, HazardModel model, CancellationToken cancellation)
    {
        var riskSet = model.Exposure.RiskSet;
        var names = members.ConvertAll(member => member.Name);
        var labels = names.ToHashSet();
        var sockets = model.Sockets.Where(socket => socket.Fits.Any(fit => labels.Contains(fit.Name))).ToList();
        var exposure = sockets is [var only]
            ? only.Exposure
            : SocketExposure.Of(Socket.Together(riskSet, names), riskSet, model.Exposure.Usage, null, cancellation);
        var fitting = new MechanismFitting(riskSet.Options);
        return new LabelPool
        {
            Members = members,
            Weights = weights,
            Exposure = exposure,
            Sockets = sockets.Count,
            Fit = fitting.Fit("pooled labels", exposure.LifeTable.ForAny(labels)),
        };
    }

    /// <summary>Each member's draws: those of the whole, with a share of its hazard on each path.</summary>
    public List<MechanismDraws> Divide(MechanismDraws whole, Random random)
    {
        var shares = whole.ByPath.Select(_ => DrawShares(random)).ToList();
        var totalWeight = Weights.Sum();
        MechanismDraws PartOf(MechanismFit member, int index)
        {
            var byPath = whole.ByPath.Select((draw, path) => draw with { Share = Sockets * shares[path][index] });
            var meanShare = Sockets * Weights[index] / totalWeight;
            return whole with
            {
                Name = member.Name,
                Fitted = member.Fit?.Distribution,
                ByPath = [.. byPath],
                Typical = (whole.Typical ?? whole.Fitted) is { } life ? new ScaledLife(life, meanShare) : null,
                Pool = this,
            };
        }

        return [.. Members.Select(PartOf)];
    }

    // Independent gammas over their sum are Dirichlet.
    private double[] DrawShares(Random random)
    {
        double[] amounts = [.. Weights.Select(weight => random.NextGamma(weight, 1 / Math.Sqrt(weight)))];
        var total = amounts.Sum();
        return Array.ConvertAll(amounts, amount => amount / total);
    }
}
