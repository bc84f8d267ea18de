using FleetReliability.Intake.Values;
using FleetReliability.Warranty.Health;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>The road from files to an analysis that passes no store.</summary>
internal static class FleetHistories
{
    /// <summary>One history for each product, in alphabetical order.</summary>
    /// <exception cref="InputException">A row is bad, there are no units, or a return does not fit its unit.</exception>
    public static IReadOnlyList<FleetHistory> Histories(this FleetFiles files, Findings findings)
    {
        var (products, last) = (new Dictionary<string, HistoryDraft>(), (HistoryDraft?)null);
        foreach (var unit in files.Units())
        {
            if (!ReferenceEquals(last?.Name, unit.Product) && !products.TryGetValue(unit.Product!, out last))
            {
                products[unit.Product!] = last = new HistoryDraft(unit.Product!);
            }

            last!.Units.Add(unit.Dates, unit.Built, unit.Traits, unit.Quantity ?? 1);
            last.Extremes.See(unit);
            if (unit is { UsageDate: { } date, Usage: { } usage })
            {
                last.Read(unit.Facts, unit.GivenTraits(), date, usage);
            }
        }

        if (products.Count == 0 && files.RefusedUnits.Count == 0 && !files.Tables.Any(table => table.Kind != Layouts.FileKind.Returns && table.RowCount > 0))
        {
            throw new InputException(
                default, null, "The files hold no units. Add a file with the serial and in_service date of every unit sold, failed or not.");
        }

        var stories = files.Eventful.ConvertAll(unit => new UnitStory(unit));
        UnitMatching<UnitStory> Matching() =>
            new(stories.ConvertAll(story => new KnownUnit<UnitStory>(story.Row.Product, story.Facts, story)), files.RefusedUnits, findings);

        if (files.Events.Count > 0)
        {
            Matching().Events(files.Events).ForEach(match => match.Unit.Record.Add(match.Row, findings));
        }

        var claims = Matching().Returns(files.Returns.Where(row => row.Quantity != 0));
        var returns = claims.FindAll(match => Counts(match.Row, findings));
        returns.ForEach(match => match.Unit.Record.Return(match.Row));
        stories.ForEach(story => story.Check(findings));
        findings.ThrowIfRefused();

        stories.ForEach(story => story.Tell(products[story.Row.Product]));
        foreach (var (row, (product, facts, story)) in returns)
        {
            var draft = products[product];
            (facts.IsBeforeDelivery(row.Failed) ? draft.ClaimsBeforeDelivery : draft.Failures).Add(story.Failure(row));
        }

        TellLateDates(files, claims, products, findings);
        return products.Count == 0
            ? throw new InputException(default, null, "No unit is left to analyse. Correct the rows.")
            : [.. products.Values.Select(draft => draft.History(files.Chart?.Layout)).OrderBy(history => history.Product, StringComparer.OrdinalIgnoreCase)];
    }

    private static bool Counts(ReturnRow claim, Findings findings)
    {
        if (claim.IsRejected)
        {
            findings.Note(NoteCodes.RejectedClaims, "Rejected and cancelled claims are no failures, and cost nothing", claim.Place);
        }
        else if (ReturnRow.RulesOutNet(claim.Cost, claim.Claim) is { } reason)
        {
            findings.Refuse(claim.Place, Layouts.Field.Cost, reason);
        }

        return !claim.IsRejected;
    }

    private static void TellLateDates(
        FleetFiles files, List<(ReturnRow Row, KnownUnit<UnitStory> Unit)> claims, Dictionary<string, HistoryDraft> products, Findings findings)
    {
        void Tell(string? product, DoubtfulValue doubt, Place place)
        {
            if (product is not null && products.TryGetValue(product, out var draft))
            {
                draft.LateDates.Add(doubt);
            }
            else
            {
                findings.Note(NoteCodes.DoubtfulValue, $"{doubt.Message} It does not set the as-of date. Check it, at {place}.");
            }
        }

        foreach (var row in files.Dates.LoneReturns)
        {
            var unit = claims.Find(match => match.Row.Place == row.Place).Unit;
            Tell(unit?.Product, files.Dates.Doubt(row, unit?.Facts.Serial ?? row.Serial), row.Place);
        }

        foreach (var record in files.Dates.LoneRecords)
        {
            var product = record.Product ?? files.Eventful.Find(unit => SerialKey.Of(unit.Facts.Serial) == SerialKey.Of(record.Serial))?.Product;
            Tell(product, files.Dates.Doubt(record), record.Place);
        }
    }
}
