using FleetReliability.Store;
using FleetReliability.Store.Searches;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;

namespace FleetReliability.Jobs;

/// <param name="Risk">Its chance of failing over the days asked about, or until its warranty ends if sooner.</param>
/// <param name="Mechanism">The likeliest cause.</param>
internal sealed record UnitAtRisk(string Serial, int? Quantity, UnitOutlook Outlook, double Risk, string Mechanism);

/// <summary>The working units under warranty, with their original parts, that are likeliest to fail soon.</summary>
internal sealed class RiskRanking(ProductAnalysis analysis, DateOnly today, int days)
{
    public const int Most = 100;

    // Months differ in length, so counting back a warranty from today may miss the last few days of a month.
    private const int MonthEndDays = 3;

    private readonly UnitOutlooks outlooks = new(analysis);

    private bool AgesByUsage => analysis.DailyUsage is not null;

    private DateOnly EarliestCovered =>
        analysis.Warranty.Months is { } months ? today.AddMonths(-months).AddDays(-MonthEndDays) : DateOnly.MinValue;

    /// <summary>The worst first.</summary>
    public Task<List<UnitAtRisk>> RunAsync(FleetStore store, int productId) => store.ReadAsync(async db =>
    {
        var units = new WorkingUnits(db, productId, EarliestCovered, today)
        {
            BuildDatesMatter = outlooks.DependOnBuildDate,
            AttributesMatter = outlooks.DependOnAttributes,
        };
        var traits = await units.TraitsAsync();
        var found = await WorstByKindAsync(units, traits);
        if (AgesByUsage)
        {
            found.AddRange(ByOwnUsage(await units.LatestReadingsAsync(), traits));
        }

        return found.OrderByDescending(unit => unit.Risk).Take(Most).ToList();
    });

    // Units with no reading come in kinds that are alike, so the kinds are ranked, and only the worst are fetched.
    private async Task<List<UnitAtRisk>> WorstByKindAsync(WorkingUnits units, Dictionary<long, UnitTrait[]> traits)
    {
        var prospects = (await units.StartsAsync())
            .Select(start => Assess(start, traits, dailyUsage: null))
            .OfType<Prospect>()
            .OrderByDescending(prospect => prospect.Risk);
        var found = new List<UnitAtRisk>();
        foreach (var prospect in prospects.TakeWhile(_ => found.Count < Most))
        {
            var alike = await units.StartedOnAsync(prospect.Start, onlyUnread: AgesByUsage, Most);
            found.AddRange(alike.Select(prospect.For));
        }

        return found;
    }

    private IEnumerable<UnitAtRisk> ByOwnUsage(IEnumerable<UnitReading> readings, Dictionary<long, UnitTrait[]> traits)
    {
        foreach (var reading in readings)
        {
            var daysInService = reading.Date.DayNumber - reading.Unit.Start.InService.DayNumber + 1;
            if (Assess(reading.Unit.Start, traits, reading.Usage / daysInService) is { } prospect)
            {
                yield return prospect.For(reading.Unit);
            }
        }
    }

    /// <summary>Null where the warranty has ended.</summary>
    private Prospect? Assess(UnitStart start, Dictionary<long, UnitTrait[]> traits, double? dailyUsage)
    {
        var unit = new UnitInService(start.InService)
        {
            Built = start.Built,
            Attributes = start.Attributes is { } hash ? traits[hash] : [],
            OwnTerms = start.OwnTerms,
            DailyUsage = dailyUsage,
        };
        var outlook = outlooks.Of(unit, today, days);
        var isCoveredThroughout = outlook.WarrantyEnd is null || outlook.RestOfWarranty?.Mission > days;
        if ((isCoveredThroughout ? outlook.Mission : outlook.RestOfWarranty) is not { } lasting)
        {
            return null;
        }

        var likeliest = lasting.ByMechanism.MinBy(mechanism => mechanism.Reliability)!;
        return new Prospect(start, outlook, 1 - lasting.Reliability, likeliest.Name);
    }

    /// <summary>What units of one kind and one rate of use have in common.</summary>
    private sealed record Prospect(UnitStart Start, UnitOutlook Outlook, double Risk, string Mechanism)
    {
        public UnitAtRisk For(WorkingUnit unit) => new(unit.Serial, unit.Quantity, Outlook, Risk, Mechanism);
    }
}
