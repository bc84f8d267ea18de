using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Store.Entities;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>A product counts in days or in months, and a Nevada chart's product stays in step with its latest chart.</summary>
internal static class ChartImport
{
    /// <summary>Call it before the product's units are written.</summary>
    /// <param name="chart">Null where the files list units.</param>
    public static async Task AdmitAsync(FleetDb db, Product product, NevadaChart? chart, Changes changes)
    {
        var (units, name) = (db.Units.Where(unit => unit.ProductId == product.Id), InputProblem.Quote(product.Name));
        if ((chart is null) != (product.ChartLayout() is null) && await units.AnyAsync())
        {
            throw new InputException(chart?.Place ?? default, null, chart is null
                ? $"{name} comes from a Nevada chart, and counts in months. Import these units as another product."
                : $"{name} has dated units, and a Nevada chart would count them again. Import it as another product.");
        }

        if (chart is null)
        {
            return;
        }

        var claims = (await db.Failures.Where(failure => failure.ProductId == product.Id).Select(failure => failure.Claim).ToListAsync()).ToHashSet();
        foreach (var cell in chart.Cells.Where(cell => cell.Quantity == 0 && claims.Contains(cell.Claim)))
        {
            changes.Findings.Refuse(
                cell.Place, null, $"The cell {cell.Claim} has stored returns, which an import cannot take back. Import the chart as another product.");
        }

        if ((await units.Select(unit => unit.Serial).ToListAsync()).Except(chart.Lots.Select(lot => lot.Facts.Serial)).Order().ToList() is [_, ..] absent)
        {
            changes.Findings.Note(
                "absent-months", $"The chart lacks the stored ship months {string.Join(", ", absent)}. They are taken to have had no more returns.");
        }

        // An older chart must not shorten the watch that a newer one recorded.
        var known = product.ChartLayout() ?? chart.Layout;
        var longest = (known.LastMonthInService, chart.Layout.LastMonthInService) is ({ } before, { } now) ? Math.Max(before, now) : (int?)null;
        product.SetChartLayout(new(known.HasSameMonth || chart.Layout.HasSameMonth, longest));
    }
}
