using System.Text.Json.Serialization;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.LifeTables;

/// <summary>The share of all units that one mechanism has removed by an age, by the models and by Aalen and Johansen's estimate.</summary>
public sealed record MechanismIncidence(string Name, double? Fitted, double? Observed);

/// <summary>One mechanism's reliabilities at an age, were it acting alone.</summary>
public sealed record MechanismAtAge(
    string Name,
    Bounded Reliability,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Bounded? ConditionalReliability);

/// <summary>The figures at one age. The observed ones are null beyond the data.</summary>
public sealed record AgeFigures
{
    /// <summary>The age.</summary>
    public required double Time { get; init; }

    /// <summary>Of the whole unit, by the models.</summary>
    public required Bounded Reliability { get; init; }

    /// <summary>The further time of <see cref="ConditionalReliability"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Mission { get; init; }

    /// <summary>The chance that a whole unit working at this age lasts the mission.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Bounded? ConditionalReliability { get; init; }

    /// <summary>The product-limit estimate.</summary>
    public double? ObservedReliability { get; init; }

    /// <summary>Its lower bound, where it has one.</summary>
    public double? ObservedLower { get; init; }

    /// <summary>Its upper bound, where it has one.</summary>
    public double? ObservedUpper { get; init; }

    /// <summary>Adds up, over the mechanisms, to one less the reliability.</summary>
    public required IReadOnlyList<MechanismIncidence> Incidence { get; init; }

    /// <summary>Multiplies, over the mechanisms, to the reliability.</summary>
    public required IReadOnlyList<MechanismAtAge> ByMechanism { get; init; }

    internal static AgeFigures Of(
        double age, double? mission, IReadOnlyList<MechanismFit> fits, ProductLimit curve, double lastSeen, AnalysisOptions options)
    {
        var (level, method) = (options.Confidence, options.Bounds);
        var certain = age == 0 ? new Bounded(1, 1, 1) : null;
        MechanismAtAge Alone(MechanismFit m) => new(
            m.Name,
            m.Fit?.Reliability(age, level, method) ?? certain ?? new Bounded(null, m.LowerBound?.Reliability(age), null),
            mission is not { } x ? null
                : m.Fit?.ConditionalReliability(age, x, level, method) ?? new Bounded(null, m.LowerBound?.ConditionalReliability(age, x), null));

        List<MechanismAtAge> parts = [.. fits.Select(Alone)];
        var models = fits.All(m => m.Fit is not null) ? fits.Select(m => m.Fit!).ToList() : null;
        var whole = models is null ? null : new CompetingFits(models);
        var incidence = models is null ? null : new CompetingRisks(models.Select(fit => fit.Distribution)).Incidence(age);
        var observed = certain ?? (age <= lastSeen || curve.Reliability(age) == 0 ? curve.Reliability(age, level) : null);
        return new AgeFigures
        {
            Time = age,
            Reliability = parts is [var only] ? only.Reliability : whole?.Reliability(age, level, method) ?? certain ?? Bounded.None,
            Mission = mission,
            ConditionalReliability = parts.Count == 1 || mission is null
                ? parts[0].ConditionalReliability
                : whole?.ConditionalReliability(age, mission.Value, level, method) ?? Bounded.None,
            ObservedReliability = observed?.Estimate,
            ObservedLower = observed?.Lower,
            ObservedUpper = observed?.Upper,
            Incidence =
            [
                .. fits.Select((m, j) => new MechanismIncidence(
                    m.Name, incidence?[j], observed is null ? null : curve.Incidence(m.Sample.Observations.Where(row => row.IsFailure), age))),
            ],
            ByMechanism = parts,
        };
    }
}
