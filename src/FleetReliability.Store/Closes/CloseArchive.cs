using System.IO.Compression;
using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Closing;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Closes;

/// <summary>A product as a draft found it.</summary>
/// <param name="Digest">Of its settings, and of its records up to the end of the period.</param>
internal sealed record CloseInput(int ProductId, string Name, long Revision, string Digest);

/// <summary>Takes a close from its request to its draft, and reads closes. A job may run twice, so each step checks the state before it.</summary>
internal static class CloseArchive
{
    public static ConflictException Conflict(string message, string? field = null) => new([new InputProblem(default, field, message)]);

    public static Task<Close?> FindCloseAsync(this FleetStore store, int id) =>
        store.ReadAsync(db => db.Closes.SingleOrDefaultAsync(close => close.Id == id));

    /// <summary>The newest first.</summary>
    public static Task<List<Close>> ClosesAsync(this FleetStore store) =>
        store.ReadAsync(db => db.Closes.OrderByDescending(close => close.Id).ToListAsync());

    public static Task<Close?> LastBookedAsync(this FleetDb db) =>
        db.Closes.Where(close => close.Status == CloseStatus.Booked).OrderBy(close => close.Through).LastOrDefaultAsync();

    public static Task<List<int>> UnfinishedClosesAsync(this FleetStore store) => store.ReadAsync(db => db.Closes
        .Where(close => close.Status == CloseStatus.Queued || close.Status == CloseStatus.Running)
        .OrderBy(close => close.Id).Select(close => close.Id).ToListAsync());

    /// <summary>Marks it as running. Null if it is gone, or needs no job.</summary>
    public static Task<Close?> StartCloseAsync(this FleetStore store, int id) => store.WriteAsync(async db =>
    {
        if (await db.Closes.FindAsync(id) is not { Status: CloseStatus.Queued or CloseStatus.Running } close)
        {
            return null;
        }

        close.Status = CloseStatus.Running;
        close.Starts++;
        return close;
    });

    /// <param name="claims">By the products' keys.</param>
    public static Task StoreDraftAsync(
        this FleetStore store, int id, List<ProductClose> figures, List<CloseInput> inputs, Dictionary<string, IReadOnlyList<LedgerEntry>> claims)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            JsonSerializer.Serialize(gzip, claims, AnalysisJson.Options);
        }

        var result = new CloseResult { CloseId = id, Figures = Write(figures), Inputs = Write(inputs), Claims = packed.ToArray() };
        return store.WriteAsync(async db =>
            await db.FinishAsync(await db.Closes.FindAsync(id), error: null, store.UtcNow) ? db.CloseResults.Add(result) : null);
    }

    public static Task FailCloseAsync(this FleetStore store, int id, string reason) =>
        store.WriteAsync(async db => await db.FinishAsync(await db.Closes.FindAsync(id), reason, store.UtcNow));

    /// <summary>The mails of a scheduled close are stored with its end, so that each is made once. False if it had ended.</summary>
    public static async Task<bool> FinishAsync(this FleetDb db, Close? close, string? error, DateTime now)
    {
        if (close is not { Status: CloseStatus.Queued or CloseStatus.Running })
        {
            return false;
        }

        close.Status = error is null ? CloseStatus.Draft : CloseStatus.Failed;
        close.Error = error;
        close.ProgramVersion = AnalysisArchive.ProgramVersion;
        var recipients = close.Scheduled ? (await db.Companies.SingleOrDefaultAsync())?.CloseSettings().Addresses : null;
        db.CloseMails.AddRange((recipients ?? []).Select(address => new CloseMail { CloseId = close.Id, Recipient = address, DueAt = now }));
        return true;
    }

    /// <summary>Null until it is a draft. A booked one is read as it was stored.</summary>
    public static async Task<CloseStatement?> StatementAsync(this FleetDb db, Close close)
    {
        if (await db.CloseRecords.Where(record => record.CloseId == close.Id).Select(record => record.Statement).SingleOrDefaultAsync() is { } booked
            && close.BookedAt is not null)
        {
            return Read<CloseStatement>(booked);
        }

        var previous = await db.Closes.SingleOrDefaultAsync(other => other.Id == close.PreviousId);
        return close.Status == CloseStatus.Draft && await db.FiguresAsync(close.Id) is { } figures
            ? CloseStatement.Of(figures, close.ReadAdjustments(), previous?.ReadAdjustments() ?? [])
            : null;
    }

    /// <summary>Null until it is a draft.</summary>
    public static async Task<List<ProductClose>?> FiguresAsync(this FleetDb db, int id) =>
        await db.CloseResults.Where(result => result.CloseId == id).Select(result => result.Figures).SingleOrDefaultAsync() is { } json
            ? Read<List<ProductClose>>(json)
            : null;

    /// <summary>Empty until it is a draft.</summary>
    public static async Task<List<CloseInput>> InputsAsync(this FleetDb db, int id) =>
        Read<List<CloseInput>>(await db.CloseResults.Where(result => result.CloseId == id).Select(result => result.Inputs).SingleOrDefaultAsync() ?? "[]");

    /// <summary>By the products' keys. Empty until it is a draft.</summary>
    public static async Task<Dictionary<string, IReadOnlyList<LedgerEntry>>> LedgerAsync(this FleetStore store, int? id)
    {
        if (await store.ReadAsync(db => db.CloseResults.Where(result => result.CloseId == id).Select(result => result.Claims).SingleOrDefaultAsync())
            is not { } packed)
        {
            return [];
        }

        await using var gzip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        return (await JsonSerializer.DeserializeAsync<Dictionary<string, IReadOnlyList<LedgerEntry>>>(gzip, AnalysisJson.Options))!;
    }

    /// <summary>Null unless it has been booked.</summary>
    public static Task<CloseRecord?> FindRecordAsync(this FleetStore store, int id) =>
        store.ReadAsync(db => db.CloseRecords.SingleOrDefaultAsync(record => record.CloseId == id));

    public static Task<List<CloseMail>> CloseMailsAsync(this FleetStore store, int id) =>
        store.ReadAsync(db => db.CloseMails.Where(mail => mail.CloseId == id).OrderBy(mail => mail.Id).ToListAsync());

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, AnalysisJson.Options);

    private static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, AnalysisJson.Options)!;
}
