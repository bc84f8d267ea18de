using FleetReliability.Intake;
using FleetReliability.Intake.Writing;
using FleetReliability.Jobs;
using FleetReliability.Jobs.Closes;
using FleetReliability.Store;
using FleetReliability.Store.Closes;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Warranty.Closing;
using FleetReliability.Web.Access;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.Web.Api;

internal sealed record AcceptedClose(int Id);

/// <summary>The routes for closing a period.</summary>
internal static class CloseRoutes
{
    private const string Version = "version";

    private static readonly string[] PeriodFields = [CloseRequests.Through, CloseRequests.From];

    public static string PathOf(int id) => $"/api/v1/closes/{id}";

    public static void MapCloses(this RouteGroupBuilder api)
    {
        api.MapGet("/closes", ListAsync).WithSummary("Every close, the newest first.");
        api.MapPost("/closes", RequestAsync).TakesFields("Queues the draft of a close.", PeriodFields).MayConflict();
        api.MapGet("/closes/{id:int}", (int id, FleetStore store) => WithAsync(id, store, view => Task.FromResult(TypedResults.Ok(new CloseResponse(view)))))
            .WithSummary("A close's status and, once it is a draft, its roll-forward.");
        api.MapDelete("/closes/{id:int}", DiscardAsync).WithSummary("Discards a close that was never booked.").MayConflict();
        api.MapPost("/closes/{id:int}/book", BookAsync).TakesFields("Books a draft that is not stale.", [Version]).MayConflict();
        api.MapPost("/closes/{id:int}/reopen", ReopenAsync)
            .TakesFields("Sets the latest booked close aside, and queues a new draft of its period.", [Booking.Reason]).MayConflict().Needs(Role.Admin);
        api.MapPost("/closes/{id:int}/adjustments", AdjustAsync).TakesFields("Adds management's own amount to a draft.", Adjustments.Fields).MayConflict();
        api.MapDelete("/closes/{id:int}/adjustments/{number:int}", RemoveAdjustmentAsync).WithSummary("Takes one out of a draft.").MayConflict();
        api.MapGet("/closes/{id:int}/report.pdf", MemoAsync).Produces<Stream>(contentType: "application/pdf").WithSummary("The memo on a close.");
        api.MapGet("/closes/{id:int}/workbook.xlsx", WorkbookAsync).Produces<Stream>(contentType: FileFormat.Xlsx.MediaType())
            .WithSummary("The roll-forward in formulas, with the claims and a chain ladder.");
        api.MapGet("/closes/schedule", async (FleetStore store) => (await store.CompanyAsync()).CloseTexts())
            .WithSummary("When a draft is prepared, and who gets it.");
        api.MapPut("/closes/schedule", ScheduleAsync).TakesFields("Changes that.", CompanySettings.CloseFields).Needs(Role.Admin);
    }

    private static RouteHandlerBuilder MayConflict(this RouteHandlerBuilder route) => route.ProducesProblem(StatusCodes.Status409Conflict);

    private static async Task<Results<T, ProblemHttpResult>> WithAsync<T>(int id, FleetStore store, Func<CloseView, Task<T>> answer)
        where T : IResult =>
        await store.ViewCloseAsync(id) is { } view ? await answer(view) : Problems.NotFound($"There is no close {id}. GET /api/v1/closes lists them.");

    private static Accepted<AcceptedClose> Accepted(int id) => TypedResults.Accepted(PathOf(id), new AcceptedClose(id));

    private static async Task<List<CloseResponse>> ListAsync(FleetStore store)
    {
        var closes = new List<CloseResponse>();
        foreach (var close in await store.ClosesAsync())
        {
            closes.Add(new CloseResponse(await store.ViewAsync(close)));
        }

        return closes;
    }

    private static async Task<Accepted<AcceptedClose>> RequestAsync(HttpRequest request, AnalysisQueue queue)
    {
        var fields = await request.FieldsAsync(PeriodFields);
        DateOnly? Date(string field) => CloseRequests.ReadDate(field, fields.GetValueOrDefault(field));

        return Accepted(await queue.RequestCloseAsync(Date(CloseRequests.Through), Date(CloseRequests.From)));
    }

    private static Task<Results<NoContent, ProblemHttpResult>> DiscardAsync(int id, FleetStore store) => WithAsync(id, store, async _ =>
    {
        await store.DiscardCloseAsync(id);
        return TypedResults.NoContent();
    });

    private static Task<Results<Ok<CloseResponse>, ProblemHttpResult>> BookAsync(int id, HttpRequest request, FleetStore store) =>
        WithAsync(id, store, async _ =>
        {
            int? version = (await request.FieldsAsync([Version])).GetValueOrDefault(Version) is not { } text ? null
                : int.TryParse(text, out var seen) ? seen
                : throw new InputException(default, Version, "Give the version that GET gave, or none.");
            await store.BookCloseAsync(id, version);
            return TypedResults.Ok(new CloseResponse((await store.ViewCloseAsync(id))!));
        });

    private static Task<Results<Accepted<AcceptedClose>, ProblemHttpResult>> ReopenAsync(int id, HttpRequest request, FleetStore store, AnalysisQueue queue) =>
        WithAsync(id, store, async _ =>
            Accepted(await queue.ReopenCloseAsync(id, (await request.FieldsAsync([Booking.Reason])).GetValueOrDefault(Booking.Reason))));

    private static Task<Results<Created<ManagementAdjustment>, ProblemHttpResult>> AdjustAsync(int id, HttpRequest request, FleetStore store) =>
        WithAsync(id, store, async _ => TypedResults.Created(PathOf(id), await store.AddAdjustmentAsync(id, await request.FieldsAsync(Adjustments.Fields))));

    private static Task<Results<NoContent, ProblemHttpResult>> RemoveAdjustmentAsync(int id, int number, FleetStore store) => WithAsync(id, store, async _ =>
    {
        await store.RemoveAdjustmentAsync(id, number);
        return TypedResults.NoContent();
    });

    private static Task<Results<FileContentHttpResult, ProblemHttpResult>> MemoAsync(int id, FleetStore store, HttpResponse response) =>
        WithAsync(id, store, async view => AnalysisRoutes.Pdf(response, view.FileName("pdf"), await view.PdfAsync(store)));

    private static Task<Results<FileContentHttpResult, ProblemHttpResult>> WorkbookAsync(int id, FleetStore store, CancellationToken cancel) =>
        WithAsync(id, store, async view => TypedResults.File(await view.WorkbookAsync(store, cancel), FileFormat.Xlsx.MediaType(), view.FileName("xlsx")));

    private static async Task<Dictionary<string, string?>> ScheduleAsync(HttpRequest request, Schedules schedules) =>
        (await schedules.SaveCloseScheduleAsync(await request.FieldsAsync(CompanySettings.CloseFields))).CloseTexts();
}
