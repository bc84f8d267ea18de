using FleetReliability.Intake;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Scenarios;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Jobs;

/// <summary>What-if questions on a product's records and settings as they now stand. Nothing is stored.</summary>
internal static class WhatIfs
{
    /// <exception cref="InputException">The product has no warranty yet, or its predecessor cannot serve.</exception>
    public static async Task<WhatIfStudy> StudyAsync(
        this FleetStore store, Product product, CancellationToken cancellation = default)
    {
        var settings = product.Settings();
        var warranty = settings.Warranty ?? throw AnalysisArchive.NoWarranty(product);
        var asOf = settings.DataThrough ?? store.Today;
        var options = await store.OptionsAsync(product);
        try
        {
            var history = await store.HistoryLikeAsync(product.Id, options.Like);
            return await Task.Run(() => WhatIfStudy.Of(history, asOf, warranty, options, cancellation), cancellation);
        }
        catch (SettingException refusal)
        {
            throw InputException.Of(refusal);
        }
    }

    /// <exception cref="InputException">A field cannot take its value.</exception>
    public static async Task<WhatIfAnswer> AskAsync(
        this WhatIfStudy study,
        IEnumerable<KeyValuePair<string, string?>> fields,
        CancellationToken cancellation = default)
    {
        try
        {
            var question = fields.Aggregate(new WhatIf(), (asked, field) => asked.With(field.Key, field.Value));
            return await Task.Run(() => study.Answer(question, cancellation), cancellation);
        }
        catch (SettingException refusal)
        {
            throw InputException.Of(refusal);
        }
    }
}
