using System.IO.Compression;
using System.Text;
using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Writing;
using FleetReliability.Store.Exports;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Store.Tests;

public class ExportTests(Databases databases) : StoreTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Exported_records_give_the_same_history_in_a_new_store_and_add_nothing_to_their_own(string provider)
    {
        var pump = await LoadAsync(provider);
        await ImportAsync(
            "serial,product,in_service,built,usage,usage_date,attribute:cost,Größe"
            + "|007,Pump,,2025-01-05,,,low,\"a,\"\"b\"|=B,Pump,2025-01-05,,1.234,2025-02-01,,-",
            "serial,failed,reported,mechanism,usage,cost,note|007,2025-02-05,2025-02-09,@Öl,12.5,1.234,\"two\nlines\"|=B,2025-04-01,,-1,,,'=x");
        await ImportAsync("serial,usage,usage_date|=B,900,2025-03-01");
        await Store.LogSuspensionAsync(pump, Fields("serial=LOT;retired=2025-03-05;quantity=2;usage=40;reason=sold on"));
        await EditAsync("LOT", "voided=No fault found");
        await Store.RenameMechanismAsync(pump.Id, "Seal", "Lip seal");
        var fingerprint = await FingerprintAsync();

        DataFile[][] sets =
        [
            [await ExportAsync("records", FileFormat.Xlsx)],
            [await ExportAsync("units", FileFormat.Csv), await ExportAsync("returns", FileFormat.Csv), await ExportAsync("events", FileFormat.Csv)],
        ];
        foreach (var files in sets)
        {
            var (again, fresh) = ((await Store.ImportAsync(files, new())).Import, await FleetStore.OpenAsync(Create(Databases.Sqlite), Store.Clock));
            var copy = (await fresh.ImportAsync(files, new())).Products[0];

            Assert.Equal((0, 0), (again.Added, again.Updated));
            Assert.Equal(fingerprint, (await fresh.HistoryAsync(copy.Id)).Fingerprint());
            Assert.Equal(fingerprint, new FleetFiles(files, new(), null, null, new Findings()).Histories(new Findings())[0].Fingerprint());
        }
    }

    [Fact]
    public async Task Text_that_looks_like_a_formula_is_never_written_as_one()
    {
        await OpenAsync(Databases.Sqlite);
        await ImportAsync("serial,product,in_service|=1+1,Pump,2025-01-10", "serial,failed,mechanism,claim,note|=1+1,2025-02-01,+a,-2,@b");

        using var csv = new StreamReader((await ExportAsync("returns", FileFormat.Csv)).Open(), Encoding.UTF8);
        await using var book = new ZipArchive((await ExportAsync("returns", FileFormat.Xlsx)).Open());
        using var sheet = new StreamReader(await book.GetEntry("xl/worksheets/sheet1.xml")!.OpenAsync());

        Assert.Contains("'=1+1,Pump,2025-02-01,,'+a,1,,,'-2,'@b", await csv.ReadToEndAsync(), StringComparison.Ordinal);
        Assert.Contains("t=\"inlineStr\"><is><t>=1+1</t>", await sheet.ReadToEndAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_Nevada_chart_holds_the_counts_worked_by_hand()
    {
        await LoadAsync(Databases.Sqlite);
        await Store.SaveProductAsync("Pump", Fields("warranty=24m;dataThrough=2025-03-31"));

        using var chart = new StreamReader((await ExportAsync("nevada", FileFormat.Csv)).Open());

        Assert.Equal(
            "ship_month,shipped,2025-01,2025-02,2025-03|2025-01,2,0,1,0|2025-02,5,,2,0|", (await chart.ReadToEndAsync()).ReplaceLineEndings("|"));
    }

    [Theory]
    [InlineData("Month,Shipped,2025-02,2025-03|2025-01,90,1,3|2025-02,80,,0|2025-03,70,,")]
    [InlineData("Month,Shipped,0,1|2025-01,90,1,3|2025-02,80,0,2|2025-03,70,1,")]
    public async Task An_imported_Nevada_chart_is_exported_to_the_same_history(string chart)
    {
        await OpenAsync(Databases.Sqlite);
        await Store.ImportAsync([Csv("n.csv", chart)], new ImportOptions("Pump"));

        var read = new FleetFiles([await ExportAsync("nevada", FileFormat.Xlsx)], new(), "Pump", null, new Findings());

        Assert.Equal((await FingerprintAsync(), new DateOnly(2025, 3, 31)), (read.Histories(new Findings())[0].Fingerprint(), read.Dates.LastReturn));
    }

    private async Task<DataFile> ExportAsync(string kind, FileFormat format)
    {
        using var stream = new MemoryStream();
        await Store.ExportAsync(await PumpAsync(), kind, format, stream, default);
        return new DataFile(kind, stream.ToArray());
    }
}
