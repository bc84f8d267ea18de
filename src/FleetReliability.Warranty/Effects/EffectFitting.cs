using FleetReliability.Warranty.Effects.Search;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Settings;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Effects;

/// <summary>Looks for effects in the mechanisms of one socket.</summary>
internal sealed class EffectFitting(
    FleetStrata strata, SocketExposure socket, UsageRates usage, CancellationToken cancellation)
{
    // With fewer, no effect could earn its place.
    private const int FewestFailures = 8;

    private List<StratumExposure>? exposures;

    public SocketExposure Exposure => socket;

    /// <summary>For one mechanism, or for several labels taken as one. Null where no effect is in play.</summary>
    /// <param name="byAgeAndMonth">The table of those labels for the whole fleet.</param>
    public EffectPosterior? Fit(IReadOnlyCollection<string> labels, ExposureTable byAgeAndMonth)
    {
        var options = strata.RiskSet.Options;
        var isSearched =
            options.Effects == EffectSearch.Auto && byAgeAndMonth.FailuresByMonth.ToArray().Sum() >= FewestFailures;

        // Two changes that divide the builds alike cannot be told apart. The one that names the mechanism stands.
        var changes = strata.Changes.Index()
            .Where(change => labels.All(change.Item.IsFor))
            .GroupBy(change => strata.Periods.FirstDayOf(change.Item))
            .Select(alike => alike.MinBy(change => change.Item.Mechanism is null))
            .ToList();
        if (!isSearched && changes.Count == 0)
        {
            return null;
        }

        exposures ??= [.. strata.Parts.Select(part => StratumExposure.Of(part, socket, usage, cancellation))];
        var table = EffectTabulation.Of(strata, exposures, byAgeAndMonth, labels.ToHashSet());
        if (table.Runs.Length == 0)
        {
            return null;
        }

        var declared = changes.Select(change =>
        {
            var period = strata.Periods.IndexOf(strata.Periods.FirstDayOf(change.Item));
            return EffectTerms.DeclaredChange(table.Axes.Build, period) with { Subject = change.Index };
        });
        EffectTerm[] terms =
        [
            BaselineTerms.Age(table),
            BaselineTerms.Drifts(table.Axes.Month),
            .. isSearched ? Searched(table) : [],
            .. declared,
        ];
        var fits = new StructureFits(table, terms, cancellation);
        var visits = StructureChain.Run(fits, options.Seed);
        return visits.Count == 0 ? null : new EffectPosterior(strata, byAgeAndMonth, fits, visits);
    }

    // In the order of their axes. An effect is not looked for where the data could not show it.
    private IEnumerable<EffectTerm> Searched(EffectTable table)
    {
        var axes = table.Axes;
        var periods = strata.Periods.CountBuilt;
        yield return EffectTerms.Season(axes.Season);
        if (Array.Exists(table.Runs, run => run.Columns.Contains(axes.Expiry.Start + 1)))
        {
            yield return EffectTerms.ExpiryRush(axes.Expiry);
        }

        foreach (var (index, attribute) in strata.Classes.Attributes.Index())
        {
            yield return EffectTerms.Attribute(axes.Attributes[index], attribute.SearchCost) with { Subject = index };
        }

        if (periods >= 2)
        {
            yield return EffectTerms.Step(axes.Build, periods);
        }

        if (periods >= 3)
        {
            yield return EffectTerms.Window(axes.Build, periods);
            yield return EffectTerms.Wander(axes.Build);
        }
    }
}
