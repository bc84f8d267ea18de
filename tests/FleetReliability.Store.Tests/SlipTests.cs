using System.Text;
using FleetReliability.Intake;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Writing;
using FleetReliability.Store.Health;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Store.Tests;

/// <summary>What people get wrong between one import and the next.</summary>
public class SlipTests(Databases databases) : StoreTest(databases)
{
    private static readonly DateOnly Start = new(2023, 1, 1);

    // A unit a day from New Year 2023. Every fifth fails after 30 days, the last on 2023-08-14.
    private static readonly string Fleet = "serial,product,in_service" + string.Concat(Enumerable.Range(0, 200).Select(n => $"|U{n},Pump,{Day(n)}"));
    private static readonly string Failures = "serial,failed,cost" + string.Concat(Enumerable.Range(0, 40).Select(n => $"|U{5 * n},{Day((5 * n) + 30)},{100 + n}"));

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_lone_late_return_moves_the_date_of_the_data_only_once_it_is_confirmed(string provider)
    {
        await OpenAsync(provider);
        await ImportAsync(Fleet, Failures);
        Assert.Empty((await Store.HealthAsync(1)).Concerns);

        var import = await ImportAsync("serial,failed,claim|U1,2023-08-20,C1|U2,2024-08-21,C2");
        var concern = (await Store.HealthAsync(1)).Concerns.Single(each => each.Claim == "C2");

        Assert.Equal(new DateOnly(2023, 8, 20), import.Products[0].DataThrough);
        Assert.Contains("Claim 'C2' of 'U2'", Assert.Single(import.Account.Notes, note => note.Code == "doubtful-value").Message, StringComparison.Ordinal);
        await Store.ConfirmAsync(1, concern.Key, isConfirmed: true);
        await Store.ConfirmAsync(1, concern.Key, isConfirmed: true);
        Assert.Equal(new DateOnly(2024, 8, 21), (await PumpAsync()).DataThrough);
        Assert.True((await Store.HealthAsync(1)).Concerns.Single(each => each.Key == concern.Key).IsConfirmed);
        await Assert.ThrowsAsync<ConflictException>(() => Store.ConfirmAsync(1, "Cost:1:U1", isConfirmed: true));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task The_store_names_the_units_whose_dates_or_sizes_stand_alone(string provider)
    {
        await OpenAsync(provider);
        await ImportAsync(Fleet, Failures, "serial,product,in_service,quantity|Late,Pump,2024-07-01,|Early,Pump,1923-02-01,|Many,Pump,2023-03-01,100482");

        Assert.Equal(["Many", "Late", "Early"], (await Store.HealthAsync(1)).Concerns.Select(concern => concern.Serial));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Units_under_a_mistyped_product_name_are_asked_about(string provider)
    {
        await OpenAsync(provider);
        await ImportAsync(Fleet);
        var mistyped = Fleet.Replace("Pump", "Pmup", StringComparison.Ordinal);

        var refusal = await Assert.ThrowsAsync<InputException>(() => ImportAsync(mistyped));
        Assert.Contains("The units of 'Pmup' have the serials and dates of those of 'Pump'", refusal.Message, StringComparison.Ordinal);
        Assert.Single(await Store.ProductsAsync());

        // Another product may number its units alike, and one that was allowed is not asked about again.
        await ImportAsync(Fleet.Replace("Pump,2023", "Fan,2022", StringComparison.Ordinal));
        await AnswerAsync("sameSerials=allow", mistyped[..mistyped.IndexOf("|U100", StringComparison.Ordinal)]);
        Assert.Equal("100 added, 0 updated, 100 unchanged", (await ImportAsync(mistyped)).Import.Summary);
    }

    [Theory]
    [InlineData("U5,2023-02-05", "U5,2023-02-09")]
    [InlineData("U5,2023-02-05", "U5,2023-07-05")]
    [InlineData("U0,2023-01-31,100", "U0,2023-06-30,")]
    public async Task A_corrected_date_with_no_claim_number_is_asked_about(string before, string after)
    {
        await OpenAsync(Databases.Sqlite);
        await ImportAsync(Fleet, Failures);
        var corrected = Failures.Replace(before, after, StringComparison.Ordinal);

        Assert.Single((await Assert.ThrowsAsync<InputException>(() => ImportAsync(corrected))).Questions);
        Assert.Equal("0 added, 1 updated, 39 unchanged", (await AnswerAsync("lookalikes=same", corrected)).Import.Summary);
        Assert.Equal("1 added, 0 updated, 39 unchanged", (await AnswerAsync("lookalikes=separate", Failures)).Import.Summary);
    }

    [Theory]
    [InlineData("serial,failed,cost|U5,2023-08-20,333")]
    [InlineData("{0}|U5,2023-02-09,333")]
    public async Task A_unit_that_truly_comes_back_again_is_not(string later)
    {
        await OpenAsync(Databases.Sqlite);
        await ImportAsync(Fleet, Failures);

        Assert.Equal(1, (await ImportAsync(later.Replace("{0}", Failures, StringComparison.Ordinal))).Import.Added);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_return_from_the_bench_and_its_claim_with_another_date_count_once(string provider)
    {
        const string Claim = "serial,failed,mechanism,claim,cost|U1,2023-03-01,E17,C9,80";
        await OpenAsync(provider);
        await ImportAsync(Fleet);
        await Store.LogReturnAsync(await PumpAsync(), Fields("serial=U1;failed=2023-03-20;mechanism=Seal"), mayUpdate: false);

        Assert.Contains("logged by hand", (await Assert.ThrowsAsync<InputException>(() => ImportAsync(Claim))).Message, StringComparison.Ordinal);
        await AnswerAsync("lookalikes=same", Claim);
        Assert.Equal([("C9", 80)], (await UnitAsync("U1")).Failures.Select(failure => (failure.Claim, failure.Cost)));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task The_next_chart_takes_in_what_was_logged_since_the_last_or_asks(string provider)
    {
        Task<ImportResult> ChartAsync(string cells, ReadOptions? reading = null) => Store.ImportAsync(
            [Csv("n.csv", $"Month,Shipped,2025-02,2025-03|2025-01,90,{cells}")], new ImportOptions("Pump") { Reading = reading ?? new() });
        await OpenAsync(provider);
        await ChartAsync("1,");
        await Store.LogReturnAsync(await PumpAsync(), Fields("serial=2025-01;failed=2025-03-10"), mayUpdate: false);

        var next = await ChartAsync("1,3");
        Assert.Equal((90, 4), await TotalsAsync());
        await Store.UndoImportAsync(next.Import.Id, discard: false);
        Assert.Equal((90, 2), await TotalsAsync());

        await Assert.ThrowsAsync<InputException>(() => ChartAsync("1,0"));
        await ChartAsync("1,0", new ReadOptions().With("lookalikes", "separate"));
        await ChartAsync("1,0");
        Assert.Equal((90, 2), await TotalsAsync());
    }

    [Fact]
    public async Task Skipped_rows_of_two_tables_come_back_in_one_CSV_file_with_all_that_was_settled()
    {
        DataFile[] files =
        [
            Csv("u.csv", "Kit;Since|A;13/01/2025|B;BAD|C;14/01/2025"),
            Csv("r.csv", "Kit;Down;Betrag|A;20/02/2025;1.250,50|B;03/04/2025;1.234|C;BAD;7"),
        ];
        var reading = new ReadOptions().With("column", "serial=Kit").With("column", "in_service=Since").With("column", "failed=Down").With("column", "cost=Betrag");
        await OpenAsync(Databases.Sqlite);
        var import = await Store.ImportAsync(files, new ImportOptions("Pump") { SkipBadRows = true, Reading = reading });
        using var download = new MemoryStream();
        await (await Store.SkippedRowsAsync(import.Import.Id)).Select(table => table.ToTable()).WriteAsync(download, FileFormat.Csv, default);

        await ImportAsync(Encoding.UTF8.GetString(download.ToArray()).Replace(",BAD", ",02/03/2025", StringComparison.Ordinal));

        var history = await Store.HistoryAsync((await PumpAsync()).Id);
        Assert.Equal(["2025-01-13", "2025-01-14", "2025-03-02"], history.Cohorts.Select(cohort => cohort.Dates.InService!.Value.Iso()));
        Assert.Equal(
            [("A", "2025-02-20", 1250.5), ("B", "2025-04-03", 1234), ("C", "2025-03-02", 7)],
            history.Failures.Select(record => (record.Serial, record.Failed.Iso(), record.Cost!.Value)));
        Assert.Empty(history.Attributes);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_product_with_no_returns_runs_through_the_exports_date_until_it_has_its_own(bool isOneImport)
    {
        await OpenAsync(Databases.Sqlite);
        var units = $"{Fleet}|F1,Fan,2023-02-01";
        async Task<string?> ThroughAsync() => (await Store.FindProductAsync("Fan"))!.DataThrough?.Iso();

        await (isOneImport ? Task.CompletedTask : ImportAsync(units));
        await ImportAsync(isOneImport ? [units, Failures] : [Failures]);
        Assert.Equal("2023-08-14", await ThroughAsync());

        var later = await ImportAsync("serial,failed|U1,2023-08-30");
        Assert.Equal("2023-08-30", await ThroughAsync());
        await Store.UndoImportAsync(later.Import.Id, discard: false);
        Assert.Equal("2023-08-14", await ThroughAsync());

        await ImportAsync("serial,failed|F1,2023-06-30");
        Assert.Equal("2023-06-30", await ThroughAsync());
    }

    private static string Day(int days) => Start.AddDays(days).Iso();

    private Task<ImportResult> AnswerAsync(string answer, string lines) => Store.ImportAsync(
        [Csv("0.csv", lines)], new ImportOptions { Reading = new ReadOptions().With(answer.Split('=')[0], answer.Split('=')[1]) });
}
