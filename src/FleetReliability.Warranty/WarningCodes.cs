namespace FleetReliability.Warranty;

/// <summary>Every code that an analysis gives to an <see cref="AnalysisWarning"/>.</summary>
/// <remarks>Scripts and stored results hold these, so a code is never changed or reused.</remarks>
internal static class WarningCodes
{
    /// <summary>There is nothing to fit.</summary>
    public const string NoFailures = "no-failures";

    /// <summary>A mechanism has under ten failures, or too few for a shape.</summary>
    public const string FewFailures = "few-failures";

    /// <summary>A mechanism's likelihood has no maximum.</summary>
    public const string NoFiniteEstimate = "no-finite-estimate";

    /// <summary>The test of fit rejects the model.</summary>
    public const string PoorFit = "poor-fit";

    /// <summary>Two Weibulls fit better than one.</summary>
    public const string SecondMechanism = "second-mechanism";

    /// <summary>Much of a forecast comes from a wear-out that the fitted model does not show.</summary>
    public const string WearOutBegun = "wear-out-begun";

    /// <summary>A defective model won.</summary>
    public const string Plateau = "plateau";

    /// <summary>Rank regression has no bounds.</summary>
    public const string NoBounds = "no-bounds";

    /// <summary>Turnbull's estimate had not settled.</summary>
    public const string RoughCurve = "rough-curve";

    /// <summary>A figure reaches well past the oldest age observed.</summary>
    public const string Extrapolation = "extrapolation";

    /// <summary>Failures after the end of the warranty were left out.</summary>
    public const string AfterWarranty = "after-warranty";

    /// <summary>Some units' cover ends and that of others does not, so there is no reserve.</summary>
    public const string EndlessCover = "endless-cover";

    /// <summary>A what-if's warranty does not reach the units that have terms of their own.</summary>
    public const string OwnTerms = "own-terms";

    /// <summary>The store has the units' own terms as an attribute, which no one has chosen to use.</summary>
    public const string UnusedWarranty = "unused-warranty";

    /// <summary>Later returns of units that had already failed were left out.</summary>
    public const string RepeatReturns = "repeat-returns";

    /// <summary>Claims between build and delivery count as cost, and not as failures.</summary>
    public const string BeforeDelivery = "before-delivery";

    /// <summary>A value lies far from all the others, and may be a slip.</summary>
    public const string DoubtfulValue = "doubtful-value";

    /// <summary>Records dated after the as-of date were left out.</summary>
    public const string LaterRecords = "later-records";

    /// <summary>Returns from before the records are said to start were left out.</summary>
    public const string EarlierRecords = "earlier-records";

    /// <summary>The older units have no early returns at all, so the records may start late.</summary>
    public const string LateStart = "late-start";

    /// <summary>No unit was watched from new.</summary>
    public const string NoneFromNew = "none-from-new";

    /// <summary>None of a mechanism's returns gives a cost.</summary>
    public const string CostAssumed = "cost-assumed";

    /// <summary>The cost of a claim has moved with the calendar, and claims are priced at today's level.</summary>
    public const string CostLevel = "cost-level";

    /// <summary>The cost of a claim depends on its unit's age.</summary>
    public const string CostByAge = "cost-by-age";

    /// <summary>Some claims in a close have no cost, and so are in none of its lines.</summary>
    public const string UnpricedClaims = "unpriced-claims";

    /// <summary>A Nevada chart's product is closed before the end of the period.</summary>
    public const string EarlierClose = "earlier-close";

    /// <summary>A product's currency differs from that of the close before.</summary>
    public const string CurrencyChanged = "currency-changed";

    /// <summary>The forecast leans on a predecessor.</summary>
    public const string Predecessor = "predecessor";

    /// <summary>Some units have only a build date.</summary>
    public const string InServiceEstimated = "in-service-estimated";

    /// <summary>Reports lag behind the failures.</summary>
    public const string LateReports = "late-reports";

    /// <summary>States the convention that a Nevada chart was read by.</summary>
    public const string NevadaAges = "nevada-ages";

    /// <summary>Many returns share their report dates.</summary>
    public const string BatchedReports = "batched-reports";

    /// <summary>A mechanism rises and falls strongly with the calendar.</summary>
    public const string Drift = "drift";

    /// <summary>Too many past forecasts missed their intervals.</summary>
    public const string PoorRecord = "poor-record";

    /// <summary>A label such as NFF counts as a mechanism.</summary>
    public const string NoFaultFound = "no-fault-found";

    /// <summary>Two labels differ only in punctuation.</summary>
    public const string SimilarLabels = "similar-labels";

    /// <summary>A pin names no mechanism that has failed.</summary>
    public const string UnusedPin = "unused-pin";

    /// <summary>A declared change names no mechanism that has failed, or no unit was built before it.</summary>
    public const string UnusedChange = "unused-change";

    /// <summary>A declared change divides the units by their in-service dates, for want of build dates.</summary>
    public const string ChangeByServiceDate = "change-by-service-date";

    /// <summary>More attributes bear on the failures than the hazard model has room for.</summary>
    public const string AttributesLeftOut = "attributes-left-out";

    /// <summary>The rates of use are inferred from the returns.</summary>
    public const string UsageFromReturns = "usage-from-returns";

    /// <summary>Usage matters, and no rates of use are known.</summary>
    public const string UsageUnknown = "usage-unknown";

    /// <summary>The returns seem to stop before the as-of date, or that date is old.</summary>
    public const string StaleData = "stale-data";
}
