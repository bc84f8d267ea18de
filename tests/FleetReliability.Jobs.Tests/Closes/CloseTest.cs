using FleetReliability.Jobs.Closes;
using FleetReliability.Store;
using FleetReliability.Store.Closes;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Testing;

namespace FleetReliability.Jobs.Tests.Closes;

/// <summary>Closes a <see cref="SimulatedCompany"/>, whose warranty is twelve months.</summary>
public abstract class CloseTest(Databases databases)
{
    public static TheoryData<string> Providers => [Databases.Sqlite, Databases.PostgreSql];

    private protected FleetStore Store { get; private set; } = null!;

    private protected static DateOnly EndOfQuarter(int quarter) => new DateOnly(2025, 1, 1).AddMonths(3 * quarter).AddDays(-1);

    private protected async Task<SimulatedCompany> OpenAsync(string provider, params string[] products)
    {
        var company = new SimulatedCompany(products);
        Store = await FleetStore.OpenAsync(databases.Create(provider), TimeProvider.System);
        await Store.ImportAsync(company.Files, new ImportOptions(DataThrough: "2025-12-31"));
        foreach (var product in products)
        {
            await SetAsync(product, "warranty=12m;shape=1;effects=none;backtests=0;currency=€");
        }

        return company;
    }

    private protected Task SetAsync(string product, string settings) => Store.SaveProductAsync(product, Scratch.Fields(settings));

    private protected async Task<CloseView> DraftAsync(int quarter)
    {
        var id = (await Store.AddCloseAsync(EndOfQuarter(quarter), from: null)).Id;
        await Store.PrepareCloseAsync(id);
        return await ViewAsync(id);
    }

    private protected async Task<CloseView> BookAsync(int quarter) => await BookAsync(await DraftAsync(quarter));

    private protected async Task<CloseView> BookAsync(CloseView draft)
    {
        await Store.BookCloseAsync(draft.Close.Id);
        return await ViewAsync(draft.Close.Id);
    }

    private protected async Task<CloseView> ViewAsync(int id) => (await Store.ViewCloseAsync(id))!;

    private protected Task AdjustAsync(CloseView draft, string product, string amount) =>
        Store.AddAdjustmentAsync(draft.Close.Id, Scratch.Fields($"product={product};amount={amount};reason=Recall"));
}
