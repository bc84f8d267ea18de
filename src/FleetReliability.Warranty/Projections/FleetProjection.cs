using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Projections;

/// <summary>The projections that are made of a product: of its whole fleet, and of one new unit.</summary>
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
        var horizon = HorizonMonthEnds(riskSet);
        var sales = FutureSales(riskSet, horizon[^1]);
        var cover = FleetCover.Of(riskSet, terms);
        DateOnly?[] lastDays = [horizon[^1], terms.End(riskSet.AsOf), cover.Ends ? cover.LastOwnDay : null];
        var monthEnds = Months.Ends(riskSet.AsOf, lastDays.Max()!.Value).ToList();
        var projection = Of(exposure, draws, terms, monthEnds, socket => socket.Survivors.Concat(sales));
        return projection with { HorizonMonths = horizon.Count };
    }

    /// <summary>One unit that starts on the day after the as-of date, by whole months of service.</summary>
    public static Projection OfNewUnit(FleetExposure exposure, HazardDraws draws, WarrantyTerms terms, int months)
    {
        var start = exposure.RiskSet.AsOf.AddDays(1);
        var timeScale = exposure.RiskSet.TimeScale with { StartAge = 0 };
        var unit = new UnitGroup(start, Retired: null, Count: 1) { TimeScale = timeScale };
        var monthEnds = Enumerable.Range(1, months).Select(month => start.AddMonths(month).AddDays(-1)).ToList();
        return Of(exposure, draws, terms, monthEnds, _ => [unit]) with { TimeScale = timeScale };
    }

    // Each month's sales are spread evenly over its days.
    private static List<UnitGroup> FutureSales(RiskSet riskSet, DateOnly lastDay)
    {
        var monthly = riskSet.Options.FutureSales;
        var sales = new List<UnitGroup>();
        for (var day = riskSet.AsOf.AddDays(1); monthly > 0 && day <= lastDay; day = day.AddDays(1))
        {
            var daily = monthly / day.MonthEnd().Day;
            sales.Add(new UnitGroup(day, Retired: null, daily) { TimeScale = riskSet.TimeScale });
        }

        return sales;
    }

    private static Projection Of(
        FleetExposure exposure,
        HazardDraws draws,
        WarrantyTerms terms,
        List<DateOnly> monthEnds,
        Func<Socket, IEnumerable<UnitGroup>> partsIn)
    {
        var riskSet = exposure.RiskSet;
        var sockets = exposure.Sockets.Select((socket, index) => new SocketSurvivors(
            SurvivorGroup.UnderCover(partsIn(socket.Socket), riskSet, terms),
            FirstMechanism: draws.Mechanisms.Count(mechanism => mechanism.Socket < index),
            MechanismCount: draws.Mechanisms.Count(mechanism => mechanism.Socket == index)));
        var daysAhead = monthEnds.Select(end => (double)riskSet.TimeScale.StepsBetween(riskSet.AsOf, end));
        var groupsAndRates = (long)riskSet.Survivors.Count * exposure.Usage.Classes.Count;

        // One mechanism with no renewals is exact at any step.
        var needsFineSteps = riskSet.Renews || exposure.MechanismCount > 1;
        return new Projection([.. sockets], [.. daysAhead], HorizonMonths: monthEnds.Count)
        {
            TimeScale = riskSet.TimeScale,
            Usage = exposure.Usage,
            HidesEarlyFailures = riskSet.LateStart is { HidesFailures: true },
            Delays = [.. riskSet.ReportingDelay.ClassesFor(groupsAndRates / DelayAllowance)],
            Renews = riskSet.Renews,
            StepsPerMonth = needsFineSteps && monthEnds.Count <= MostFineMonths ? FineStepsPerMonth : 1,
        };
    }
}
