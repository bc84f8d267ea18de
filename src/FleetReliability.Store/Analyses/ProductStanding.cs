using FleetReliability.Store.Entities;
using FleetReliability.Warranty;

namespace FleetReliability.Store.Analyses;

/// <summary>A product as a dashboard shows it.</summary>
/// <param name="Current">Its newest finished analysis. One that looks back to an earlier date serves only where there is no other.</param>
/// <param name="Newest">Its newest request, in any state.</param>
/// <param name="Undelivered">The copies of its latest delivered report that have failed so far.</param>
internal sealed record ProductStanding(Product Product, Analysis? Current, ProductAnalysis? Result, Analysis? Newest, bool IsBusy, int Undelivered)
{
    /// <summary>Records or settings have changed since the current analysis was requested.</summary>
    public bool IsOutOfDate => Current is not null && Current.Revision != Product.Revision;

    /// <summary>Why the newest request failed, if it did.</summary>
    public string? Failure => Newest?.Error;
}
