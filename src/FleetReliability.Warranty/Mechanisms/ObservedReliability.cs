using FleetReliability.Statistics.Fitting;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>A reliability at an age, with its bounds.</summary>
public sealed record ReliabilityPoint(double Age, Bounded Reliability);

/// <summary>The share of whole units with no failure, without a model.</summary>
internal static class ObservedReliability
{
    private const int Steps = 24;

    /// <param name="tables">Where parts are renewed, one for each. Their estimates multiply, and then there are no bounds.</param>
    public static List<ReliabilityPoint> Of(IReadOnlyList<LifeTable> tables, double confidence)
    {
        var (curves, oldest) = (tables.Select(table => table.Pooled.ProductLimit).ToList(), tables.Min(table => table.OldestAge));
        return
        [
            .. Enumerable.Range(1, oldest > 0 ? Steps : 0).Select(k => Math.Min(oldest, Math.Ceiling(oldest * k / Steps))).Distinct()
                .Select(age => new ReliabilityPoint(
                age,
                curves is [var only] ? only.Reliability(age, confidence) : new(curves.Aggregate(1.0, (r, curve) => r * curve.Reliability(age)), null, null))),
        ];
    }
}
