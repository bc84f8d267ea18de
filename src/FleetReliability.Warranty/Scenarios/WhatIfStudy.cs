using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Scenarios;

/// <summary>Fits a product once, and then answers any number of questions from the same simulated paths.</summary>
public sealed class WhatIfStudy
{
    private const int FewestMonthsTried = 120;
    private const int MostMonthsTried = WarrantyTerms.LongestMonths;

    private readonly FittedFleet fleet;

    // It is worked out for the first answer. Two threads may both do so, with the same result.
    private Outlook? baseline;

    /// <summary>Takes what a <see cref="FleetAnalysis"/> takes, and its baseline is that analysis's forecast.</summary>
    public WhatIfStudy(FleetHistory history, DateOnly asOf, WarrantyTerms warranty, AnalysisOptions options)
        : this(Fit(history, asOf, warranty, options, CancellationToken.None))
    {
    }

    private WhatIfStudy(FittedFleet fleet) => this.fleet = fleet;

    /// <summary>The mechanisms that have a model. If there are none, no question can be answered.</summary>
    public IReadOnlyList<string> Mechanisms => fleet.Draws.HasEstimate ? fleet.Draws.Names : [];

    private RiskSet RiskSet => fleet.Exposure.RiskSet;

    /// <summary>The forecast as things are, beside the forecast with the changes.</summary>
    /// <exception cref="SettingException">
    /// The question names a mechanism or a date that it cannot, or the product has no model.
    /// </exception>
    public WhatIfAnswer Answer(WhatIf question) => Answer(question, CancellationToken.None);

    internal static WhatIfStudy Of(
        FleetHistory history,
        DateOnly asOf,
        WarrantyTerms warranty,
        AnalysisOptions options,
        CancellationToken cancellation) => new(Fit(history, asOf, warranty, options, cancellation));

    internal WhatIfAnswer Answer(WhatIf question, CancellationToken cancellation)
    {
        if (Mechanisms.Count == 0)
        {
            throw new SettingException(
                "product", RiskSet.History.Product, "It has no failures to fit, so there is nothing to vary.");
        }

        var remedy = RemedyOf(question);
        var terms = TermsOf(question);
        var longest = question.ClaimsUnder is { } share ? Longest(share, terms, remedy, cancellation) : null;
        var asItIs = baseline ??= OutlookOf(RiskSet.Warranty, remedy: null, cancellation);
        var scenario = terms == RiskSet.Warranty && remedy is null ? asItIs : OutlookOf(terms, remedy, cancellation);
        AnalysisWarning[] warnings = [.. CoverWarnings(question, terms), .. Warnings(terms, longest)];
        return new WhatIfAnswer(question, asItIs, scenario, longest, warnings);
    }

    private static FittedFleet Fit(
        FleetHistory history,
        DateOnly asOf,
        WarrantyTerms warranty,
        AnalysisOptions options,
        CancellationToken cancellation)
    {
        var riskSet = RiskSet.Of(history, asOf, warranty, options, cancellation: cancellation);
        var exposure = FleetExposure.Of(riskSet, cancellation: cancellation);
        var model = HazardModel.Fit(exposure, cancellation: cancellation);
        var draws = HazardDraws.Of(model, cancellation: cancellation);
        return new FittedFleet(exposure, draws, ClaimPrices.Of(exposure, draws));
    }

    private WarrantyTerms TermsOf(WhatIf question)
    {
        var terms = question.Warranty ?? RiskSet.Warranty;
        var hasNewLimit = terms.UsageLimit is not null && terms.UsageLimit != RiskSet.Warranty.UsageLimit;
        if (hasNewLimit && !fleet.Exposure.Usage.AreKnown)
        {
            throw new SettingException(
                "warranty",
                $"{terms}",
                "This analysis has no rates of use. "
                    + "Give months alone; or give the units' usage, and set 'life by' to usage.");
        }

        return terms;
    }

    private Remedy? RemedyOf(WhatIf question)
    {
        var designedOut = IndexOf("designOut", question.DesignOut);
        var fixedInFleet = IndexOf("fix", question.Fix);
        if (question.FixOn is { } date && (fixedInFleet is null || date <= RiskSet.AsOf))
        {
            var advice = fixedInFleet is null
                ? "Name the mechanism to fix as well."
                : $"Give a date after {RiskSet.AsOf.Iso()}.";
            throw new SettingException("fixOn", date.Iso(), advice);
        }

        return designedOut is null && fixedInFleet is null
            ? null
            : new Remedy(designedOut, fixedInFleet, question.FixOn is { } day ? StepsUntil(day) : 0);
    }

    // From the end of the as-of date to the start of this day.
    private double StepsUntil(DateOnly day)
    {
        var wholeSteps = RiskSet.TimeScale.StepsBetween(RiskSet.AsOf, day) - 1;
        return RiskSet.TimeScale.IsMonthly ? wholeSteps + ((day.Day - 1.0) / day.MonthEnd().Day) : wholeSteps;
    }

    private int? IndexOf(string setting, string? mechanism)
    {
        if (mechanism is null)
        {
            return null;
        }

        var index = Mechanisms.ToList().FindIndex(name => Label.Key(name) == Label.Key(mechanism));
        var advice = $"'{RiskSet.History.Product}' has no such mechanism. It has: {string.Join(", ", Mechanisms)}.";
        return index >= 0 ? index : throw new SettingException(setting, mechanism, advice);
    }

    private Outlook OutlookOf(WarrantyTerms terms, Remedy? remedy, CancellationToken cancellation)
    {
        var projection = FleetProjection.Of(fleet.Exposure, fleet.Draws, terms) with { Remedy = remedy };
        var claims = ExpectedClaims.Of(projection, fleet.Draws, cancellation: cancellation);
        var outcomes = Outcomes.Simulate(claims, fleet.Prices, cancellation: cancellation);
        var reader = new OutcomeReader(outcomes, RiskSet.Options.Confidence);
        var total = reader.Total(ClaimPeriod.Horizon);
        var remaining = FleetCover.Of(RiskSet, terms).Ends ? reader.Total(ClaimPeriod.RemainingWarranty) : null;
        var newUnit = terms.Months is null ? null : NewUnitClaims.ByMonth(fleet, terms, remedy, cancellation)[^1];
        return new Outlook(terms, total, remaining, newUnit?.Claims, newUnit?.Cost);
    }

    private LongestWarranty Longest(double share, WarrantyTerms terms, Remedy? remedy, CancellationToken cancellation)
    {
        var monthsTried = Math.Clamp(2 * (terms.Months ?? 0), FewestMonthsTried, MostMonthsTried);
        var byMonth = NewUnitClaims.ByMonth(fleet, terms.Lasting(monthsTried), remedy, cancellation);
        return new LongestWarranty(
            share,
            Months: byMonth.Count(soFar => soFar.Claims.Expected <= share),
            CautiousMonths: byMonth.Count(soFar => soFar.Claims.Upper <= share),
            monthsTried);
    }

    private IEnumerable<AnalysisWarning> CoverWarnings(WhatIf question, WarrantyTerms terms)
    {
        if (question.Warranty is not null && RiskSet.UnitsWithOwnTerms is > 0 and var own)
        {
            yield return new AnalysisWarning(
                WarningCodes.OwnTerms,
                $"The warranty {terms} takes the place of the product's alone. "
                    + $"Units with terms of their own keep them: {own:N0} of the {RiskSet.Units:N0} in service. "
                    + "The figures for a new unit are for the product's warranty too.");
        }

        if (FleetCover.Of(RiskSet, terms).Warning is { } endless)
        {
            yield return endless;
        }
    }

    private IEnumerable<AnalysisWarning> Warnings(WarrantyTerms terms, LongestWarranty? longest)
    {
        var months = Math.Max(1, Math.Max(terms.Months ?? 0, longest?.Months ?? 0));
        var newUnit = FleetProjection.OfNewUnit(fleet.Exposure, fleet.Draws, terms.Lasting(months), MostMonthsTried);
        var oldestForecast = newUnit.Extent().OldestPartAge;
        return FitWarnings.Extrapolation(oldestForecast, fleet.Exposure.OldestAgeKnown, fleet.Exposure.AgeSuffix);
    }
}
