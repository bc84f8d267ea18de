using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Closing;

/// <summary>How an earlier close's undiscounted reserve looks now, for the units that it covered.</summary>
internal sealed record PastReserve(
    DateOnly Through, string Currency, decimal Reserve, decimal PaidSince, decimal StillOwed)
{
    /// <summary>Above zero where the reserve has proved too low.</summary>
    public decimal Shortfall => PaidSince + StillOwed - Reserve;
}

/// <summary>The model's figures for one product and period, before management has had its say.</summary>
internal sealed record ProductClose(RollForward Lines)
{
    /// <summary>Why it has no estimate, if it has none.</summary>
    public string? LeftOut { get; init; }

    /// <summary>Whether its claims are in the books. Once they are, they stay so with or without an estimate.</summary>
    public bool HasLedger { get; init; }

    /// <summary>Since the start of the first close.</summary>
    public decimal PaidToDate { get; init; }

    /// <summary>Of the closing without the unpaid claims, each as likely as the next.</summary>
    public IReadOnlyList<double> Outcomes { get; init; } = [];

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<PastReserve> Past { get; init; } = [];
}

/// <summary>A product's figures in a booked close.</summary>
internal sealed record BookedProduct(DateOnly Through, ProductClose Figures);

/// <summary>All that one product's close is worked out from.</summary>
/// <param name="Warranty">Null where none is stated, or the product is gone.</param>
internal sealed record ProductBooks(
    FleetHistory History, WarrantyTerms? Warranty, AnalysisOptions Options, IReadOnlyList<ClaimOnFile> Claims)
{
    /// <summary>Whether it has left the store since the close before.</summary>
    public bool IsGone { get; init; }

    /// <summary>Its part in the latest booked closes, the oldest first.</summary>
    public IReadOnlyList<BookedProduct> Booked { get; init; } = [];

    /// <summary>Its claims as the close before saw them.</summary>
    public IReadOnlyList<LedgerEntry> BookedClaims { get; init; } = [];
}
