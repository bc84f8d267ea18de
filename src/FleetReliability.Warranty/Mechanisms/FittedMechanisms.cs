using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>One mechanism's conditional reliability, were it acting alone.</summary>
public sealed record MechanismReliability(string Name, double Reliability);

/// <summary>R(age + mission) / R(age), for all mechanisms together and for each. The first is the product of the others.</summary>
public sealed record MissionReliability(double Age, double Mission, double Reliability, IReadOnlyList<MechanismReliability> ByMechanism);

/// <summary>The mechanisms that have a model, competing for each unit.</summary>
public sealed class FittedMechanisms
{
    /// <summary>Leaves out the mechanisms without a model.</summary>
    public FittedMechanisms(IEnumerable<MechanismResult> results)
    {
        var fitted = results.Where(result => result.Status != FitStatus.NotEstimable).ToList();
        Names = [.. fitted.Select(result => result.Name)];
        Life = new CompetingRisks(fitted.Select(result => result.Distribution()!));
    }

    /// <summary>In the order of <see cref="CompetingRisks.Mechanisms"/>.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The life of a whole unit.</summary>
    public CompetingRisks Life { get; }

    /// <summary>The chance that a unit working at this age lasts the mission. Null where no mechanism has a model.</summary>
    public MissionReliability? ConditionalReliability(double age, double mission) => Names.Count == 0 ? null : new(
        age,
        mission,
        Life.ConditionalReliability(age, mission),
        [.. Names.Zip(Life.Mechanisms, (name, life) => new MechanismReliability(name, life.ConditionalReliability(age, mission)))]);
}
