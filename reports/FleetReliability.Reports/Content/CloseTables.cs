using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Closing;

namespace FleetReliability.Reports.Content;

/// <summary>The tables of a close, for the products of one currency.</summary>
internal sealed class CloseTables(CloseStatement statement, RollForward total)
{
    private const int QuartersShown = 8;

    private readonly List<RollForward> products = [.. statement.ProductsIn(total)];

    /// <param name="onlyTotal">Where the products would not fit on the page.</param>
    public TextTable RollForward(bool onlyTotal = false)
    {
        var hasManagement = products.Exists(lines => lines.Change.Management != 0);
        Column?[] columns =
        [
            new("Product", false), new("Opening"), new("Accruals"), new("Change in estimate"), hasManagement ? new("Management") : null,
            new("Payments"), new("Closing"),
        ];
        var rows = Rows(lines => Amounts(
            lines.Opening, lines.Accruals, lines.Adjustments - lines.Change.Management, lines.Change.Management, -lines.Payments, lines.Closing));
        return new TextTable(Named("Roll-forward"), columns, rows.Where(row => row.IsTotal || !onlyTotal))
        {
            Caption = "The accruals are for the period's sales, and the change in estimate for earlier ones. Each row adds up to its closing.",
        };
    }

    public TextTable Changes()
    {
        var parts = ChangeInEstimate.Parts.SkipLast(1)
            .Where((part, index) => index < 4 || products.Exists(lines => part.Of(lines.Change) != 0)).ToList();
        var rows = Rows(lines => Amounts([.. parts.Select(part => part.Of(lines.Change)), lines.Adjustments - lines.Change.Management]));
        return new TextTable(Named("Change in estimate"), [new("Product", false), .. parts.Select(part => new Column(part.Name)), new("Together")], rows)
        {
            Caption = "The first part is the period's claims less those that the opening foresaw. The next two are the number and the cost of the "
                + "claims still to come. The fourth is what today's settings and records make of the opening.",
        };
    }

    public TextTable Closing()
    {
        Column? If(Func<RollForward, bool> holds, string heading) => products.Any(holds) ? new(heading) : null;

        Column?[] columns =
        [
            new("Product", false), new("Closing"), new(products.TrueForAll(lines => lines.Confidence == total.Confidence || lines.Basis is null)
                ? $"{Figure.Percent(total.Confidence)} range"
                : "Range"),
            new("Due within 12 months"), If(lines => lines.Unpaid != 0, "Of which unpaid"), If(lines => lines.Management != 0, "Of which management"),
            If(lines => lines.Basis?.Options.Discount is not null, "Undiscounted"),
        ];
        var rows = Rows(lines =>
        [
            Figure.Ledger(lines.Closing), lines.Confidence == 0 ? Figure.Missing : Figure.Range((double)lines.Lower, (double)lines.Upper),
            .. Amounts(lines.Current, lines.Unpaid, lines.Management, lines.Undiscounted),
        ]);
        return new TextTable(Named("Closing reserve"), columns, rows)
        {
            Caption = products.Count(lines => lines.Basis is not null) < 2 ? "" : FleetSummary.Dependence(
                (double)total.Together!.Lower, (double)total.Together.Upper, total.Currency),
        };
    }

    /// <summary>Null where no product has an estimate.</summary>
    public TextTable? Rates()
    {
        var rows = products.Where(lines => lines.Basis is not null).Select(lines => new TableRow(
        [
            lines.Name, Figure.Whole(lines.Basis!.UnitsSold), Figure.Ledger(lines.Basis.UnitsSold > 0 ? lines.Accruals / lines.Basis.UnitsSold : null),
            Figure.Ledger(lines.Basis.RatePerUnit), Figure.Whole((double)lines.Model), Figure.Whole((double?)lines.Basis.ChainLadder),
        ])).ToList();
        Column[] columns =
            [new("Product", false), new("Units sold"), new("Accrued for each"), new("Rate for a new unit"), new("Model's reserve"), new("Chain ladder")];
        return rows is [] ? null : new TextTable(Named("Accrual rates, and a check"), columns, rows)
        {
            Caption = "Accrue the rate for each unit sold until the next close. The last two columns are the undiscounted cost of the claims still "
                + $"to be reported. {ChainLadder.Limits}",
        };
    }

    /// <summary>Null where nothing is due.</summary>
    public TextTable? RunOff()
    {
        var whole = total.RunOff.Sum(quarter => quarter.Amount);
        TableRow Row(string label, decimal amount, bool isTotal = false) =>
            new([label, Figure.Ledger(amount), $"{100 * amount / whole:0}%"], IsTotal: isTotal);

        var later = total.RunOff.Count > QuartersShown + 1 ? total.RunOff.Skip(QuartersShown).ToList() : [];
        return whole <= 0 ? null : new TextTable(
            Named("Run-off by quarter"),
            [new("Three months to", false), new("Falls due"), new("Share")],
            [
                .. total.RunOff.SkipLast(later.Count).Select(quarter => Row(quarter.Through.Iso(), quarter.Amount)),
                .. later is [] ? [] : new[] { Row($"Later, to {later[^1].Through.Iso()}", later.Sum(quarter => quarter.Amount)) },
                Row("Together", whole, isTotal: true),
            ])
        {
            Caption = "Undiscounted, by the date of failure, and without management's adjustments. The first quarter holds the unpaid and the "
                + "unreported claims.",
        };
    }

    /// <summary>Null for the first close.</summary>
    public TextTable? Past()
    {
        var rows = statement.Past.Where(past => past.Currency == total.Currency).Select(past => new TableRow(
        [
            past.Through.Iso(), .. Amounts(past.Reserve, past.PaidSince, past.StillOwed, past.PaidSince + past.StillOwed),
            past.Reserve > 0 ? $"{100 * past.Shortfall / past.Reserve:+0.0;−0.0;0.0}%" : Figure.Missing,
        ])).ToList();
        Column[] columns = [new("Close through", false), new("Reserve then"), new("Paid since"), new("Still owed"), new("Estimate now"), new("Change")];
        return rows is [] ? null : new TextTable(Named("How past reserves have run off"), columns, rows)
        {
            Caption = "For the units that each close covered, undiscounted and without management's adjustments. A rise means that it was too low.",
        };
    }

    private static string[] Amounts(params IEnumerable<decimal> amounts) => [.. amounts.Select(amount => Figure.Ledger(amount))];

    private string Named(string name) => total.Currency == "" ? name : $"{name} ({total.Currency})";

    private List<TableRow> Rows(Func<RollForward, string[]> cells) =>
        [.. products.Select(lines => new TableRow([lines.Name, .. cells(lines)])), new([total.Name, .. cells(total)], IsTotal: true)];
}
