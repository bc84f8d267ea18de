using System.Text.Json.Serialization;
using FleetReliability.Warranty.Alerts;
using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty;

/// <summary>The result of analysing one product: all that a page, a report or a script needs.</summary>
public sealed record ProductAnalysis
{
    /// <summary>The <see cref="TimeUnit"/> where mechanisms age by time.</summary>
    public const string ByDays = "days";

    /// <summary>The <see cref="TimeUnit"/> where they age by miles, hours or cycles.</summary>
    public const string ByUsage = "usage";

    /// <summary>The <see cref="TimeUnit"/> of a Nevada chart.</summary>
    public const string ByMonths = "months";

    /// <summary>The product's name.</summary>
    public required string Name { get; init; }

    /// <summary>Nothing after this date bears on the result.</summary>
    public required DateOnly AsOf { get; init; }

    /// <summary>The warranty that was applied.</summary>
    public required WarrantyTerms Warranty { get; init; }

    /// <summary>The options that were applied.</summary>
    public required AnalysisOptions Options { get; init; }

    /// <summary>The unit of every age in the life models.</summary>
    public string TimeUnit { get; init; } = ByDays;

    /// <summary>The mean usage a day of a new unit. Null where the analysis has no use for it, or it is not known.</summary>
    public double? DailyUsage { get; init; }

    /// <summary>The mean days from a failure to its report.</summary>
    public double ReportingDelay { get; init; }

    /// <summary>The units that had entered service by the as-of date.</summary>
    public required long Units { get; init; }

    /// <summary>The unreturned units that are still covered; an estimate where there is a usage limit.</summary>
    public required long UnitsInWarranty { get; init; }

    /// <summary>The failures that the fit used.</summary>
    public required long Failures { get; init; }

    /// <summary>The greatest age to which any unit was watched. Beyond it the models extrapolate.</summary>
    public required double OldestAge { get; init; }

    /// <summary>In alphabetical order.</summary>
    public required IReadOnlyList<MechanismResult> Mechanisms { get; init; }

    /// <summary>What to know before trusting the figures.</summary>
    public required IReadOnlyList<AnalysisWarning> Warnings { get; init; }

    /// <summary>The warranty failures to come.</summary>
    public required WarrantyForecast Forecast { get; init; }

    /// <summary>The cost of the unreported claims and the remaining warranty. Null without a cost, or where warranties have no end.</summary>
    public Prediction? Reserve { get; init; }

    /// <summary>The reserve's present value. Null without a discount rate.</summary>
    public Prediction? DiscountedReserve { get; init; }

    /// <summary>Equally likely outcomes of the reserve, the least first, from which a total over products gets its range.</summary>
    /// <remarks>Null where the reserve has no estimate, or the analysis did not keep them.</remarks>
    public IReadOnlyList<double>? ReserveOutcomes { get; init; }

    /// <summary>The claims on file and the reserve, over the units put in service.</summary>
    /// <remarks>Null where the records start late, since the early claims are then missing.</remarks>
    public Prediction? CostPerUnit { get; init; }

    /// <summary>Where a mechanism runs above the rest of the fleet.</summary>
    public required IReadOnlyList<Alert> Alerts { get; init; }

    /// <summary>How past forecasts fared.</summary>
    public required TrackRecord Backtest { get; init; }

    /// <summary>Null where there is no earlier analysis.</summary>
    public ChangeList? Changes { get; init; }

    /// <summary>The mean cumulative number of repairs. Empty where failed units are removed.</summary>
    public required IReadOnlyList<MeanRepairs> MeanRepairs { get; init; }

    /// <summary>The twelve months up to the as-of date, the last of them perhaps incomplete.</summary>
    /// <remarks>Those before the records start are left out. A chart by quarter or year has none.</remarks>
    public required IReadOnlyList<PastMonth> PastMonths { get; init; }

    /// <summary>The claims of each build month, the oldest first. Null where the analysis did not hold them.</summary>
    public IReadOnlyList<BuildMonthClaims>? ByBuildMonth { get; init; }

    /// <summary>The date that stands for a unit's build, in <see cref="ByBuildMonth"/> and in the effects.</summary>
    public BuildBasis BuildBasis { get; init; }

    /// <summary>
    /// The mean days from build to service, by which a unit with no build date is placed among the builds.
    /// </summary>
    public int SalesLag { get; init; }

    /// <summary>The units in service that have terms of their own, in place of <see cref="Warranty"/>.</summary>
    public long UnitsWithOwnTerms { get; init; }

    /// <summary>The chance of lasting one more year, for units of a few ages. Empty where no mechanism has a model.</summary>
    public required IReadOnlyList<MissionReliability> ConditionalReliability { get; init; }

    /// <summary>The share of whole units with no failure, by the product-limit estimate, in even steps of age.</summary>
    public IReadOnlyList<ReliabilityPoint> Observed { get; init; } = [];

    /// <summary>Up to six of the largest mechanisms. Each keeps its place from the analysis before, so that a chart can keep its colour.</summary>
    public IReadOnlyList<string?> Leading { get; init; } = [];

    /// <summary>For all mechanisms together, for the leading ones and for those with alerts. It is large, and so is no part of the JSON.</summary>
    [JsonIgnore]
    public IReadOnlyList<CohortCurve> Cohorts { get; init; } = [];

    /// <summary>False where there is only an upper bound, as nothing has failed and nothing is inherited.</summary>
    internal bool HasEstimate => Failures > 0 || Mechanisms.Any(mechanism => mechanism.IsInherited);

    /// <summary>How much a unit ages in a day, in the <see cref="TimeUnit"/>.</summary>
    /// <param name="dailyUsage">The unit's own, if it is known.</param>
    internal double AgeingPerDay(double? dailyUsage = null) =>
        TimeUnit switch { ByUsage => dailyUsage ?? DailyUsage ?? 0, ByMonths => 1 / Months.MeanDays, _ => 1 };
}
