using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FleetReliability.Store.Products;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Web.Api;

/// <summary>A product's totals and settings.</summary>
internal sealed record ProductResponse(
    string Name,
    long Units,
    long Failures,
    string? Warranty,
    string DataThrough,
    string Schedule,
    string TimeZone,
    string Recipients)
{
    /// <summary>Each of these is a key of its own: see <see cref="AddOptionKeys"/>.</summary>
    [JsonIgnore]
    public AnalysisOptions Options { get; private init; } = new();

    public static ProductResponse Of(ProductSummary summary)
    {
        var settings = summary.Product.Settings();
        var texts = settings.Texts();
        return new ProductResponse(
            summary.Product.Name,
            summary.Units,
            summary.Failures,
            summary.Product.Warranty,
            texts["dataThrough"],
            texts["schedule"],
            settings.TimeZone,
            settings.Recipients)
        {
            Options = settings.Options,
        };
    }

    /// <summary>Adds the options to this type's JSON contract, which replies and the OpenAPI schema follow.</summary>
    public static void AddOptionKeys(JsonTypeInfo contract)
    {
        if (contract.Type != typeof(ProductResponse))
        {
            return;
        }

        var place = contract.Properties.IndexOf(contract.Properties.Single(key => key.Name == "dataThrough"));
        foreach (var option in AnalysisOptions.Declarations)
        {
            var key = contract.CreateJsonPropertyInfo(option.Kind.ApiType, option.Name);
            key.Get = response => option.ApiValueOf(((ProductResponse)response).Options);
            key.IsGetNullable = Nullable.GetUnderlyingType(option.Kind.ApiType) is not null;
            key.IsSetNullable = key.IsGetNullable;

            // The schema says that the key is always there only if it is required, and that demands a setter.
            key.IsRequired = true;
            key.Set = (_, _) => throw new NotSupportedException("A response is only ever written.");
            contract.Properties.Insert(place, key);
            place++;
        }
    }
}
