using FleetReliability.Intake.Charts;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Fleets;

/// <summary>
/// Sales that are known only as a count for each month. A unit that a claim or a list names comes out of its month's count, and the rest
/// of the month is one lot, which enters service in the middle of it.
/// </summary>
internal sealed class MonthlySales(Findings findings)
{
    /// <summary>Starts the serial of such a lot, by which the store knows it. Its month follows.</summary>
    public const string LotPrefix = "Sold ";

    private const int MostMonths = 1200;

    private readonly Dictionary<(string Product, DateOnly Month), Sales> months = [];

    public bool IsEmpty => months.Count == 0;

    /// <summary>The first day of the month whose lot has this serial, or null.</summary>
    public static DateOnly? MonthOf(string serial) =>
        serial.StartsWith(LotPrefix, StringComparison.OrdinalIgnoreCase) ? Phrase.ReadIsoDate($"{serial[LotPrefix.Length..]}-01") : null;

    public static string TooFew(DateOnly month, long sold, long named) =>
        $"{Phrase.Counted(sold, "unit")} were sold in {month.IsoMonth()}, but {named:N0} are named with a date in that month. "
        + "Correct the count, or their dates of sale.";

    /// <summary>Lots with no numbers are months if their dates name no day; or, beside claims with their own dates, if each starts or ends one.</summary>
    public static Table Settle(Table table, bool hasDatedClaims)
    {
        if (table.Kind != FileKind.Units || table[Field.Serial] is not null || table[Field.InService] is not { } column)
        {
            return table;
        }

        var dates = table.Distinct(column, MostMonths).Where(DateText.IsDate).Select(DateText.Read).ToList();
        bool AllFall(Func<DateOnly, bool> test) => Enum.GetValues<DateOrder>().Any(order => dates.TrueForAll(date => date[order] is { } day && test(day)));

        var areMonths = dates.Count > 0 && (dates.TrueForAll(date => date.IsMonth)
            || (hasDatedClaims && (AllFall(day => day.Day == 1) || AllFall(day => day == day.MonthEnd()))));
        Field Kept(Field field) => FileKind.MonthlySales.Fields().Contains(field) ? field : Field.Ignore;
        return areMonths ? table.As(table.Layout with { Kind = FileKind.MonthlySales, Fields = [.. table.Layout.Fields.Select(Kept)] }) : table;
    }

    /// <summary>Rows of one month that differ in other columns, such as the region, are added up.</summary>
    /// <param name="name">The product, where the table names none.</param>
    public void Read(Table table, string? name)
    {
        var texts = table.Distinct(table[Field.InService]!, MostMonths);
        var axis = ChartAxis.Of(table, texts);
        var starts = axis.Positions.Select(at => axis is { Form: PeriodForm.Dated, Months: 1 } && at is { } month ? ChartAxis.Start(month) : (DateOnly?)null);
        var monthOf = texts.Zip(starts).ToDictionary(StringComparer.OrdinalIgnoreCase);
        var seen = new Dictionary<string, Place>();
        foreach (var row in table.Rows(findings).Where(row => row.IsSound))
        {
            var month = monthOf.GetValueOrDefault(row.Cell(Field.InService) ?? "");
            var (product, count) = (row.Name(Field.Product) ?? name, row.Count(Field.Quantity, least: 0));
            var others = string.Join('\n', table.Holding(Field.Ignore).Select(column => row.Cell(column)).Append($"{month} {product}"));
            if (month is null)
            {
                row.Refuse(Field.InService, $"{row.Quoted(Field.InService)} is not a month with its year. Write it like 2025-03 or Mar 2025.");
            }
            else if (!seen.TryAdd(others, row.Place))
            {
                row.Refuse(Field.InService, $"{row.Quoted(Field.InService)} is also at {seen[others]}. Give each month one row.");
            }
            else if (row.IsSound && count is not null)
            {
                Add(new Sales(row.Place, product, month.Value) { Sold = count.Value });
            }
        }

        findings.Note(
            NoteCodes.MonthlySales,
            $"The units of {table.Name} are taken to enter service in the middle of their month, unless a claim gives its unit's own date.");
    }

    /// <summary>Takes a unit that has its own row or claim out of its month.</summary>
    public void Name(UnitCursor unit)
    {
        if (unit.InService is { } start && months.TryGetValue((Label.Key(unit.Product!), start.MonthStart()), out var sales))
        {
            sales.Named += unit.Quantity ?? 1;
        }
    }

    /// <summary>Moves the cursor to the unit of each claim that gives its own date of sale, and that nothing else lists.</summary>
    /// <param name="chosen">The product that the user named, if any.</param>
    public IEnumerable<bool> ClaimedUnits(UnitCursor cursor, List<ReturnRow> claims, string? chosen, StoredFleet? stored)
    {
        var sellers = months.Values.Select(sales => (Product: sales.Product ?? "", sales.Month)).Concat(stored?.SoldMonths ?? [])
            .DistinctBy(sales => (Label.Key(sales.Product), sales.Month)).ToLookup(sales => sales.Month, sales => sales.Product);
        var monthly = sellers.SelectMany(products => products).Select(Label.Key).ToHashSet();
        var owners = stored?.ProductsOf([.. claims.Select(claim => claim.Serial)]);
        foreach (var claim in claims.OrderBy(claim => claim.IsRejected).DistinctBy(claim => (claim.Product, SerialKey.Of(claim.Serial), claim.Sold)))
        {
            bool Fits(string product) => claim.Product is null || Label.Key(product) == Label.Key(claim.Product);

            var own = owners?[SerialKey.Of(claim.Serial)].Where(Fits).ToList() ?? [];
            if (own.Exists(product => !monthly.Contains(Label.Key(product))) || (claim.IsRejected && own is not []))
            {
                continue;
            }

            var month = claim.Sold!.Value.MonthStart();
            var fitting = sellers[month].Where(Fits).ToList();
            var meant = fitting.FindAll(product => own.Prepend(chosen ?? "").Select(Label.Key).Contains(Label.Key(product)));
            if ((fitting.Count > 1 && meant.Count > 0 ? meant : fitting) is [var only])
            {
                yield return cursor.MoveTo(claim.Place, only, new UnitFacts(claim.Serial, claim.Sold, null, null, null));
            }
            else if (!claim.IsRejected && own is [])
            {
                findings.Refuse(claim.Place, Field.InService, fitting is []
                    ? $"{InputProblem.Quote(claim.Serial)} was sold on {claim.Sold?.Iso()}, but the sales have no such month. Add it, or correct the date."
                    : $"{InputProblem.List(fitting)} were all sold in {month.IsoMonth()}. Add a 'product' column to the claims.");
            }
        }
    }

    /// <summary>Moves the cursor to what is left of each month.</summary>
    /// <param name="latest">No unit was sold after this day, if it falls in its month.</param>
    public IEnumerable<bool> Lots(UnitCursor cursor, DateOnly? latest)
    {
        foreach (var sales in months.Values)
        {
            if (sales.Named > sales.Sold)
            {
                findings.Refuse(sales.Place, Field.Quantity, TooFew(sales.Month, sales.Sold, sales.Named));
                continue;
            }

            var lastDay = latest?.MonthStart() == sales.Month ? latest.Value.Day : sales.Month.MonthEnd().Day;
            var middle = sales.Month.AddDays((lastDay - 1) / 2);
            var lot = new UnitFacts(LotPrefix + sales.Month.IsoMonth(), middle, null, null, sales.Sold - (int)sales.Named);
            yield return cursor.MoveTo(sales.Place, sales.Product, lot, sales.Sold);
        }
    }

    private void Add(Sales sales)
    {
        var key = (Label.Key(sales.Product ?? ""), sales.Month);
        if (!months.TryAdd(key, sales) && months[key] is var first)
        {
            if (first.Place.File == sales.Place.File)
            {
                first.Sold = (int)Math.Min(int.MaxValue, (long)first.Sold + sales.Sold);
            }
            else if (first.Sold != sales.Sold)
            {
                findings.Refuse(sales.Place, Field.InService, $"{sales.Month.IsoMonth()} is also at {first.Place}, with another count. Keep the right row.");
            }
        }
    }

    private sealed record Sales(Place Place, string? Product, DateOnly Month)
    {
        public int Sold { get; set; }

        public long Named { get; set; }
    }
}
