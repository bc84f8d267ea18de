using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>A forecast from a past date, made by the same stages with only what was known then.</summary>
/// <param name="MonthEnds">Of the months of its horizon that have since begun.</param>
internal sealed record Replay(DateOnly CutOff, IReadOnlyList<DateOnly> MonthEnds, Outcomes Outcomes)
{
    private const int MonthsApart = 3;

    /// <summary>Null for a cut-off with no failure or predecessor to go on, which has no forecast.</summary>
    public static Replay? Of(FleetHistory history, RiskSet now, int quartersBack, CancellationToken cancellation)
    {
        var sameDay = now.AsOf.AddMonths(-quartersBack * Math.Max(MonthsApart, now.TimeScale.StepsPerCell));
        var cutOff = now.AsOf == now.AsOf.MonthEnd() ? sameDay.MonthEnd() : sameDay;
        var canInherit = history.Predecessor is not null && now.FirstStart <= cutOff;
        if (cutOff < now.LateStart?.Date || !(canInherit || history.Failures.Any(failure => failure.Known <= cutOff)))
        {
            return null;
        }

        // Only the units then in service are scored.
        var options = now.Options with { FutureSales = 0 };
        var riskSet = RiskSet.Of(history, cutOff, now.Warranty, options, null, cancellation);
        var exposure = FleetExposure.Of(riskSet, cancellation: cancellation);
        var model = HazardModel.Fit(exposure, cancellation: cancellation);
        var draws = HazardDraws.Of(model, cancellation: cancellation);
        if (!draws.HasEstimate)
        {
            return null;
        }

        // A chart's returns are known only for its whole periods.
        var begun = FleetProjection.HorizonMonthEnds(riskSet).FindAll(end => end.MonthStart() <= now.AsOf);
        begun = begun[..(begun.Count - (begun.Count % now.TimeScale.StepsPerCell))];
        if (begun is [])
        {
            return null;
        }

        var projection = FleetProjection.Of(exposure, draws, now.Warranty) with { LastMonthRead = begun.Count };
        var claims = ExpectedClaims.Of(projection, draws, cancellation: cancellation);
        return new Replay(riskSet.AsOf, begun, Outcomes.Simulate(claims, prices: null, cancellation: cancellation));
    }
}
