using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Closing;

/// <summary>What a controller is told of one product, beside its figures.</summary>
/// <param name="opening">Null where there was no estimate at the start.</param>
/// <param name="before">The product in the close before, if it was in it.</param>
internal sealed class CloseFindings(
    Valuation? opening, Valuation closing, ProductClose? before, List<LedgerEntry> claims, ClosePeriod period)
{
    private ProductAnalysis Analysis => closing.Analysis;

    /// <summary>The batches, settings and records behind the change in estimate.</summary>
    public IEnumerable<string> OnTheChange(IReadOnlyList<RateChange> rates) =>
        [.. OnRates(rates), .. OnSettings(), .. OnRecords()];

    /// <summary>Those of the close, and then those of the analysis.</summary>
    public IEnumerable<AnalysisWarning> Warnings()
    {
        var unpriced = claims.Count(claim => claim.Cost is null && claim.PaidOn >= period.LedgerStart);
        if (unpriced > 0)
        {
            yield return new AnalysisWarning(
                WarningCodes.UnpricedClaims,
                $"Neither the payments nor the closing holds {Phrase.Counted(unpriced, "claim")} with no cost. "
                    + "Give each its cost, or set a claim cost. It then enters the next close.");
        }

        if (Analysis.AsOf != period.Through)
        {
            yield return new AnalysisWarning(
                WarningCodes.EarlierClose,
                $"Its figures run only to {Analysis.AsOf.Iso()}, since its chart has no finer dates.");
        }

        if (before is { HasLedger: true, Lines.Currency: var was } && was != Analysis.Options.Currency)
        {
            yield return new AnalysisWarning(
                WarningCodes.CurrencyChanged,
                $"It was booked in '{was}', and is now in '{Analysis.Options.Currency}'. Its opening and its past "
                    + "reserves have only taken the new label. Nothing is converted.");
        }

        foreach (var warning in Analysis.Warnings)
        {
            yield return warning;
        }
    }

    private IEnumerable<string> OnRates(IReadOnlyList<RateChange> rates)
    {
        if (opening is null)
        {
            return closing.RiskSet.UnitsBy(period.DayBefore) == 0
                ? []
                : [$"There was no estimate on {period.DayBefore.Iso()}, so the first one is all in the change."];
        }

        var news = EffectChanges.Between(opening.Analysis, Analysis).Select(change => change.Message).ToList();
        var standing = Analysis.Effects()
            .Where(found => found.Standing == EffectStanding.Established)
            .Where(found => rates is [var most, ..] && found.Concerns(most.Mechanism))
            .Select(found => found.Statement());
        return news is [] ? standing.Take(1) : news;
    }

    private IEnumerable<string> OnSettings()
    {
        if (before?.Lines.Basis is not { } then)
        {
            return period.From == period.LedgerStart || opening is null
                ? []
                : ["It had no estimate in the close before, so its earlier sales come in under settings and records."];
        }

        var was = new Dictionary<string, string>(then.Options.Texts()) { ["warranty"] = then.Warranty };
        var now = new Dictionary<string, string>(Analysis.Options.Texts()) { ["warranty"] = $"{Analysis.Warranty}" };
        return now.Where(setting => setting.Value != was[setting.Key])
            .Select(setting => $"The setting {setting.Key} has gone from '{was[setting.Key]}' to '{setting.Value}'.");
    }

    private IEnumerable<string> OnRecords()
    {
        if (before?.Lines.Basis is { Units: var booked } && closing.RiskSet.UnitsBy(period.DayBefore) is var units
            && units != booked)
        {
            yield return FormattableString.Invariant(
                $"The units in service by {period.DayBefore.Iso()} have gone from {booked:N0} to {units:N0}.");
        }

        (PaymentKind Kind, string Words)[] kinds =
        [
            (PaymentKind.Late, "that no close has held"),
            (PaymentKind.Corrected, "corrected since"),
            (PaymentKind.Reversed, "voided or removed since"),
        ];
        foreach (var (kind, words) in kinds)
        {
            if (claims.FindAll(claim => claim.Kind == kind && claim.Payment != 0) is [_, ..] moved)
            {
                var count = Phrase.Counted(moved.Count, "claim");
                var amount = moved.Sum(claim => claim.Payment);
                yield return FormattableString.Invariant(
                    $"The payments hold {amount:N2} for {count} of booked periods, {words}.");
            }
        }
    }
}
