using FleetReliability.Intake;
using FleetReliability.Intake.Charts;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty.History;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Imports;

/// <summary>A product counts in days or in months, and a Nevada chart's product stays in step with its latest chart.</summary>
internal static class ChartImport
{
    /// <summary>Call it before the product's units are written.</summary>
    /// <param name="chart">Null where the files list units.</param>
    public static async Task AdmitAsync(FleetDb db, Product product, NevadaChart? chart, Findings findings)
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
            product.SetChartLayout(null);
            return;
        }

        if (product.ChartLayout() is { } stored && Mismatch(stored, chart.Layout) is { } mismatch && await units.AnyAsync())
        {
            throw new InputException(chart.Place, null, $"The stored chart of {name} {mismatch}. Give this one in that form, or import it as another product.");
        }

        if ((await units.Select(unit => unit.Serial).ToListAsync()).Except(chart.ShipPeriods).Order().ToList() is [_, ..] absent)
        {
            findings.Note(
                NoteCodes.AbsentMonths,
                $"The chart lacks the stored ship {chart.Layout.PeriodName}s {string.Join(", ", absent)}. They are taken to have had no more returns.");
        }

        // An older chart must not shorten the watch that a newer one recorded.
        var known = product.ChartLayout() ?? chart.Layout;
        var longest = (known.LastMonthInService, chart.Layout.LastMonthInService) is ({ } before, { } now) ? Math.Max(before, now) : (int?)null;
        product.SetChartLayout(chart.Layout with { HasSameMonth = known.HasSameMonth || chart.Layout.HasSameMonth, LastMonthInService = longest });
    }

    private static string? Mismatch(NevadaLayout stored, NevadaLayout given) =>
        stored.MonthsPerPeriod != given.MonthsPerPeriod ? $"is by {stored.PeriodName}"
        : stored.MonthsPerPeriod > 1 && stored.HasSameMonth != given.HasSameMonth
            ? $"has {(stored.HasSameMonth ? "" : "no ")}cells for returns in the {stored.PeriodName} of shipping"
        : null;
}
