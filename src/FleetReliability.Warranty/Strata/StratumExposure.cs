using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Strata;

/// <summary>A failure, with what the hazard model needs of it beyond its age and month.</summary>
internal readonly record struct PlacedFailure(string Mechanism, int Quantity, bool IsNearExpiry);

/// <summary>One socket's time at risk and failures within one stratum.</summary>
/// <param name="NearExpiry">
/// The part of <paramref name="All"/> that lies in the last days of cover, if any does.
/// </param>
internal sealed record StratumExposure(
    Stratum Stratum, CalendarExposure All, CalendarExposure? NearExpiry, IReadOnlyList<PlacedFailure> Failures)
{
    /// <param name="whole">That of the whole fleet.</param>
    public static StratumExposure Of(
        FleetPart part, SocketExposure whole, UsageRates usage, CancellationToken cancellation)
    {
        var riskSet = part.RiskSet;
        var socket = whole.Socket.Within(riskSet);
        var own = SocketExposure.Of(socket, riskSet, usage, whole.Life, cancellation);
        double RushStart(UnitGroup parts) => riskSet.TimeScale.ExpiryStart(parts.WarrantyEndAge(riskSet.Warranty));
        PlacedFailure Placed(FailedPart failed) => new(
            failed.Failure.Mechanism,
            failed.Failure.Quantity,
            IsNearExpiry: failed.Failure.UnderWarranty && failed.Failure.Day + 1 > RushStart(failed.Part));

        TimeAtRisk TimeOf(FailedPart failed) => new(
            failed.Part,
            FromUnitAge: riskSet.EntryAge(failed.Part),
            UntilUnitAge: failed.Failure.Day + 0.5,
            usage.AgeingRate(failed.Part.DailyUsage ?? usage.Mean),
            failed.Part.Count);

        CalendarExposure.Builder? nearExpiry = null;
        foreach (var time in own.SurvivorTime.Concat(socket.FailedParts.Select(TimeOf)))
        {
            var from = Math.Max(time.FromUnitAge, RushStart(time.Parts));
            var until = Math.Min(time.UntilUnitAge, time.Parts.WarrantyEndAge(riskSet.Warranty));
            if (until > from)
            {
                nearExpiry ??= new CalendarExposure.Builder(riskSet, riskSet.ReportingDelay);
                nearExpiry.Add(time with { FromUnitAge = from, UntilUnitAge = until });
            }
        }

        return new StratumExposure(
            part.Stratum, own.Calendar, nearExpiry?.Build(edgeOffset: null), [.. socket.FailedParts.Select(Placed)]);
    }
}
