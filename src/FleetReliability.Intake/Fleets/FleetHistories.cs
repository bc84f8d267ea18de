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

        var returns = Matching().Returns(files.Returns.Where(row => row.Quantity != 0));
        returns.ForEach(match => match.Unit.Record.Return(match.Row));
        stories.ForEach(story => story.Check(findings));
        findings.ThrowIfRefused();

        stories.ForEach(story => story.Tell(products[story.Row.Product]));
        returns.ForEach(match => products[match.Unit.Product].Failures.Add(match.Unit.Record.Failure(match.Row)));
        return products.Count == 0
            ? throw new InputException(default, null, "No unit is left to analyse. Correct the rows.")
            : [.. products.Values.Select(draft => draft.History(files.Chart?.Layout)).OrderBy(history => history.Product, StringComparer.OrdinalIgnoreCase)];
    }
}
