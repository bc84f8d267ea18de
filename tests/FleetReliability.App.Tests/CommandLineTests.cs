using System.Text.Json;
using System.Text.Json.Nodes;
using FleetReliability.App.Commands;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.LifeTables;
using UglyToad.PdfPig;

[assembly: AssemblyFixture(typeof(Databases))]

namespace FleetReliability.App.Tests;

public sealed class CommandLineTests : IDisposable
{
    private static readonly string[] Fleet = [Scratch.Sample("returns.csv"), Scratch.Sample("units.csv")];

    private readonly Scratch scratch = new();

    public static async Task<(int Exit, string Output, string Errors)> RunAsync(params string[] args)
    {
        using StringWriter output = new(), errors = new();
        return (await CommandLine.RunAsync(args, output, errors), output.ToString(), errors.ToString());
    }

    [Fact]
    public async Task Analyze_prints_the_hand_calculated_forecast_as_JSON_as_a_table_and_in_a_PDF()
    {
        string[] args =
        [
            "analyze", scratch.Write("u.csv", "serial,in_service,quantity|L,2025-01-01,100"), scratch.Write("r.csv", "serial,failed|L,2025-01-11"),
            "--warranty", "6m", "--as-of", "2025-03-15", "--claim-cost", "1000", "--product", "Fan",
        ];
        var (json, table) = (await RunAsync([.. args, "--json", "--pdf", scratch.PathOf("out.pdf")]), await RunAsync(args));

        // A constant hazard of ln(1 + 1/7336) a day, on 99 units with 107 days of cover left.
        var product = JsonNode.Parse(json.Output)!["products"]![0]!;
        Assert.Equal(99 * (1 - Math.Pow(7336.0 / 7337, 107)), (double)product["forecast"]!["total"]!["plugIn"]!, 1e-7);
        Assert.Equal(("Fan", "assumed-shape"), ((string?)product["name"], (string?)product["mechanisms"]![0]!["status"]));
        Assert.Matches(@"Expect .* \(90% range 0 to \d+\) from 2025-03-16 to the end of Mar\s2026", table.Output);
        using var pdf = PdfDocument.Open(scratch.PathOf("out.pdf"));
        Assert.Contains($"{1000 * (double)product["forecast"]!["total"]!["expected"]!:N0}", pdf.GetPage(2).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2025-02-10", null, false)]
    [InlineData("2025-02-11", null, true)]
    [InlineData("2025-02-11", "2025-02-11", false)]
    public async Task Analyze_warns_first_of_an_as_of_date_that_it_took_from_sales_long_after_the_last_return(string sold, string? asOf, bool warns)
    {
        var (units, returns) = (scratch.Write("u.csv", $"serial,in_service|A,2025-01-01|B,{sold}"), scratch.Write("r.csv", "serial,failed|A,2025-01-11"));
        var run = await RunAsync(["analyze", units, returns, "--warranty", "6m", "--json", .. asOf is null ? [] : new[] { "--as-of", asOf }]);

        Assert.Equal(warns, (string?)JsonNode.Parse(run.Output)!["products"]![0]!["warnings"]![0]!["code"] == "stale-data");
    }

    [Theory]
    [InlineData("analyze", "--warranty 24m --backtests 1 --after-failure repaired --bounds fisher --product Pümp<1> --what-if warranty=36m")]
    [InlineData("fit", "--at 100 --mission 50 --horizon 100 --fraction 0.2 --model weibull-mixture")]
    public async Task Printed_JSON_is_what_the_library_serializer_writes(string command, string options)
    {
        string Renamed(string file) => scratch.Write(Path.GetFileName(file), File.ReadAllText(file).Replace(",Pump", ",Pümp<1>", StringComparison.Ordinal));
        string[] files = command == "fit" ? [scratch.Write("t.csv", "time|10|11|12|13|15|200|230|250|280|300|330+")] : [.. Fleet.Select(Renamed)];
        var printed = (await RunAsync([command, .. files, .. options.Split(' '), "--json"])).Output.TrimEnd();

        var type = command == "fit" ? typeof(LifeTableAnalysis) : typeof(FleetResult);
        var indented = new JsonSerializerOptions(AnalysisJson.Options) { WriteIndented = true };
        Assert.Equal(JsonSerializer.Serialize(JsonSerializer.Deserialize(printed, type, indented), type, indented), printed);
    }

    [Fact]
    public async Task Analyze_answers_a_what_if_beside_the_forecast_and_is_repeatable()
    {
        string[] args = ["analyze", .. Fleet, "--warranty", "24m", "--backtests", "0", "--pin", "seal leak=0.7", "--what-if", "fix=Bearing wear", "--json"];
        var (first, second) = (await RunAsync(args), await RunAsync(args));

        var result = JsonNode.Parse(first.Output)!;
        Assert.Equal(first.Output, second.Output);
        Assert.Equal(0.7, (double)result["products"]![0]!["mechanisms"]![1]!["parameters"]!["shape"]!["estimate"]!);
        Assert.True(JsonNode.DeepEquals(result["products"]![0]!["forecast"]!["total"], result["whatIf"]!["baseline"]!["total"]));
        Assert.Equal(0, (double)result["whatIf"]!["scenario"]!["total"]!["byMechanism"]![0]!["upper"]!);
    }

    [Fact]
    public async Task A_product_with_no_failures_does_not_stop_the_others()
    {
        var quiet = scratch.Write("u.csv", "serial,product,in_service|Q1,Quiet,2025-01-01");
        var (exit, output, _) = await RunAsync(["analyze", .. Fleet, quiet, "--warranty", "24m", "--json", "--pdf", scratch.PathOf("out.pdf")]);

        var products = JsonNode.Parse(output)!["products"]!;
        Assert.Equal(0, exit);
        Assert.Equal("fitted", (string?)products[0]!["mechanisms"]![0]!["status"]);
        Assert.Equal("no-failures", (string?)products[1]!["warnings"]![0]!["code"]);
    }

    [Fact]
    public async Task Fit_prints_the_closed_form_lognormal_as_JSON_as_a_table_and_in_a_PDF()
    {
        string[] args = ["fit", scratch.Write("t.csv", "time|10|100|1000"), "--model", "lognormal"];
        var (json, table) = (await RunAsync([.. args, "--json"]), await RunAsync([.. args, "--pdf", scratch.PathOf("out.pdf")]));

        var parameters = JsonNode.Parse(json.Output)!["mechanisms"]![0]!["parameters"]!;
        Assert.Equal(Math.Log(100), (double)parameters["mu"]!["estimate"]!, 1e-7);
        Assert.Equal(Math.Log(10) * Math.Sqrt(2.0 / 3), (double)parameters["sigma"]!["estimate"]!, 1e-7);
        Assert.Matches(@"mu +4\.605", table.Output);
        using var pdf = PdfDocument.Open(scratch.PathOf("out.pdf"));
        Assert.Contains("Probability plot", pdf.GetPage(1).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Fit_takes_rank_regression_and_questions_about_ages()
    {
        var (_, output, _) = await RunAsync(
            "fit", scratch.Write("t.csv", "time|16|34|53|75|93|120"), "--model", "weibull", "--method", "rry", "--at", "15", "--fraction", "0.5", "--json");

        // ReliaSoft publishes a shape of 1.4301 and a scale of 76.318 for these.
        var result = JsonNode.Parse(output)!;
        Assert.Equal(Math.Exp(-Math.Pow(15 / 76.318, 1.4301)), (double)result["at"]![0]!["reliability"]!["estimate"]!, 1e-4);
        Assert.Equal(76.318 * Math.Pow(Math.Log(2), 1 / 1.4301), (double)result["mechanisms"]![0]!["lives"]![0]!["life"]!["estimate"]!, 0.01);
    }

    [Theory]
    [InlineData("fit UNITS --method least-squares", "rrx")]
    [InlineData("fit UNITS --mission 5", "Add --at")]
    [InlineData("analyze UNITS", "--warranty")]
    [InlineData("analyze UNITS --warranty 2y", "--warranty cannot be '2y'")]
    [InlineData("analyze UNITS --warranty 24m --as-of 31/12/2025", "--as-of cannot be '31/12/2025'")]
    [InlineData("analyze UNITS --warranty 24m --claim-cost lots", "--claim-cost cannot be 'lots'")]
    [InlineData("analyze UNITS --warranty 24m --jsno", "There is no option '--jsno'")]
    [InlineData("analyze UNITS --warranty 24m --after-failure mended", "Give removed, replaced or repaired")]
    [InlineData("analyze UNITS --warranty 24m --pin seal", "--pin cannot be 'seal'")]
    [InlineData("analyze UNITS --warranty 24m --model gamma --shape 2", "A given shape is a Weibull's")]
    [InlineData("analyze UNITS --warranty 24m --what-if sunshine=more", "Give warranty=36m")]
    [InlineData("analyze UNITS --warranty 24m --what-if fix=a --what-if fix=b", "one change of each kind")]
    [InlineData("analyze UNITS --warranty 24m --what-if warranty=36m", "nothing to vary")]
    [InlineData("analyze UNITS RETURNS --warranty 24m --what-if design-out=belt", "--what-if cannot be 'design-out=belt'")]
    [InlineData("analyze RETURNS --warranty 24m", "no units")]
    [InlineData("analyze FUTURE --warranty 24m", "line 2: '2199-01-01' is in the future")]
    [InlineData("analyze UNITS --warranty 24m --pdf FUTURE", "is not a PDF")]
    [InlineData("fit absent.csv", "absent.csv: There is no such file")]
    [InlineData("fit UNITS", "fleetrel analyze")]
    [InlineData("fit UNITS RETURNS", "Give one file")]
    [InlineData("fit UNITS --confidence 90", "such as 0.9")]
    [InlineData("import UNITS --data FUTURE", "Cannot open the store")]
    [InlineData("import UNITS --database nonsense", "Cannot open the store")]
    [InlineData("import UNITS --data a --database b", "not both")]
    [InlineData("serve --urls http://0.0.0.0:5080", "serves this machine only")]
    [InlineData("frobnicate", "fleetrel --help")]
    public async Task Bad_usage_exits_with_2_and_says_what_to_do(string command, string message)
    {
        var future = scratch.Write("future.csv", "serial,in_service|A,2199-01-01");
        var (exit, output, errors) = await RunAsync(
            [.. command.Split(' ').Select(word => word switch { "RETURNS" => Fleet[0], "UNITS" => Fleet[1], "FUTURE" => future, _ => word })]);

        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(message, errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Import_stores_the_files_once_and_nothing_of_a_bad_set()
    {
        string[] import = ["import", "--data", scratch.PathOf("store"), .. Fleet];
        var rows = Fleet.Sum(file => File.ReadAllLines(file).Length - 1);
        var bad = await RunAsync([.. import, scratch.Write("bad.csv", "serial,failed|NOBODY,2025-01-01")]);

        Assert.Equal(2, bad.Exit);
        Assert.Contains("bad.csv, line 2, column serial: 'NOBODY'", bad.Errors, StringComparison.Ordinal);
        Assert.Contains($"{rows} added, 0 updated", (await RunAsync(import)).Output, StringComparison.Ordinal);
        Assert.Contains($"0 added, 0 updated, {rows} unchanged", (await RunAsync(import)).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Skipped_rows_are_saved_an_export_gives_the_same_analysis_and_undo_empties_the_store()
    {
        string[] store = ["--data", scratch.PathOf("store")];
        string[] analyse = ["--warranty", "24m", "--backtests", "0", "--json"];
        var (skipped, workbook) = (scratch.PathOf("skipped.csv"), scratch.PathOf("pump.xlsx"));
        async Task<string> ForecastAsync(params string[] files) =>
            JsonNode.Parse((await RunAsync(["analyze", .. files, .. analyse])).Output)!["products"]![0]!["forecast"]!.ToJsonString();

        await RunAsync(["import", .. Fleet, scratch.Write("bad.csv", "serial,failed|NOBODY,2025-01-01"), "--skip-bad-rows", "--skipped", skipped, .. store]);
        await RunAsync(["export", "records", workbook, .. store]);

        Assert.Contains("NOBODY,2025-01-01", File.ReadAllText(skipped), StringComparison.Ordinal);
        // A store runs through its last return, and its export says so.
        Assert.Equal(await ForecastAsync([.. Fleet, "--as-of", "2026-11-16"]), await ForecastAsync(workbook));
        Assert.Contains("666 records removed", (await RunAsync(["undo", "1", .. store])).Output, StringComparison.Ordinal);
        Assert.Equal(2, (await RunAsync(["export", "units", scratch.PathOf("none.csv"), .. store])).Exit);
    }

    public void Dispose() => scratch.Dispose();
}
