using FleetReliability.Statistics.Counts;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>A past forecast beside what followed, for the units that were in service when it was made.</summary>
/// <param name="Through">The last day of the period that is scored.</param>
public sealed record ScoredForecast(
    DateOnly AsOf, DateOnly Through, double Expected, double Lower, double Upper, long Actual)
{
    /// <summary>Whether the outcome fell within the interval.</summary>
    public bool Held => Actual >= Lower && Actual <= Upper;
}

/// <summary>How this product's forecasts have fared, oldest first.</summary>
/// <param name="Forecasts">Past cut-offs, replayed with only what was known then.</param>
/// <param name="Stored">Forecasts that were really made and stored.</param>
public sealed record TrackRecord(IReadOnlyList<ScoredForecast> Forecasts, IReadOnlyList<ScoredForecast> Stored)
{
    // The periods overlap, so one surprise can spoil several forecasts. It takes a few misses to call a record poor.
    private const int FewestMisses = 3;
    private const double Unlikely = 0.02;

    internal IEnumerable<AnalysisWarning> Warnings(double confidence)
    {
        AnalysisWarning?[] warnings = [Check(Forecasts, "replayed", confidence), Check(Stored, "stored", confidence)];
        return warnings.OfType<AnalysisWarning>();
    }

    private static AnalysisWarning? Check(IReadOnlyList<ScoredForecast> record, string kind, double confidence)
    {
        var above = record.Count(past => past.Actual > past.Upper);
        var below = record.Count(past => past.Actual < past.Lower);
        var misses = above + below;
        if (misses < FewestMisses || new Binomial(record.Count, 1 - confidence).AtLeast(misses) > Unlikely)
        {
            return null;
        }

        var side = below == 0 ? "above its range, so this forecast may run low too"
            : above == 0 ? "below its range, so this forecast may run high too"
            : "outside its range, so this forecast's range may be too narrow";
        return new AnalysisWarning(
            WarningCodes.PoorRecord, $"For {misses} of {record.Count} {kind} forecasts the outcome fell {side}.");
    }
}
