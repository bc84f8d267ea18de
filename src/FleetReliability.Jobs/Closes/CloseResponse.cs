using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Closing;

namespace FleetReliability.Jobs.Closes;

/// <summary>A close as the API and <c>fleetrel close --json</c> give it.</summary>
internal sealed class CloseResponse(CloseView view)
{
    public int Id => view.Close.Id;

    public CloseStatus Status => view.Close.Status;

    public DateOnly From => view.Close.From;

    public DateOnly Through => view.Close.Through;

    /// <summary>To be sent with the booking, which is then refused if the adjustments have changed.</summary>
    public int Version => view.Close.Version;

    /// <summary>Why a draft can no longer be booked.</summary>
    public IReadOnlyList<string> Stale => view.Stale;

    public string? Error => view.Close.Error;

    public DateTime RequestedAt => view.Close.RequestedAt;

    public string RequestedBy => view.Close.RequestedBy;

    public DateTime? BookedAt => view.Close.BookedAt;

    public string? BookedBy => view.Close.BookedBy;

    public DateTime? ReopenedAt => view.Close.ReopenedAt;

    public string? ReopenedBy => view.Close.ReopenedBy;

    public string? ReopenReason => view.Close.ReopenReason;

    public IReadOnlyList<RollForward> Products => view.Statement?.Products ?? [];

    /// <summary>Null unless all the products are in one currency.</summary>
    public RollForward? Total => Totals is [var only] ? only : null;

    /// <summary>One for each currency.</summary>
    public IReadOnlyList<RollForward> Totals => view.Statement?.Totals ?? [];

    public IReadOnlyList<LeftOutProduct> LeftOut => view.Statement?.LeftOut ?? [];

    public IReadOnlyList<ManagementAdjustment> Management => view.Statement?.Management ?? [];

    public IReadOnlyList<PastReserve> Past => view.Statement?.Past ?? [];
}
