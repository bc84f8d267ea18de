namespace FleetReliability.Intake;

/// <summary>Every code of a note on how files were read or stored.</summary>
/// <remarks>Scripts and stored imports hold these, so a code is never changed or reused.</remarks>
internal static class NoteCodes
{
    public const string Columns = "columns";
    public const string Remembered = "remembered";
    public const string IgnoredRows = "ignored-rows";
    public const string IgnoredSheets = "ignored-sheets";
    public const string UnreadCells = "unread-cells";
    public const string ShortRows = "short-rows";
    public const string BlankCells = "blank-cells";
    public const string BlankWords = "blank-words";
    public const string BlankState = "blank-state";
    public const string ZeroAge = "zero-age";
    public const string Subsets = "subsets";
    public const string UndatedUsage = "undated-usage";
    public const string WarrantyAttribute = "warranty-attribute";
    public const string WarrantyChanged = "warranty-changed";
    public const string DuplicateRows = "duplicate-rows";
    public const string PossibleDuplicates = "possible-duplicates";
    public const string ReplacedReturns = "replaced-returns";
    public const string PossibleTotal = "possible-total";
    public const string OtherProducts = "other-products";
    public const string OnlyFailures = "only-failures";
    public const string AbsentMonths = "absent-months";
    public const string CumulativeChart = "cumulative-chart";
    public const string FutureDates = "future-dates";
    public const string EditsKept = "edits-kept";
    public const string LaterImports = "later-imports";
    public const string SkippedRows = "skipped-rows";
    public const string SkippedRow = "skipped-row";
    public const string SharedOptions = "shared-options";
    public const string HiddenRows = "hidden-rows";
    public const string RowLimit = "row-limit";
    public const string CostColumns = "cost-columns";
    public const string UnreadCost = "unread-cost";
    public const string ClaimLines = "claim-lines";
    public const string RejectedClaims = "rejected-claims";
    public const string MonthlySales = "monthly-sales";
    public const string EndDates = "end-dates";
    public const string ChartLayout = "chart-layout";
    public const string PlannedShipments = "planned-shipments";
    public const string RunningMonth = "running-month";
    public const string DataThrough = "data-through";
    public const string DoubtfulValue = Warranty.WarningCodes.DoubtfulValue;
}
