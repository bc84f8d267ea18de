using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.LifeTables;

/// <summary>A step of the product-limit estimate, with Nelson and Aalen's cumulative hazard.</summary>
public sealed record ObservedStep(double Age, double AtRisk, double Failures, Bounded Reliability, double CumulativeHazard);

/// <summary>What a life table shows without a model.</summary>
/// <param name="Steps">Each age at which the observed reliability falls.</param>
/// <param name="Bands">The hazard in up to eight equal bands of age.</param>
public sealed record ObservedLife(IReadOnlyList<ObservedStep> Steps, IReadOnlyList<HazardBand> Bands)
{
    private const int MostBands = 8;

    private static readonly double[] RoundWidths = [1, 2, 2.5, 5, 10];

    internal static ObservedLife Of(LifeTable table, ProductLimit curve, double confidence)
    {
        // Bands much narrower than the inspection intervals would show only how the failures were spread over those.
        var intervals = table.Pooled.Observations.Where(row => row.IsFailure).Select(row => row.Upper - row.Lower).Order().ToList();
        var least = Math.Max(table.OldestAge / MostBands, intervals.ElementAtOrDefault(intervals.Count / 2));
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var width = RoundWidths.FirstOrDefault(round => round * power >= least, 10) * power;
        var bands = width > 0 ? (int)Math.Ceiling((table.OldestAge / width) - 1e-9) : 0;
        return new ObservedLife(
            [
                .. curve.Steps.Where(step => step.Failures > 1e-6).Select(step => new ObservedStep(
                    step.Age, step.AtRisk, step.Failures, curve.Reliability(step.Age, confidence), curve.CumulativeHazard(step.Age))),
            ],
            [.. Enumerable.Range(1, bands).Select(k => HazardBand.Of(table.Pooled, (k - 1) * width, k == bands ? table.OldestAge : k * width))]);
    }
}
