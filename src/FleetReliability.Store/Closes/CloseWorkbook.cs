using FleetReliability.Intake.Writing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Closing;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;
using SpreadCheetah;

namespace FleetReliability.Store.Closes;

/// <summary>A close as a workbook. Every sum is a formula, so that an auditor can trace it to the claims.</summary>
/// <param name="identity">Says which close it is, and who prepared and booked it.</param>
/// <param name="ledger">By the products' keys.</param>
internal sealed class CloseWorkbook(string identity, CloseStatement statement, IReadOnlyDictionary<string, IReadOnlyList<LedgerEntry>> ledger)
{
    /// <summary>Under the headings.</summary>
    public const int FirstRow = 2;

    public const int NameWidth = 34;
    public const int MoneyWidth = 16;

    private const string ChangeSheet = "Change in estimate";

    // The sheets that go by product all have these rows: each currency's products, and then their total.
    private readonly List<RollForward> rows = [.. statement.Totals.SelectMany(total => statement.ProductsIn(total).Append(total))];

    /// <summary>"C7", from a column that counts from 1.</summary>
    public static string Cell(int column, int row) => $"{SpreadsheetUtility.GetColumnName(column)}{row}";

    public async Task<byte[]> WriteAsync(CancellationToken cancel)
    {
        var triangles = new TriangleSheets(rows.Where(lines => lines.Basis is not null).Select(lines => (lines, EntriesOf(lines))));
        OutputTable[] sheets = [RollForwardSheet(), Changes(), RunOff(), Claims(), triangles.Comparison(), triangles.Triangles(), Basis()];
        using var stream = new MemoryStream();
        await sheets.WriteAsync(stream, FileFormat.Xlsx, cancel);
        return stream.ToArray();
    }

    private static bool IsTotal(RollForward lines) => lines.Together is not null;

    private static string Remark(LedgerEntry claim) => claim switch
    {
        { Kind: PaymentKind.Late } => "Of a booked period that did not hold it",
        { Kind: PaymentKind.Corrected } => "Corrected after its period was booked",
        { Kind: PaymentKind.Reversed } => "Voided or removed after its period was booked",
        { HasSetCost: true } => "At the set claim cost",
        _ => "",
    };

    private IReadOnlyList<LedgerEntry> EntriesOf(RollForward lines) => IsTotal(lines) ? [] : ledger.GetValueOrDefault(Label.Key(lines.Name)) ?? [];

    private List<LedgerEntry> ClaimsOf(RollForward lines) => [.. EntriesOf(lines).Where(claim => claim.Payment != 0 || claim.Unpaid != 0)];

    // On a total's row, the sum of its products' cells takes the place of a product's own.
    private object Amount(int index, int column, decimal value, string? formula = null)
    {
        if (!IsTotal(rows[index]))
        {
            return formula is null ? value : new CellFormula(formula, value);
        }

        var first = FirstRow + index - statement.ProductsIn(rows[index]).Count();
        return new CellFormula($"ROUND(SUM({Cell(column, first)}:{Cell(column, FirstRow + index - 1)}),2)", value) { IsTotal = true };
    }

    private OutputTable ByProduct(string name, IEnumerable<string> headings, Func<RollForward, int, IEnumerable<object?>> cells) => new(
        name,
        ["Product", "Currency", .. headings],
        [.. rows.Select(IReadOnlyList<object?> (lines, index) => [lines.Name, lines.Currency, .. cells(lines, index)])])
    {
        Widths = [NameWidth, 10, .. headings.Select(heading => Math.Max(MoneyWidth, heading.Length + 3))],
    };

    private OutputTable RollForwardSheet()
    {
        var nextClaim = FirstRow;
        IEnumerable<object?> Cells(RollForward lines, int index)
        {
            var row = FirstRow + index;
            var firstClaim = nextClaim;
            nextClaim += ClaimsOf(lines).Count;
            string? OfClaims(char column) => nextClaim == firstClaim ? null : $"ROUND(SUM(Claims!{column}{firstClaim}:{column}{nextClaim - 1}),2)";

            return
            [
                Amount(index, 3, lines.Opening),
                Amount(index, 4, lines.Accruals),
                Amount(index, 5, lines.Adjustments, $"'{ChangeSheet}'!{Cell(3 + ChangeInEstimate.Parts.Count, row)}"),
                Amount(index, 6, lines.Payments, OfClaims('J')),
                Amount(index, 7, lines.Closing, $"ROUND(C{row}+D{row}+E{row}-F{row},2)"),
                lines.Lower,
                lines.Upper,
                Amount(index, 10, lines.Current),
                Amount(index, 11, lines.Unpaid, OfClaims('K')),
                Amount(index, 12, lines.Management),
                Amount(index, 13, lines.Undiscounted),
            ];
        }

        string[] headings =
        [
            "Opening", "Accruals", "Change in estimate", "Payments", "Closing", "Lower", "Upper", "Due within 12 months", "Of which unpaid",
            "Of which management", "Undiscounted",
        ];
        var sheet = ByProduct("Roll-forward", headings, Cells);
        return sheet with { Rows = [.. sheet.Rows, [], [identity], ["The ranges come from simulated futures, and do not add up."]] };
    }

    private OutputTable Changes() => ByProduct(
        ChangeSheet,
        [.. ChangeInEstimate.Parts.Select(part => part.Name), "Together"],
        (lines, index) => WithSum(index, [.. ChangeInEstimate.Parts.Select(part => part.Of(lines.Change))]));

    private OutputTable RunOff()
    {
        var quarters = rows.SelectMany(lines => lines.RunOff, (_, quarter) => quarter.Through).Distinct().Order().ToList();
        return ByProduct(
            "Run-off",
            [.. quarters.Select(end => $"To {end.Iso()}"), "Together"],
            (lines, index) => WithSum(index, quarters.ConvertAll(end => lines.RunOff.FirstOrDefault(due => due.Through == end)?.Amount ?? 0)));
    }

    private IEnumerable<object?> WithSum(int index, List<decimal> amounts)
    {
        var formula = amounts is [] ? null : $"ROUND(SUM(C{FirstRow + index}:{Cell(2 + amounts.Count, FirstRow + index)}),2)";
        return [.. amounts.Select((amount, k) => Amount(index, 3 + k, amount)), Amount(index, 3 + amounts.Count, amounts.Sum(), formula)];
    }

    private OutputTable Claims() => new(
        "Claims",
        ["Product", "Claim", "Serial", "Mechanism", "In service", "Failed", "Reported", "Counts as paid", "Cost", "Payment", "Unpaid", "Remark"],
        rows.SelectMany(ClaimsOf, IReadOnlyList<object?> (lines, claim) =>
        [
            lines.Name, claim.Number, claim.Serial, claim.Mechanism, claim.Sold, claim.Failed, claim.Known, claim.PaidOn, claim.Cost,
            claim.Payment, claim.Unpaid, Remark(claim),
        ]))
    {
        Widths = [NameWidth, 16, 18, 24],
    };

    private OutputTable Basis()
    {
        static IEnumerable<IReadOnlyList<object?>> Facts(string name, CloseBasis basis) =>
        [
            [name, "as of", basis.AsOf], [name, "warranty", basis.Warranty], [name, "units", basis.Units], [name, "units sold in the period", basis.UnitsSold],
            [name, "failures", basis.Failures], [name, "accrual for a new unit", basis.RatePerUnit],
            .. basis.Options.Texts().Where(option => option.Value != "").Select(IReadOnlyList<object?> (option) => [name, option.Key, option.Value]),
            .. basis.RateChanges.Select(IReadOnlyList<object?> (rate) => [name, "change in failure rate", rate.Amount, rate.Mechanism]),
            .. basis.Findings.Select(IReadOnlyList<object?> (finding) => [name, "finding", null, finding]),
            .. basis.Warnings.Select(IReadOnlyList<object?> (warning) => [name, "warning", warning.Code, warning.Message]),
        ];

        return new OutputTable(
            "Basis",
            ["Product", "Item", "Value", "Remark"],
            [
                .. statement.Management.Select(IReadOnlyList<object?> (each) =>
                    [each.Product, "management's adjustment", each.Amount, $"{each.Reason} ({each.By}, {each.At:yyyy-MM-dd})"]),
                .. statement.LeftOut.Select(IReadOnlyList<object?> (product) => [product.Name, "left out", null, product.Reason]),
                .. statement.Products.SelectMany(lines => lines.Basis is { } basis ? Facts(lines.Name, basis) : []),
            ])
        {
            Widths = [NameWidth, 26, 18, 120],
        };
    }
}
