using System.Text;
using FleetReliability.Intake;
using FleetReliability.Intake.Claims;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Writing;
using FleetReliability.Store.Exports;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Records;
using FleetReliability.Store.Searches;
using FleetReliability.Testing;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Store.Tests;

/// <summary>Claims with lines and statuses, from one export to the next.</summary>
public class ClaimImportTests(Databases databases) : StoreTest(databases)
{
    private const string Fleet = "serial,product,in_service,built|A,Pump,2025-01-10,2024-12-01|B,Pump,2025-01-10,|C,Pump,2025-01-10,";
    private const string Headings = "Claim,Line,Serial,Failed,Dealer,Part No,Status,Paid Date,Amount";
    private const string First = Headings + "|1,1,A,2025-02-01,Müller,P7,Open,,100|1,2,A,2025-02-01,Müller,,Open,,30|2,1,B,2025-02-05,Reed,P8,Open,,40"
        + "|3,1,C,2025-02-09,Reed,P8,Rejected,,75";

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_later_export_adds_a_line_and_changes_statuses_and_undo_restores_them(string provider)
    {
        await OpenAsync(provider);
        await ImportAsync(Fleet, First);
        async Task<List<(double?, string?, int)>> ClaimsAsync() =>
        [
            .. (await Task.WhenAll("ABC".Select(serial => UnitAsync($"{serial}")))).Select(unit => Assert.Single(unit.Failures))
                .Select(claim => (claim.Cost, claim.Voided, claim.ReadLines().Count)),
        ];
        var before = await ClaimsAsync();

        var later = await ImportAsync(Headings + "|1,3,A,2025-04-01,,,Paid,2025-04-02,(25)|2,1,B,2025-02-05,,,Denied,,40|3,1,C,2025-02-09,,,Paid,2025-03-01,60");

        Assert.Equal([(130, null, 2), (40, null, 1), (75, "Rejected", 1)], before);
        Assert.Equal("0 added, 3 updated, 0 unchanged", later.Import.Summary);
        Assert.Equal([(105, null, 3), (40, "Denied", 1), (60, null, 1)], await ClaimsAsync());
        Assert.Equal((new DateOnly(2025, 2, 1), new DateOnly(2025, 4, 2)), (await UnitAsync("A")).Failures.Select(f => (f.Failed, f.Paid)).Single());
        await Store.UndoImportAsync(later.Import.Id, discard: false);
        Assert.Equal(before, await ClaimsAsync());
        Assert.Equal("0 added, 0 updated, 3 unchanged", (await ImportAsync(First)).Import.Summary);
    }

    // Each row is of the claim 1, on the unit A.
    [Theory]
    [InlineData("Part No,Amount|P1,100|P2,50", "Part No,Amount|P3,30", 180, "")]
    [InlineData("Part No,Amount|P1,100|P2,50", "Part No,Amount|P2,30", 130, "")]
    [InlineData("Part No,Amount|P1,100", "Part No,Amount|P2,100", 100, "")]
    [InlineData("Line Type,Part No,Amount|Part,P1,100|Labour,,50", "Line Type,Part No,Amount|Part,P2,30", 180, "")]
    [InlineData("Line Type,Line,Amount|Part,1,100|Labour,1,50", "Line Type,Line,Amount|Freight,1,10", 160, "")]
    [InlineData("Status,Amount|Open,150", "Line,Line Type,Amount|3,Freight,20", 170, "were added to a claim")]
    [InlineData("Status,Amount|Open,150", "Line,Amount|1,100|2,60", 160, "")]
    [InlineData("Status,Amount|Open,150", "Line Type,Amount|Freight,20", 20, "took the place of")]
    [InlineData("Parts,Labour|100,50", "Parts,Labour|,60", 160, "")]
    [InlineData("Parts,Labour,Total|100,50,150", "Parts,Labour,Total|,60,60", 60, "")]
    [InlineData("Line,Amount|1,100|2,50", "Line,Amount|1.0,100|2.0,50", 150, "")]
    [InlineData("Line Type,Amount|Part,100|Labour,50", "Line Type,Amount|Parts,100|Labor,50", 150, "")]
    public async Task A_later_export_neither_loses_nor_doubles_a_line(string first, string later, double cost, string note)
    {
        static string Claim(string rows) => $"Claim,Serial,Failed,{rows.Replace("|", "|1,A,2025-02-01,", StringComparison.Ordinal)}";
        await OpenAsync(Databases.Sqlite);
        await ImportAsync(Fleet, Claim(first));

        var notes = (await ImportAsync(Claim(later))).Account.Notes.Where(each => each.Message.Contains("undo", StringComparison.Ordinal)).ToList();

        Assert.Equal(cost, Assert.Single((await UnitAsync("A")).Failures).Cost);
        Assert.Equal(note == "" ? 0 : 1, notes.Count);
        Assert.All(notes, each => Assert.Contains(note, each.Message, StringComparison.Ordinal));
    }

    [Fact]
    public async Task What_a_person_voided_restored_or_repriced_outlasts_an_export_that_says_nothing_new()
    {
        await OpenAsync(Databases.Sqlite);
        await ImportAsync(Fleet, First);
        await EditAsync("A", "cost=90");
        await EditAsync("B", "voided=No fault found");
        await EditAsync("C", "voided=");

        await ImportAsync(First.Replace("Open", "Paid", StringComparison.Ordinal));

        Assert.Equal([("A", 90), ("C", 75)], (await Store.HistoryAsync(1)).Failures.Select(record => (record.Serial, record.Cost)));
    }

    [Fact]
    public async Task A_credit_is_refused_where_it_outweighs_its_claim_or_has_none()
    {
        await OpenAsync(Databases.Sqlite);
        await ImportAsync(Fleet, "claim,serial,failed,cost|1,A,2025-02-01,100");

        await Assert.ThrowsAsync<InputException>(() => ImportAsync("claim,serial,failed,cost|1,A,2025-03-01,-101"));
        await Assert.ThrowsAsync<InputException>(() => ImportAsync("claim,serial,failed,cost|2,B,2025-03-01,-1"));
        await ImportAsync("claim,serial,failed,cost|1,A,2025-03-01,-30");
        await ImportAsync("claim,serial,failed,cost|1,A,2025-03-01,-30");
        Assert.Equal(70, Assert.Single((await UnitAsync("A")).Failures).Cost);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_returns_own_attributes_are_searched_and_exported_and_the_exports_read_back_the_same(string provider)
    {
        await OpenAsync(provider);
        await ImportAsync(Fleet, First, "Claim,Serial,Failed,Parts Cost,Labour Cost,Status|4,A,2024-12-20,12.5,7.5,Paid");
        var fingerprint = await FingerprintAsync();

        Assert.Equal("A", Assert.Single((await new ReturnSearch(new UnitSearch { Text = "MÜLL" }).RunAsync(Store, 0)).Rows).Serial);
        Assert.Equal(
            "serial,product,failed,reported,mechanism,quantity,usage,cost,claim,note,status,paid,cost:labour_cost,cost:parts_cost,dealer,part_no,data_through"
            + "|A,Pump,2025-02-01,,,1,,130,1,,Open,,,,Müller,P7,2025-02-09|B,Pump,2025-02-05,,,1,,40,2,,Open,,,,Reed,P8,2025-02-09"
            + "|A,Pump,2024-12-20,,,1,,20,4,,Paid,,7.5,12.5,,,2025-02-09|",
            Encoding.UTF8.GetString(await ExportAsync("returns", FileFormat.Csv)).TrimStart('\uFEFF').ReplaceLineEndings("|"));
        foreach (var kind in new[] { "returns", "claim-lines" })
        {
            DataFile[] files = [new("u", await ExportAsync("units", FileFormat.Xlsx)), new("r", await ExportAsync(kind, FileFormat.Csv))];
            var again = (await Store.ImportAsync(files, new())).Import;

            Assert.Equal((0, 0), (again.Added, again.Updated));
            Assert.Equal(fingerprint, new FleetFiles(files, new(), null, null, new Findings()).Histories(new Findings())[0].Fingerprint());
        }
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_claim_before_delivery_is_no_failure_and_takes_nothing_out_of_its_lot(string provider)
    {
        await OpenAsync(provider);
        await ImportAsync(
            "serial,product,in_service,built,quantity|A,Pump,2025-01-10,2024-12-01,|L,Pump,2025-01-10,2024-12-01,2",
            "serial,failed,quantity,cost|A,2025-01-05,,20|L,2025-01-05,2,40|L,2025-03-01,2,90");

        Assert.Equal((3, 2), await TotalsAsync());
        Assert.Equal("A", Assert.Single((await new UnitSearch { State = UnitState.Working }.RunAsync(Store, 0)).Rows).Serial);
        Assert.Equal(60, (await Store.HistoryAsync(1)).ClaimsBeforeDelivery.Sum(claim => claim.Cost));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_months_total_stays_as_sold_in_whatever_order_its_sales_and_claims_come(string provider)
    {
        const string Sales = "Month,Product,Units Sold|2025-01,Pump,100|2025-02,Pump,1";
        const string Claims = "Claim,Serial,Sale Date,Failed|1,A,2025-01-03,2025-03-01";
        await OpenAsync(provider);
        await ImportAsync(Sales, Claims);

        var later = await ImportAsync($"{Claims}|2,B,2025-01-20,2025-03-09|3,C,2025-02-20,2025-03-09");
        Assert.Equal(((101, 3), 98), (await TotalsAsync(), (await UnitAsync("Sold 2025-01")).Quantity));
        Assert.Equal("0 added, 0 updated, 2 unchanged", (await ImportAsync(Sales)).Import.Summary);
        await Assert.ThrowsAsync<InputException>(() => ImportAsync("Claim,Serial,Sale Date,Failed|4,D,2025-02-21,2025-03-19"));
        Assert.Equal(
            await FingerprintAsync(),
            new FleetFiles([new("r", await ExportAsync("records", FileFormat.Xlsx))], new(), null, null, new Findings()).Histories(new())[0].Fingerprint());

        await Store.UndoImportAsync(later.Import.Id, discard: false);
        Assert.Equal(((101, 1), 99), (await TotalsAsync(), (await UnitAsync("Sold 2025-01")).Quantity));
    }

    [Fact]
    public async Task A_status_that_was_explained_once_is_remembered()
    {
        await OpenAsync(Databases.Sqlite);
        await ImportAsync(Fleet);
        var refusal = await Assert.ThrowsAsync<InputException>(() => ImportAsync("serial,failed,status|A,2025-02-01,Withdrawn"));
        var answer = Assert.Single(refusal.Questions).Answers[1];

        await Store.ImportAsync(
            [Csv("r.csv", "serial,failed,status|A,2025-02-01,Withdrawn")], new() { Reading = new ReadOptions().With(answer.Option, answer.Value) });
        await ImportAsync("serial,failed,status|B,2025-02-01,withdrawn|C,2025-02-01,Paid");

        Assert.Equal((3, 1), await TotalsAsync());
        Assert.Equal("withdrawn", (await UnitAsync("B")).Failures[0].ReadLines().Status());
    }

    private async Task<byte[]> ExportAsync(string kind, FileFormat format)
    {
        using var stream = new MemoryStream();
        await Store.ExportAsync(await PumpAsync(), kind, format, stream, default);
        return stream.ToArray();
    }
}
