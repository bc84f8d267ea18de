using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.LifeTables;

/// <summary>A step of the product-limit estimate, with Nelson and Aalen's cumulative hazard.</summary>
public sealed record ObservedStep(double Age, double AtRisk, double Failures, Bounded Reliability, double CumulativeHazard);

/// <summary>What a life table shows without a model.</summary>
/// <param name="Steps">Each age at which the observed reliability falls. Of more than 2,000, that many are kept, evenly spaced in rank.</param>
/// <param name="Bands">The hazard in up to eight equal bands of age.</param>
public sealed record ObservedLife(IReadOnlyList<ObservedStep> Steps, IReadOnlyList<HazardBand> Bands)
{
    private const int MostBands = 8;
    private const int MostSteps = 2000;

    private static readonly double[] RoundWidths = [1, 2, 2.5, 5, 10];

    internal static ObservedLife Of(LifeTable table, ProductLimit curve, double confidence)
    {
        // Bands much narrower than the inspection intervals would show only how the failures were spread over those.
        var intervals = new List<double>();
        var failureRows = 0;
        foreach (ref readonly var row in table.Pooled.Rows)
        {
            failureRows += row.IsFailure ? 1 : 0;
            if (row.Kind == ObservationKind.Interval)
            {
                intervals.Add(row.Upper - row.Lower);
            }
        }

        intervals.Sort();
        var least = Math.Max(table.OldestAge / MostBands, intervals.ElementAtOrDefault(intervals.Count - ((failureRows + 1) / 2)));
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var width = RoundWidths.FirstOrDefault(round => round * power >= least, 10) * power;
        var bands = width > 0 ? (int)Math.Ceiling((table.OldestAge / width) - 1e-9) : 0;
        var hazards = HazardBand.Between(table.Pooled, [.. Enumerable.Range(0, bands).Select(k => k * width), table.OldestAge]);
        var steps = new List<ObservedStep>();
        var all = curve.Steps;
        for (var (k, kept) = (0, Math.Min(all.Count, MostSteps)); k < kept; k++)
        {
            if (all[kept == all.Count ? k : (int)((long)k * (all.Count - 1) / (kept - 1))] is { Failures: > 1e-6 } step)
            {
                steps.Add(new(step.Age, step.AtRisk, step.Failures, curve.Reliability(step.Age, confidence), curve.CumulativeHazard(step.Age)));
            }
        }

        return new ObservedLife(steps, hazards);
    }
}
