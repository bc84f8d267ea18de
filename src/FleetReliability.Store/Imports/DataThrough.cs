using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Health;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Imports;

/// <summary>Decides up to which date an import leaves each product's returns complete.</summary>
internal sealed class DataThrough
{
    // As many days as a series looks at.
    private const int LatestDays = 30;

    private readonly FleetDb db;
    private readonly List<int> hadImports;
    private readonly List<List<CoveredProduct>> earlier;

    private DataThrough(FleetDb db, List<int> hadImports, List<List<CoveredProduct>> earlier) =>
        (this.db, this.hadImports, this.earlier) = (db, hadImports, earlier);

    /// <summary>The products that have no returns, and took their date from others'.</summary>
    public HashSet<int> Borrowers { get; } = [];

    /// <summary>Call it before the import's records are written.</summary>
    public static async Task<DataThrough> OpenAsync(FleetDb db)
    {
        var imported = db.Products.Where(product => db.Failures.Any(f => f.ProductId == product.Id && f.AddedBy != null));
        var hadImports = await imported.Select(product => product.Id).ToListAsync();
        var imports = await db.Products.CountAsync() == hadImports.Count ? []
            : await db.Imports.Where(import => import.UndoneAt == null).OrderByDescending(import => import.Id).Select(import => import.Products).ToListAsync();
        return new DataThrough(db, hadImports, imports.ConvertAll(Import.ReadProducts));
    }

    /// <summary>The new date of each product, which may be one that the files do not name. Null stands for today.</summary>
    /// <param name="covered">The products that the files name.</param>
    /// <param name="chosen">Holds the date that the user chose, if there is one.</param>
    public async Task<Dictionary<Product, DateOnly?>> DatesAsync(List<Product> covered, FleetFiles read, ProductSettings? chosen, Findings findings)
    {
        var last = chosen is null ? await LastReturnAsync(covered.ConvertAll(product => product.Id), read, findings) : null;
        var dates = new Dictionary<Product, DateOnly?>();
        foreach (var product in covered)
        {
            dates[product] = chosen is not null ? chosen.DataThrough : await MovedAsync(product, read.Dates.Through(product.Name) ?? last);
        }

        // An export that lists no return of a product has watched it as long as the others.
        var common = chosen is not null ? chosen.DataThrough : last ?? dates.Values.Max();
        if (common is not null && read.Chart is null && read.Product is null)
        {
            foreach (var product in await WithoutReturnsAsync(covered, alsoSiblings: read.Returns.Count > 0))
            {
                var isStated = read.Dates.Through(product.Name) is not null || (chosen is not null && covered.Contains(product));
                if (!isStated && (product.DataThrough is null || (HasBorrowed(product) && product.DataThrough < common)))
                {
                    dates[product] = common;
                    Borrowers.Add(product.Id);
                }
            }
        }

        if (dates.Keys.Where(product => Borrowers.Contains(product.Id)).Select(product => product.Name).ToList() is [_, ..] names)
        {
            findings.Note(
                NoteCodes.DataThrough,
                $"No return of {Phrase.Leading(names)} is on file. The data are taken to run through {common?.Iso()}, as those of the other products do.");
        }

        return dates;
    }

    private bool HasBorrowed(Product product) =>
        earlier.SelectMany(import => import).FirstOrDefault(entry => entry.Id == product.Id && entry.HasBorrowedDate)?.After.DataThrough is { } date
        && date == product.DataThrough;

    // An old file, such as one corrected claim, must not make later months look unwatched.
    private async Task<DateOnly?> MovedAsync(Product product, DateOnly? lastInFiles)
    {
        // A product that has had imports runs through today only because someone chose so.
        var hasOwn = hadImports.Contains(product.Id);
        if (lastInFiles is null || (product.DataThrough is null && hasOwn))
        {
            return product.DataThrough;
        }

        var floor = product.DataThrough is not null && (hasOwn || !HasBorrowed(product))
            ? product.DataThrough
            : await db.Failures.Where(f => f.ProductId == product.Id && f.AddedBy == null).MaxAsync(f => (DateOnly?)(f.Reported ?? f.Failed));
        return FileDates.Later(floor, lastInFiles);
    }

    // A file of a few returns cannot show that one lies far from the others. The stored ones can.
    private async Task<DateOnly?> LastReturnAsync(List<int> products, FleetFiles read, Findings findings)
    {
        if (read.Chart is not null || read.Returns is [])
        {
            return read.Dates.LastReturn ?? (read.Tables.Any(table => table.Kind is FileKind.Returns or FileKind.UnitsAndReturns) ? read.Dates.Last : null);
        }

        var days = await db.Failures.IgnoreQueryFilters().Where(failure => EF.Parameter(products).Contains(failure.ProductId))
            .Where(failure => failure.Voided == null || failure.Lines != null)
            .GroupBy(failure => failure.Reported ?? failure.Failed)
            .OrderByDescending(day => day.Key).Take(LatestDays).Select(day => new { day.Key, Count = day.Count() }).ToListAsync();
        var series = DateSeries.Latest();
        days.ForEach(day => series.Add(day.Key, day.Count));
        var end = series.End;
        var confirmed = await db.Confirmations.Where(each => EF.Parameter(products).Contains(each.ProductId)).Select(each => each.Key).ToListAsync();
        var lone = read.Returns.Where(row => row.Known > end && !row.IsCredit)
            .Select(row => (row.Place, row.Known, Doubt: DoubtfulValue.OfLateReturn(row.Serial, row.Claim, row.Failed, row.Known, end!.Value)))
            .Where(each => !confirmed.Contains(each.Doubt.Key))
            .ToList();
        foreach (var (place, _, doubt) in lone)
        {
            findings.Note(
                NoteCodes.DoubtfulValue,
                $"{doubt.Message} It is stored, but does not move the date of the data. Correct it, or confirm it on the product's Data page. See {place}.");
        }

        var own = read.Returns.Where(row => !row.IsCredit && !lone.Exists(each => each.Known == row.Known)).Max(row => (DateOnly?)row.Known);

        // The returns of products that were left out show how far the export runs, too.
        return read.Dates.LastReturn > read.Returns.Max(row => row.Known) ? read.Dates.LastReturn : FileDates.Later(own, read.Dates.Watched?.Date);
    }

    // Products whose units came in one import are exported together.
    private async Task<List<Product>> WithoutReturnsAsync(List<Product> covered, bool alsoSiblings)
    {
        var ids = covered.Select(product => product.Id).ToHashSet();
        var siblings = earlier.Where(import => alsoSiblings && import.Exists(entry => ids.Contains(entry.Id))).SelectMany(import => import);
        List<int> candidates = [.. ids.Union(siblings.Select(entry => entry.Id)).Except(hadImports)];
        return await db.Products.Where(product => EF.Parameter(candidates).Contains(product.Id) && product.Chart == null)
            .Where(product => !db.Failures.Any(failure => failure.ProductId == product.Id) && db.Units.Any(unit => unit.ProductId == product.Id))
            .OrderBy(product => product.Key).ToListAsync();
    }
}
