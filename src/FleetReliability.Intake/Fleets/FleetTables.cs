using FleetReliability.Intake.Claims;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Fleets;

/// <summary>Settles by their values, and by each other, what the headings of a fleet's tables leave open.</summary>
internal static class FleetTables
{
    /// <summary>The same tables in their order. Where the user must choose, the layout gets a <see cref="Layout.Doubt"/>.</summary>
    /// <param name="product">The one that the user named, if any.</param>
    public static List<Table> Settle(List<Table> found, string? product, StoredFleet? stored, Findings findings)
    {
        var hasDatedClaims = found.Exists(table => table.Kind == FileKind.UnitsAndReturns);
        var tables = found.ConvertAll(table => MonthlySales.Settle(table, hasDatedClaims));
        var listsUnits = tables.Exists(table => table.Kind == FileKind.Units);
        var hasSales = tables.Exists(table => table.Kind == FileKind.MonthlySales);
        bool AreListed(IReadOnlyList<string> serials) => listsUnits || stored?.ProductsOf(serials).Count > 0;

        return tables.ConvertAll(table => table.Layout.Doubt is not null ? table : table.Kind switch
        {
            FileKind.Returns => ClaimColumns.Settle(table, hasSurvivors: false, findings),
            FileKind.UnitsAndReturns => WarrantyColumns.Settle(
                OneSheet.Settle(table, AreListed, hasSales || HasStoredSales(table, product, stored), findings), findings),
            _ => WarrantyColumns.Settle(table, findings),
        });
    }

    /// <exception cref="InputException">A table cannot be read as it stands, or not with the others.</exception>
    public static void Check(IReadOnlyList<Table> tables, bool areForStore)
    {
        if (tables.FirstOrDefault(table => table.Layout.Doubt is not null) is { } unclear)
        {
            throw new InputException(unclear.HeadingLine, null, unclear.Layout.Doubt!);
        }

        if (tables.Count > 1 && tables.FirstOrDefault(table => table.Kind == FileKind.NevadaChart) is { } chart)
        {
            throw new InputException(chart.HeadingLine, null,
                "A Nevada chart holds a whole product, in months. Give it by itself"
                + (chart.Start.Sheet.Tab is null ? "." : ", or choose a sheet with --sheet."));
        }

        if ((areForStore || tables.Count > 1) && tables.FirstOrDefault(table => table[Field.End] is not null && table[Field.Serial] is null) is { } unnamed)
        {
            throw new InputException(unnamed.HeadingLine, null,
                "The units have no serials, so no other file could tell which is which. Add a 'serial' column, or give this file alone to "
                + "'fleetrel analyze'.");
        }

        foreach (var table in tables)
        {
            CheckCurrency(table);
        }
    }

    private static bool HasStoredSales(Table table, string? product, StoredFleet? stored)
    {
        if (stored is not { SoldMonths: [_, ..] months })
        {
            return false;
        }

        List<string> named = product is not null ? [product] : table[Field.Product] is { } column ? table.Distinct(column, Limits.Products) : [];
        return named is [] or [""] || named.Select(Label.Key).Intersect(months.Select(month => Label.Key(month.Product))).Any();
    }

    private static void CheckCurrency(Table table)
    {
        var column = table.Columns.FirstOrDefault(each =>
            Headings.Words(each.Heading).Any(word => word is "currency" or "ccy" or "crcy" or "curr" or "cur" or "währung" or "waers")
            && !table.Distinct(each, 10).Exists(TableFinder.IsAge));
        if ((table.Layout.Has(Field.Cost) || table.Layout.Has(Field.CostPart)) && column is not null && table.IsOpen(column)
            && table.Distinct(column, 10).FindAll(text => text != "" && !Spelling.IsBlank(text)) is [_, _, ..] currencies)
        {
            throw new InputException(table.HeadingLine, column.Heading, $"The costs are in {InputProblem.List(currencies)}, which cannot be added. Convert "
                + $"them to one currency. If they are converted, or each product has its own, give --column \"ignore={InputProblem.Tame(column.Heading)}\".");
        }
    }
}
