using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Store.Searches;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Health;
using FleetReliability.Web.Products;
using FleetReliability.Web.Shell;

namespace FleetReliability.Web.Records;

/// <summary>What the lists of units and of returns share.</summary>
public abstract class ListPage : LivePage
{
    private protected Dictionary<int, Product> Products { get; private set; } = [];

    private protected IEnumerable<(string, string)> ProductChoices =>
        [("", "All products"), .. Products.Values.Select(product => ($"{product.Id}", product.Name))];

    private protected int Skip => AskedNumber("skip") ?? 0;

    private protected UnitSearch Search =>
        new() { Text = Asked("q") ?? "", ProductId = AskedNumber("product"), Built = Month("built"), InService = Month("inService"), Missing = Missing };

    /// <summary>Names the filter for records that lack something, if it is set.</summary>
    private protected string? Lacking => Missing is { } fact ? $"With no {HealthWording.Name(fact)}" : null;

    private MissingFact? Missing => Enum.GetValues<MissingFact>().Cast<MissingFact?>().FirstOrDefault(fact => $"{fact}" == Asked("missing"));

    private protected DateOnly? Month(string name) => Phrase.ReadIsoDate($"{Asked(name)}-01");

    private protected string? MonthError(string name) => Asked(name) is not null && Month(name) is null ? "Give a month, such as 2025-03." : null;

    private protected override async Task LoadAsync() => Products = (await Store.ProductsAsync()).ToDictionary(product => product.Id);
}
