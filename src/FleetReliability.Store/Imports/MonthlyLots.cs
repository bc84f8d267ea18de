using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Values;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Imports;

/// <summary>
/// Keeps a month's total as it was sold. Its lot holds the units that have no record of their own, so it shrinks as claims name them,
/// whether they come with the sales, before them or after them.
/// </summary>
internal sealed class MonthlyLots
{
    private readonly FleetDb db;
    private readonly List<StoredLot> stored;
    private readonly Dictionary<(int Product, DateOnly Month), Sales> months = [];
    private readonly Dictionary<(int Product, DateOnly Month), Place> lastNamed = [];

    private MonthlyLots(FleetDb db, List<StoredLot> stored) => (this.db, this.stored) = (db, stored);

    public IReadOnlyList<(string Product, DateOnly Month)> StoredMonths => [.. stored.Select(lot => (lot.Product, lot.Month))];

    public static async Task<MonthlyLots> OpenAsync(FleetDb db)
    {
        var (from, past) = (SerialKey.Of($"{MonthlySales.LotPrefix}1"), SerialKey.Of($"{MonthlySales.LotPrefix}3"));
        var lots = await db.Units.AsNoTracking().Where(unit => unit.Key.CompareTo(from) >= 0 && unit.Key.CompareTo(past) < 0 && unit.Quantity != null)
            .Join(db.Products, unit => unit.ProductId, product => product.Id, (unit, product) => new { unit, product.Name }).ToListAsync();
        return new MonthlyLots(
            db,
            [
                .. lots.Where(lot => MonthlySales.MonthOf(lot.unit.Serial) is { } month && lot.unit.InService?.MonthStart() == month)
                    .Select(lot => new StoredLot(lot.unit.ProductId, lot.Name, lot.unit.InService!.Value.MonthStart(), lot.unit.Facts())),
            ]);
    }

    /// <summary>Call it once for each product, before its first unit is written.</summary>
    public async Task AdmitAsync(int productId)
    {
        if (stored.FindAll(lot => lot.ProductId == productId) is [_, ..] lots && await CountsAsync(productId) is var totals)
        {
            lots.ForEach(lot => months[(productId, lot.Month)] = new(new UnitRow(default, lot.Product, lot.Facts), totals[lot.Month], IsStored: true));
        }
    }

    /// <summary>True for a month's lot, which <see cref="WriteAsync"/> writes once the other units are stored.</summary>
    public bool HoldsBack(int productId, UnitCursor unit)
    {
        if ((months.Count == 0 && unit.MonthTotal is null) || unit.InService is not { } start)
        {
            return false;
        }

        var key = (productId, start.MonthStart());
        if (unit.MonthTotal is { } total)
        {
            months[key] = new(unit.ToRow(), total, IsStored: false);
            return true;
        }

        // An export of the store gives the lot as what is left.
        if (unit.Quantity is not null && MonthlySales.MonthOf(unit.Serial) is not null)
        {
            months.Remove(key);
        }

        lastNamed[key] = unit.Place;
        return false;
    }

    public async Task WriteAsync(UnitWriter writer, Findings findings)
    {
        foreach (var ofProduct in months.GroupBy(month => month.Key.Product))
        {
            var counts = await CountsAsync(ofProduct.Key);
            foreach (var (key, (row, sold, isStored)) in ofProduct)
            {
                var inLot = stored.Find(lot => (lot.ProductId, lot.Month) == key)?.Facts.Quantity ?? 0;
                var named = counts.GetValueOrDefault(key.Month) - inLot;
                var place = isStored ? lastNamed.GetValueOrDefault(key) : row.Place;
                if (named > sold)
                {
                    findings.Refuse(place, isStored ? Field.InService : Field.Quantity, MonthlySales.TooFew(key.Month, sold, named));
                }
                else if (!isStored || sold - named != inLot)
                {
                    await writer.AddAsync(key.Product, row with { Place = place, Facts = row.Facts with { Quantity = (int)(sold - named) } });
                }
            }
        }

        await writer.FlushAsync();
    }

    private async Task<Dictionary<DateOnly, long>> CountsAsync(int productId)
    {
        var days = await db.Units.Where(unit => unit.ProductId == productId && unit.InService != null).GroupBy(unit => unit.InService!.Value)
            .Select(day => new { day.Key, Count = day.Sum(unit => (long)(unit.Quantity ?? 1)) }).ToListAsync();
        return days.AggregateBy(day => day.Key.MonthStart(), 0L, (sum, day) => sum + day.Count).ToDictionary();
    }

    private sealed record StoredLot(int ProductId, string Product, DateOnly Month, UnitFacts Facts);

    /// <param name="IsStored">Whether the files say nothing of this month's total.</param>
    private sealed record Sales(UnitRow Lot, long Sold, bool IsStored);
}
