using FleetReliability.Intake;
using FleetReliability.Reports.Content;
using FleetReliability.Reports.Pdf;
using FleetReliability.Store;
using FleetReliability.Store.Closes;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Closing;

namespace FleetReliability.Jobs.Closes;

/// <summary>A close as a page, a script or a document shows it.</summary>
/// <param name="Statement">Null until it is a draft.</param>
/// <param name="Stale">Why a draft can no longer be booked.</param>
internal sealed record CloseView(Close Close, CloseStatement? Statement, IReadOnlyList<string> Stale)
{
    public string Standing => Close.Status switch
    {
        CloseStatus.Queued or CloseStatus.Running => "Being prepared",
        CloseStatus.Draft when Stale is [_, ..] => "Stale draft",
        var status => $"{status}",
    };

    /// <summary>Which close it is, and who has done what to it.</summary>
    public string Identity =>
        $"Close {Close.Id}, {Close.From.Iso()} to {Close.Through.Iso()}. Requested by {Close.RequestedBy} on {Time(Close.RequestedAt)}"
        + (Close.ProgramVersion is { } version ? $", and prepared by FleetReliability {version}. " : ". ")
        + (Close.BookedAt is { } at ? $"Booked by {Close.BookedBy} on {Time(at)}." : "It is not booked.")
        + (Close.ReopenedAt is { } again ? $" Reopened by {Close.ReopenedBy} on {Time(again)}: {Close.ReopenReason}" : "");

    public string FileName(string extension) => $"close-{Close.Through.Iso()}-{Close.Id}{(Close.BookedAt is null ? "-draft" : "")}.{extension}";

    /// <exception cref="InputException">It has no figures.</exception>
    public CloseMemo Memo() => new(Close.Period(), Figures(), Standing, Identity) { Stale = Stale };

    /// <summary>That of a booked close is the one that was made at the booking.</summary>
    /// <exception cref="InputException">It has no figures.</exception>
    public async Task<byte[]> PdfAsync(FleetStore store) =>
        (await store.FindRecordAsync(Close.Id))?.Memo ?? await Task.Run((Memo().Whole() with { Letterhead = await store.LetterheadAsync() }).ToPdf);

    /// <inheritdoc cref="PdfAsync"/>
    public async Task<byte[]> WorkbookAsync(FleetStore store, CancellationToken cancel = default) => (await store.FindRecordAsync(Close.Id))?.Workbook
        ?? await new CloseWorkbook(string.Join(' ', Stale.Prepend(Identity)), Figures(), await store.LedgerAsync(Close.Id)).WriteAsync(cancel);

    private static string Time(DateTime utc) => $"{utc:yyyy-MM-dd HH:mm} UTC";

    private CloseStatement Figures() => Statement ?? throw CloseArchive.Conflict(Close.Error ?? $"Close {Close.Id} is still being prepared. Wait for its draft.");
}
