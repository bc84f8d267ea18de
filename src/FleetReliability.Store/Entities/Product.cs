using System.Text.Json;
using FleetReliability.Store.Products;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Store.Entities;

internal sealed class Product
{
    public int Id { get; init; }

    /// <summary>As first spelled.</summary>
    public required string Name { get; init; }

    /// <summary>The name's <see cref="Label.Key"/>.</summary>
    public required string Key { get; init; }

    /// <summary>As <see cref="WarrantyTerms.Parse"/> reads it. Null until someone states it, and until then there is no analysis.</summary>
    public string? Warranty { get; private set; }

    /// <summary><see cref="AnalysisOptions"/> as JSON.</summary>
    public string Options { get; private set; } = "{}";

    /// <summary>The date up to which its returns are complete. Null means today, whatever day that is.</summary>
    public DateOnly? DataThrough { get; private set; }

    /// <summary>A cron expression, or null for none.</summary>
    public string? Schedule { get; private set; }

    public string TimeZone { get; private set; } = "";

    /// <summary>Mail addresses, with commas between.</summary>
    public string Recipients { get; private set; } = "";

    /// <summary>A <see cref="NevadaLayout"/> as JSON, where the product counts in months.</summary>
    public string? Chart { get; private set; }

    /// <summary>Rises with each change that could alter an analysis.</summary>
    public long Revision { get; set; }

    public static Product Named(string name)
    {
        var product = new Product { Name = name, Key = Label.Key(name) };
        product.Apply(new ProductSettings());
        return product;
    }

    public NevadaLayout? ChartLayout() => Chart is null ? null : JsonSerializer.Deserialize<NevadaLayout>(Chart, AnalysisJson.Options);

    public void SetChartLayout(NevadaLayout? layout) =>
        (Revision, Chart) = (Revision + (layout == ChartLayout() ? 0 : 1), layout is null ? null : JsonSerializer.Serialize(layout, AnalysisJson.Options));

    public ProductSettings Settings() => new()
    {
        Warranty = Warranty is null ? null : WarrantyTerms.Parse(Warranty),
        Options = JsonSerializer.Deserialize<AnalysisOptions>(Options, AnalysisJson.Options)!,
        DataThrough = DataThrough,
        Schedule = Schedule,
        TimeZone = TimeZone,
        Recipients = Recipients,
    };

    public void Apply(ProductSettings settings)
    {
        Revision += settings with { Schedule = Schedule, TimeZone = TimeZone, Recipients = Recipients } == Settings() ? 0 : 1;
        (Warranty, DataThrough, Schedule) = (settings.Warranty?.ToString(), settings.DataThrough, settings.Schedule);
        (TimeZone, Recipients) = (settings.TimeZone, settings.Recipients);
        Options = JsonSerializer.Serialize(settings.Options, AnalysisJson.Options);
    }
}
