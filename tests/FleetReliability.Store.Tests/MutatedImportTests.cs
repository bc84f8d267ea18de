using System.Text;
using FleetReliability.Intake;
using FleetReliability.Intake.Sources;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Testing;

namespace FleetReliability.Store.Tests;

public class MutatedImportTests(Databases databases) : StoreTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_damaged_file_is_refused_without_trace_or_is_stored_whole_repeatably_and_undoably(string provider)
    {
        await LoadAsync(provider);
        var (random, before, stored) = (new Random(5), await FingerprintAsync(), 0);
        string[] texts = [Units + "|B,Pump,2025-03-01,,,South", Returns + "|A2,2025-02-20,Belt,C2,7.5", "serial,retired,quantity,usage|LOT,2025-03-05,2,40"];
        for (var round = 0; round < 90; round++)
        {
            DataFile[] files = [new("damaged.csv", Mutation.Of(Encoding.UTF8.GetBytes(texts[round % 3].Replace('|', '\n')), random))];
            var options = new ImportOptions { SkipBadRows = round % 2 == 0 };
            try
            {
                var import = (await Store.ImportAsync(files, options)).Import;
                var again = (await Store.ImportAsync(files, options with { DryRun = true })).Import;
                Assert.Equal((0, 0), (again.Added, again.Updated));
                await Store.UndoImportAsync(import.Id, discard: false);
                stored++;
            }
            catch (InputException refusal) when (refusal is not Records.ConflictException)
            {
                Assert.NotEmpty(refusal.Problems);
            }

            Assert.Equal((before, 1, stored + 1), (await FingerprintAsync(), (await Store.ProductsAsync()).Count, (await Store.ImportsAsync(0, 999)).Count));
        }

        Assert.InRange(stored, 20, 70);
    }
}
