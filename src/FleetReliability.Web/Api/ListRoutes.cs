using FleetReliability.Intake;
using FleetReliability.Intake.Claims;
using FleetReliability.Intake.Values;
using FleetReliability.Store;
using FleetReliability.Store.Access;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Store.Searches;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;
using FleetReliability.Web.Access;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace FleetReliability.Web.Api;

internal sealed record UnitResponse(
    string Serial,
    DateOnly? InService,
    DateOnly? Built,
    DateOnly? Retired,
    int? Quantity,
    long Returns,
    IDictionary<string, string> Attributes)
{
    /// <summary>Its own terms. Null stands for the product's.</summary>
    public string? Warranty { get; init; }

    /// <summary>The last day of its own cover.</summary>
    public DateOnly? WarrantyEnd { get; init; }
}

internal sealed record FailureResponse(
    long Id, int Version, string Serial, DateOnly Failed, DateOnly? Reported, string? Mechanism, int Quantity, double? Usage, double? Cost, string? Claim,
    string? Note, string? Voided)
{
    public string? Status { get; init; }

    public DateOnly? Paid { get; init; }

    /// <summary>Dealer, part and the like.</summary>
    public required IDictionary<string, string> Attributes { get; init; }

    public required IReadOnlyList<ClaimLine> Lines { get; init; }
}

internal sealed record SuspensionResponse(long Id, int Version, string Serial, DateOnly Retired, int? Quantity, double? Usage, string? Reason, string? Voided);

internal sealed record ListedAnalysis(int Id, AnalysisStatus Status, DateOnly AsOf, DateTime RequestedAt, bool Scheduled, string? Error);

/// <summary>The routes that give a page of records.</summary>
internal static class ListRoutes
{
    public static void MapLists(this RouteGroupBuilder api)
    {
        api.MapGet("/products/{name}/units", (string name, [AsParameters] Listing list, string? q, string? state, string? built, string? inService) =>
            list.OfAsync(name, [nameof(q), nameof(state), nameof(built), nameof(inService)], async id =>
                (await (Units(id, q, built, inService) with { State = State(state) }).RunAsync(list.Store, list.Skip, list.Take))
                .Select(Describe)))
            .WithSummary("Units, by serial. q is the start of one, or * and any part. state is working, returned or retired. Months are like 2025-03.");
        api.MapGet("/products/{name}/failures", (string name, [AsParameters] Listing list, string? q, string? mechanism, string? failed, bool voided = false) =>
            list.OfAsync(name, [nameof(q), nameof(mechanism), nameof(failed), nameof(voided)], async id =>
                (await new ReturnSearch(Units(id, q)) { Mechanism = mechanism, Failed = Month(nameof(failed), failed), Voided = voided }
                    .RunAsync(list.Store, list.Skip, list.Take)).Select(Describe)))
            .WithSummary("Returns, the latest first. q is any part of a serial, claim number, status or attribute, and failed is a month.");
        api.MapGet("/products/{name}/suspensions", (string name, [AsParameters] Listing list, string? q, bool voided = false) =>
            list.OfAsync(name, [nameof(q), nameof(voided)], async id =>
                (await Units(id, q).SuspensionsAsync(list.Store, voided, list.Skip, list.Take)).Select(Describe)))
            .WithSummary("Suspensions, in the order in which they were stored.");
        api.MapGet("/products/{name}/analyses", (string name, [AsParameters] Listing list) => list.OfAsync(name, [], async id =>
            {
                var found = await list.Store.AnalysesAsync(id, list.Skip, list.Take + 1);
                return new Found<Analysis>([.. found.Take(list.Take)], list.Skip, found.Count > list.Take)
                    .Select(a => new ListedAnalysis(a.Id, a.Status, a.AsOf, a.RequestedAt, a.Scheduled, a.Error));
            }))
            .WithSummary("Analyses, the newest first.");
        api.MapGet("/audit", ([AsParameters] Listing list, string? q) => list.Checked([nameof(q)]).Store.AuditAsync(q, list.Skip, list.Take))
            .Needs(Role.Admin).WithSummary("Who changed what and when, the newest first.");
    }

    private static UnitSearch Units(int productId, string? text, string? built = null, string? inService = null) =>
        new() { ProductId = productId, Text = text ?? "", Built = Month(nameof(built), built), InService = Month(nameof(inService), inService) };

    private static DateOnly? Month(string name, string? text) =>
        text is null ? null : Phrase.ReadIsoDate($"{text}-01") ?? throw new SettingException(name, text, "Give a month, such as 2025-03.");

    private static UnitState State(string? text) => text is null ? UnitState.Any
        : text.All(char.IsLetter) && Enum.TryParse<UnitState>(text, ignoreCase: true, out var state) ? state
        : throw new SettingException("state", text, "Give working, returned or retired.");

    private static UnitResponse Describe(ListedUnit u) =>
        new(u.Serial, u.InService, u.Built, u.Retired, u.Quantity, u.Returns, Unit.ReadAttributes(u.Attributes))
        {
            Warranty = TermsText.Of(u.OwnTerms.Warranty),
            WarrantyEnd = u.OwnTerms.LastDay,
        };

    private static FailureResponse Describe(ListedReturn row)
    {
        var (f, serial, _, mechanism) = row;
        var lines = f.ReadLines();
        return new(f.Id, f.Version, serial, f.Failed, f.Reported, mechanism, f.Quantity, f.Usage, f.Cost, f.Claim, f.Note, f.Voided)
        {
            Status = lines.Status(),
            Paid = f.Paid,
            Attributes = lines.Attributes(),
            Lines = lines,
        };
    }

    private static SuspensionResponse Describe(ListedSuspension row)
    {
        var (s, serial) = row;
        return new(s.Id, s.Version, serial, s.Date, s.Quantity, s.Usage, s.Reason, s.Voided);
    }

    /// <summary>What every list takes.</summary>
    internal sealed record Listing(
        HttpRequest Request, FleetStore Store, [FromQuery(Name = "skip")] int Skip = 0, [FromQuery(Name = "take")] int Take = Paging.PageSize)
    {
        /// <summary>A mistyped filter would otherwise give the whole list.</summary>
        public Listing Checked(string[] filters) =>
            Request.Query.Keys.Except([.. filters, "skip", "take"], StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } odd
                ? throw new InputException(
                    default, null, $"There is no option {InputProblem.Quote(odd)}. Use {string.Join(", ", [.. filters, "skip", "take"])}.")
                : Skip < 0 ? throw new SettingException("skip", $"{Skip}", "Give zero or more.")
                : Take is < 1 or > Paging.LargestPage ? throw new SettingException("take", $"{Take}", $"Give 1 to {Paging.LargestPage}.")
                : this;

        public async Task<Results<Ok<Found<T>>, ProblemHttpResult>> OfAsync<T>(string name, string[] filters, Func<int, Task<Found<T>>> list) =>
            await Checked(filters).Store.FindProductAsync(Request.ProductName(name)) is { } product
                ? TypedResults.Ok(await list(product.Id))
                : Problems.NoSuchProduct(name);
    }
}
