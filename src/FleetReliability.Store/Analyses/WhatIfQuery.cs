using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using FleetReliability.Warranty.Scenarios;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Store.Analyses;

/// <summary>What-if questions on a product's records and settings as they now stand. Nothing is stored.</summary>
internal static class WhatIfQuery
{
    /// <exception cref="InputException">The product has no warranty yet.</exception>
    public static async Task<WhatIfStudy> StudyAsync(this FleetStore store, Product product)
    {
        var (settings, history) = (product.Settings(), await store.HistoryAsync(product.Id));
        var warranty = settings.Warranty ?? throw AnalysisArchive.NoWarranty(product);
        return await Task.Run(() => new WhatIfStudy(history, settings.DataThrough ?? store.Today, warranty, settings.Options));
    }

    /// <exception cref="InputException">A field cannot take its value.</exception>
    public static async Task<WhatIfAnswer> AskAsync(this WhatIfStudy study, IEnumerable<KeyValuePair<string, string?>> fields)
    {
        try
        {
            var question = fields.Aggregate(new WhatIf(), (asked, field) => asked.With(field.Key, field.Value));
            return await Task.Run(() => study.Answer(question));
        }
        catch (SettingException refusal)
        {
            throw InputException.Of(refusal);
        }
    }
}
