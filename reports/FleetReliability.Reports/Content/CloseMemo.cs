using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Closing;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>The memo on a close: the roll-forward on page one, and then what an auditor asks.</summary>
/// <param name="standing">In a word or two, whether it is booked.</param>
/// <param name="identity">Says which close it is, and who prepared and booked it.</param>
internal sealed class CloseMemo(ClosePeriod period, CloseStatement statement, string standing, string identity)
{
    // With more rows than this, page one has only the totals.
    private const int MostRowsOnPageOne = 14;

    private static readonly string[] Method =
    [
        "The roll-forward is that of ASC 460-10-50-8(c). The reserve is the expected cost of all claims still to come on the units in service, "
            + "with those that have happened and are not reported, and those that are on file and not paid.",
        "Each product's failures are separated by mechanism, and each mechanism has a life model. The expected claims are the mean over many "
            + "simulated futures, which allow for doubt about the models, for drift and for chance. Only what was known by the end of the period is used.",
        "A claim is priced at its mechanism's mean cost, at today's level and for its unit's age where the returns show that these matter.",
        "The accruals are the claims so far and to come of the units that entered service in the period. A claim is paid on its date of payment, "
            + "or else of its report, or else of its failure. One that is stored, corrected or voided after its period was booked is in the next close.",
        "The change in estimate is found by analysing each product again as of the day before the period, on today's records and settings.",
        "A range cannot foresee a mechanism that has yet to appear, or a change of prices that has yet to happen. Management's adjustments "
            + "move it, and do not widen it.",
    ];

    private readonly List<CloseTables> tables = [.. statement.Totals.Select(total => new CloseTables(statement, total))];

    /// <summary>Why a draft can no longer be booked.</summary>
    public IReadOnlyList<string> Stale { get; init; } = [];

    private string Subtitle => $"{period.From.Iso()} to {period.Through.Iso()} · {standing}";

    private bool IsLong => statement.Products.Count + (4 * (tables.Count - 1)) > MostRowsOnPageOne;

    public Report Whole() => new(Subtitle, [.. FirstPage(), .. Details()]);

    /// <summary>For a terminal.</summary>
    public IEnumerable<Block> Summary() =>
    [
        .. Answer(),
        .. tables.SelectMany(each => Tables(each.RollForward(), each.Changes(), each.Closing())),
        .. Reasons(),
        .. Management(),
        .. Cautions(),
        new Remark(identity),
    ];

    private static IEnumerable<Block> Tables(params TextTable?[] some) => some.OfType<TextTable>().Select(table => new TableBlock(table));

    private static IEnumerable<Block> Product(string name, CloseBasis basis) =>
    [
        new Chapter(name) { IsSection = true },
        new Remark($"The data are {Phrase.Counted(basis.Units, "unit")} and {Phrase.Counted(basis.Failures, "failure")} as known on "
            + $"{basis.AsOf.Iso()}. Terms: {WarrantyTerms.Parse(basis.Warranty).InWords()}. " + (basis.Replayed == 0
                ? "No past forecast can be scored."
                : $"The range held for {basis.Held} of {Phrase.Counted(basis.Replayed, "forecast")} replayed from past dates.")),
        .. Assumptions.Settings(basis.Options).Select(text => new Remark(text)),
        .. basis.Warnings.Select(warning => new Caution(warning.Message)),
    ];

    private IEnumerable<Block> Answer() =>
    [
        new Title("Warranty reserve", Subtitle),
        .. Stale.Select(reason => new Caution($"This draft cannot be booked. {reason}")),
        new Lead(statement.Headline()),
        .. statement.Totals is [] ? [] : new[] { new KeyFigures(statement.KeyFigures()) },
    ];

    private IEnumerable<Block> FirstPage()
    {
        var warnings = Warnings();
        var leftOut = statement.LeftOut.Select(product => Figure.Short(product.Name)).ToList();
        return
        [
            .. Answer(),
            .. tables.SelectMany(each => Tables(each.RollForward(onlyTotal: IsLong))),
            .. statement.Totals is [var only] ? [new ChartBlock(WaterfallChart.Of(only)) { GivesWay = true }] : Array.Empty<Block>(),
            new Heading("In brief"),
            .. leftOut is [] ? [] : new[] { new Finding("Left out", $"{Phrase.Leading(leftOut)}. The reasons are with the data.") },
            .. warnings is [var first, .. var rest]
                ? [new Finding("Cautions", Briefing.Cut(first) + (rest is [] ? "" : $" The last chapter has {rest.Count} more."))]
                : Array.Empty<Block>(),
            new Finding("On record", identity),
        ];
    }

    private IEnumerable<Block> Details() =>
    [
        new Chapter("What moved the reserve", OnNewPage: true),
        .. IsLong ? tables.SelectMany(each => Tables(each.RollForward())) : [],
        .. statement.Totals.Count > 1 ? statement.Totals.Select(total => new ChartBlock(WaterfallChart.Of(total))) : [],
        .. tables.SelectMany(each => Tables(each.Changes())),
        .. Reasons(),
        .. Management(),
        new Chapter("The closing reserve"),
        .. tables.SelectMany(each => Tables(each.Closing(), each.RunOff(), each.Rates())),
        .. statement.Past is [] ? [] : tables.SelectMany(each => Tables(each.Past())).Prepend(new Chapter("Track record")),
        new Chapter("Method and assumptions"),
        .. Method.Select(text => new Remark(text)),
        new Chapter("Data, settings and warnings"),
        .. statement.LeftOutSentences().Select(text => new Caution(text)),
        .. statement.Products.SelectMany(lines => lines.Basis is { } basis ? Product(lines.Name, basis) : []),
    ];

    private IEnumerable<Block> Reasons() => statement.Reasons().ToList() is [_, ..] reasons
        ? [new Heading("Behind the change"), .. reasons.Select(reason => new Remark($"{reason.Label}. {reason.Text}"))]
        : [];

    private IEnumerable<Block> Management() => statement.Management is []
        ? []
        : [new Heading("Management's adjustments"), .. statement.Management.Select(each => new Remark(statement.Described(each)))];

    private IEnumerable<Block> Cautions() => statement.LeftOutSentences().Concat(Warnings()).ToList() is [_, ..] texts
        ? [new Heading("Before you rely on this"), .. texts.Select(text => new Caution(text))]
        : [];

    // What bears on the booked amounts comes first, and then the largest reserve's.
    private List<string> Warnings() =>
    [
        .. from lines in statement.Products
           from warning in lines.Basis?.Warnings ?? []
           orderby warning.Code is not (WarningCodes.DoubtfulValue or WarningCodes.UnpricedClaims or WarningCodes.EarlierClose
               or WarningCodes.CurrencyChanged), lines.Closing descending
           select $"{lines.Name}: {warning.Message}",
    ];
}
