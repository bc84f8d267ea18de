using System.Collections.Immutable;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Projections;

/// <summary>
/// The projections that are made of a product: of its whole fleet, of some parts, and of one new unit.
/// </summary>
internal static class FleetProjection
{
    private const int FineStepsPerMonth = 4;
    private const int MostFineMonths = 150;

    // A projection affords this many times as many pairs of a delay and a group as a life table does.
    private const int DelayAllowance = 4;

    /// <summary>The last day of each month of the horizon.</summary>
    public static List<DateOnly> HorizonMonthEnds(RiskSet riskSet) =>
        [.. Months.Ends(riskSet.AsOf, riskSet.AsOf.AddMonths(riskSet.Options.HorizonMonths).MonthEnd())];

    /// <summary>The fleet and its future sales, until all cover has ended.</summary>
    /// <param name="terms">The product's, or others in their place. Units with terms of their own keep those.</param>
    public static Projection Of(FleetExposure exposure, HazardDraws draws, WarrantyTerms terms)
    {
        var riskSet = exposure.RiskSet;
        var strata = draws.Strata ?? FleetStrata.Of(riskSet);
        var horizon = HorizonMonthEnds(riskSet);
        var sales = FutureSales.Until(horizon[^1], strata, keepsTerms: terms == riskSet.Warranty);
        var cover = FleetCover.Of(riskSet, terms);
        DateOnly?[] lastDays = [horizon[^1], terms.End(riskSet.AsOf), cover.Ends ? cover.LastOwnDay : null];
        var monthEnds = Months.Ends(riskSet.AsOf, lastDays.Max()!.Value).ToList();
        SocketSurvivors Survivors(Socket socket, SocketSurvivors empty) => empty with
        {
            Groups =
                SurvivorGroup.UnderCover(socket.Survivors.Concat(sales.Select(sale => sale.Units)), riskSet, terms),
            ByStratum =
                draws.DivideUnits ? UnderCover(PartsIn(socket, strata.Parts).Concat(sales), riskSet, terms) : null,
        };

        return Of(exposure, draws, monthEnds, Survivors) with { HorizonMonths = horizon.Count };
    }

    /// <summary>The same question for the units in service of some parts alone, with no months apart.</summary>
    /// <param name="whole">That of the fleet, under its own terms.</param>
    public static Projection OfParts(Projection whole, FleetExposure exposure, IReadOnlyList<FleetPart> parts)
    {
        var riskSet = exposure.RiskSet;
        SocketSurvivors Survivors(SocketExposure socket, SocketSurvivors ofFleet)
        {
            var inService = PartsIn(socket.Socket, parts).Where(each => each.Units.Start <= riskSet.AsOf);
            return ofFleet with { Groups = UnderCover(inService, riskSet, riskSet.Warranty), ByStratum = null };
        }

        return whole.Rough() with { Sockets = [.. exposure.Sockets.Zip(whole.Sockets, Survivors)], HorizonMonths = 0 };
    }

    /// <summary>
    /// One unit of the latest design that starts on the day after the as-of date, by months of service.
    /// </summary>
    /// <param name="keepsTerms">Whether it has the latest builds' mix of own terms, and not just these.</param>
    public static Projection OfNewUnit(
        FleetExposure exposure, HazardDraws draws, WarrantyTerms terms, int months, bool keepsTerms = false)
    {
        var riskSet = exposure.RiskSet;
        var start = riskSet.AsOf.AddDays(1);
        var timeScale = riskSet.TimeScale with { StartAge = 0 };
        var unit = new UnitGroup(start, Retired: null, Count: 1) { TimeScale = timeScale };
        var kinds = draws.Strata is { } strata && (keepsTerms || draws.DivideUnits)
            ? FutureSales.Divide(unit, strata.Periods.OfNewUnit(start), strata, keepsTerms)
            : [new StratumUnits(default, unit)];
        var groups = UnderCover(kinds, riskSet, terms);
        var monthEnds = Enumerable.Range(1, months).Select(month => start.AddMonths(month).AddDays(-1)).ToList();
        var projection = Of(exposure, draws, monthEnds, (_, empty) => empty with { Groups = groups });
        return projection with { TimeScale = timeScale };
    }

    private static IEnumerable<StratumUnits> PartsIn(Socket socket, IEnumerable<FleetPart> parts) =>
        parts.SelectMany(
            part => Socket.Of(part.RiskSet, socket.Mechanism).Survivors,
            (part, units) => new StratumUnits(part.Stratum, units));

    // The groups of one stratum stand together.
    private static ImmutableArray<SurvivorGroup> UnderCover(
        IEnumerable<StratumUnits> units, RiskSet riskSet, WarrantyTerms terms) =>
    [
        .. units.GroupBy(each => each.Stratum, each => each.Units).SelectMany(
            stratum => SurvivorGroup.UnderCover(stratum, riskSet, terms),
            (stratum, group) => group with { Stratum = stratum.Key }),
    ];

    private static Projection Of(
        FleetExposure exposure,
        HazardDraws draws,
        List<DateOnly> monthEnds,
        Func<Socket, SocketSurvivors, SocketSurvivors> fill)
    {
        var riskSet = exposure.RiskSet;
        SocketSurvivors Empty(int socket) => new(
            Groups: [],
            FirstMechanism: draws.Mechanisms.Count(mechanism => mechanism.Socket < socket),
            MechanismCount: draws.Mechanisms.Count(mechanism => mechanism.Socket == socket));
        var sockets = exposure.Sockets.Select((socket, index) => fill(socket.Socket, Empty(index)));
        var daysAhead = monthEnds.Select(end => (double)riskSet.TimeScale.StepsBetween(riskSet.AsOf, end));
        var groupsAndRates = (long)riskSet.Survivors.Count * exposure.Usage.Classes.Count;

        // One mechanism with no renewals is exact at any step.
        var needsFineSteps = riskSet.Renews || exposure.MechanismCount > 1;
        return new Projection([.. sockets], [.. daysAhead], HorizonMonths: monthEnds.Count)
        {
            TimeScale = riskSet.TimeScale,
            Seasons = [SeasonOfUnreported(riskSet), .. monthEnds.Select(end => end.AddDays(-15).Month - 1)],
            Usage = exposure.Usage,
            HidesEarlyFailures = riskSet.LateStart is { HidesFailures: true },
            Delays = [.. riskSet.ReportingDelay.ClassesFor(groupsAndRates / DelayAllowance)],
            Renews = riskSet.Renews,
            StepsPerMonth = needsFineSteps && monthEnds.Count <= MostFineMonths ? FineStepsPerMonth : 1,
        };
    }

    // A failure that is still unreported happened E[d²] / 2E[d] days ago on average, where d is the delay.
    private static int SeasonOfUnreported(RiskSet riskSet)
    {
        var delay = riskSet.ReportingDelay;
        var daysAgo = delay.Mean > 0 ? delay.Lags.Sum(lag => lag.Weight * lag.Value * lag.Value) / (2 * delay.Mean) : 0;
        return riskSet.AsOf.AddDays(-(int)daysAgo).Month - 1;
    }
}
