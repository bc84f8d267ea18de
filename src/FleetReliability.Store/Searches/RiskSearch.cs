using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Searches;

/// <param name="Risk">Its chance of failing over the days asked about, or by the end of its warranty if that comes sooner.</param>
internal sealed record UnitAtRisk(string Serial, int? Quantity, UnitOutlook Outlook, double Risk, string Mechanism);

/// <summary>The working units under warranty, with their original parts, that are likeliest to fail soon.</summary>
internal static class RiskSearch
{
    public const int Most = 100;

    public static Task<List<UnitAtRisk>> MostAtRiskAsync(this FleetStore store, int productId, ProductAnalysis analysis, int days) =>
        store.ReadAsync(async db =>
    {
        var (today, byUsage) = (store.Today, analysis.DailyUsage is not null);
        var oldest = analysis.Warranty.Months is { } months ? today.AddMonths(-months).AddDays(-3) : DateOnly.MinValue;
        var covered = db.Units.Where(unit => unit.ProductId == productId && unit.InService >= oldest && unit.InService <= today);
        var working = UnitSearch.Working(covered, today);
        UnitAtRisk? Assess(DateOnly inService, double? rate)
        {
            var outlook = UnitOutlook.Of(analysis, inService, today, days, rate);
            return (outlook.WarrantyEnd is null || outlook.RestOfWarranty?.Mission > days ? outlook.Mission
                : outlook.RestOfWarranty) is MissionReliability chance
                ? new("", null, outlook, 1 - chance.Reliability, chance.ByMechanism.MinBy(part => part.Reliability)!.Name)
                : null;
        }

        // Units with no reading of their own differ only by their date, so the dates are ranked, and only the worst are fetched.
        var found = new List<UnitAtRisk>();
        var dates = await covered.Select(unit => unit.InService!.Value).Distinct().ToListAsync();
        foreach (var (date, risk) in dates.Select(date => (date, Risk: Assess(date, null))).Where(day => day.Risk is not null)
            .OrderByDescending(day => day.Risk!.Risk))
        {
            var units = found.Count >= Most ? [] : await working.Where(unit => unit.InService == date && (!byUsage || unit.Readings.Count == 0))
                .OrderBy(unit => unit.Id).Select(unit => new { unit.Serial, unit.Quantity }).Take(Most).ToListAsync();
            found.AddRange(units.Select(unit => risk! with { Serial = unit.Serial, Quantity = unit.Quantity }));
        }

        var readings = !byUsage ? []
            : await working.SelectMany(unit => unit.Readings, (unit, r) => new { unit.Serial, unit.Quantity, unit.InService, r.Date, r.Usage })
            .ToListAsync();
        found.AddRange(readings.GroupBy(reading => reading.Serial).Select(unit => unit.MaxBy(reading => reading.Date)!)
            .Select(r => Assess(r.InService!.Value, r.Usage / (r.Date.DayNumber - r.InService.Value.DayNumber + 1)) is { } risk
                ? risk with { Serial = r.Serial, Quantity = r.Quantity }
                : null).OfType<UnitAtRisk>());
        return found.OrderByDescending(unit => unit.Risk).Take(Most).ToList();
    });
}
