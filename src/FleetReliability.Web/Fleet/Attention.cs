using FleetReliability.Jobs;
using FleetReliability.Store.Analyses;
using FleetReliability.Warranty;

namespace FleetReliability.Web.Fleet;

/// <summary>A reason to look at a product.</summary>
/// <param name="Weight">From 3 for the most pressing. Below 1 it needs no action.</param>
internal sealed record Attention(int Weight, string Text, string Page = "")
{
    public string Style => Weight switch { 3 => "bad", 0 => "busy", _ => "caution" };

    public static List<Attention> Of(ProductStanding standing, DateOnly today)
    {
        var (result, isIdle) = (standing.Result, !standing.IsBusy && standing.Failure is null && standing.Product.Warranty is not null);
        Attention?[] reasons =
        [
            standing.Failure is not null && !standing.IsBusy ? new(3, "Analysis failed") : null,
            standing.Undelivered > 0 ? new(3, "Delivery failed", "/analyses") : null,
            result?.Alerts.Count > 0 ? new(3, Phrase.Counted(result.Alerts.Count, "alert"), "/cohorts") : null,
            result?.Warnings.Any(warning => warning.Code == WarningCodes.DoubtfulValue) == true ? new(3, "Doubtful value", "/health") : null,
            standing.Product.Warranty is null ? new(2, "State its warranty", "/settings") : null,
            result?.Warnings.Any(warning => warning.Code == WarningCodes.PoorRecord) == true ? new(2, "Poor record", "/record") : null,
            result?.AsOf.AddDays(DataAge.OldestCurrentDays) < today ? new(1, "Old data") : null,
            isIdle && (standing.IsOutOfDate || result is null) ? new(1, result is null ? "Not analysed" : "Out of date") : null,
            standing.IsBusy ? new(0, "Analysing") : null,
        ];
        return [.. reasons.OfType<Attention>()];
    }
}
