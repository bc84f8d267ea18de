using FleetReliability.Intake;
using FleetReliability.Reports.Content;
using FleetReliability.Reports.Pdf;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Products;
using FleetReliability.Warranty;

namespace FleetReliability.Jobs;

/// <summary>What reports take from the store as a whole.</summary>
internal static class FleetReports
{
    public static async Task<Letterhead> LetterheadAsync(this FleetStore store)
    {
        var company = await store.CompanyAsync();
        return new(company.Name, company.Logo, company.IsLetterSize);
    }

    /// <exception cref="InputException">No product has been analysed.</exception>
    public static async Task<byte[]> SummaryAsync(this FleetStore store)
    {
        var standings = await store.StandingsAsync();
        string? Listed(string lead, Func<ProductStanding, bool> holds) =>
            standings.Where(holds).ToList() is [_, ..] some ? $"{lead}: {InputProblem.List(some.Select(standing => standing.Product.Name))}." : null;
        string?[] cautions =
        [
            Listed("Left out, having no analysis yet", standing => standing.Result is null),
            Listed("Records or settings have changed since the figures of", standing => standing.IsOutOfDate),
            Listed($"The data are over {DataAge.OldestCurrentDays} days old for", standing =>
                standing.Result?.AsOf.AddDays(DataAge.OldestCurrentDays) < store.Today),
        ];
        var report = standings.Select(standing => standing.Result).OfType<ProductAnalysis>().ToList() is [_, ..] results
            ? FleetSummary.Of(results, store.Today, cautions.OfType<string>()) with { Letterhead = await store.LetterheadAsync() }
            : throw new InputException(default, null, "No product has been analysed yet. Import one, and state its warranty.");
        return await Task.Run(report.ToPdf);
    }
}
