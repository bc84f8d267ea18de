using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Tables;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Intake.Tests;

public class FleetFileTests
{
    private const string Units = "serial,in_service,retired,quantity|007,2025-01-10,,|A2,2025-01-10,2025-03-01,|LOT,2025-02-01,,3";
    private const string TwoProducts = "serial,product,in_service|1,Pump,2025-01-01|2,pump ,2025-01-01|1,Fan,2025-01-01|3,Fan,2025-01-01";

    private readonly Findings findings = new();

    [Fact]
    public void Files_in_any_order_become_counts_and_failure_records()
    {
        var returns =
            "\uFEFFSerial, Failed ,Mechanism,Cost,Quantity,Note\r|007,2025-01-10,\"Seal, lip\",12.5,,\"two\nlines\"\r|,,,,,\r|LOT,2025-02-03,,,2,";
        var history = Assert.Single(Read(null, Csv("r.csv", returns), Csv("u.csv", Units)));

        Assert.Equal([1, 1, 3], history.Cohorts.Select(cohort => cohort.Count));
        Assert.Equal(
            [("007", "Seal, lip", 12.5, 1, false), ("LOT", null, null, 2, true)],
            history.Failures.Select(f => (f.Serial, f.Mechanism, f.Cost, f.Quantity, f.FromLot)));
        Assert.Empty(findings.Notes);
    }

    [Theory]
    [InlineData("serial,failed|007,2025-02-01|7,2025-02-01", 3, "serial", "'7' is not among the units")]
    [InlineData("serial,failed|007,2025-01-09", 2, "failed", "'2025-01-09' is before '007' entered service")]
    [InlineData("S/N,Failure Date|7,2025-02-01", 2, "S/N", "'7' is not among the units")]
    [InlineData("S/N,Failure Date|007,2025-01-09", 2, "Failure Date", "is before '007' entered service")]
    [InlineData("serial,failed|007,2025-02-30", 2, "failed", "Check its day and month")]
    [InlineData("serial,failed|A2,2025-03-02", 2, "failed", "'2025-03-02' is after 'A2' was retired")]
    [InlineData("serial,failed|007,01/02/2025", 2, "failed", "--date-order")]
    [InlineData("serial,failed|007,", 2, "failed", "missing")]
    [InlineData("serial,failed,reported|007,2025-02-02,2025-02-01", 2, "reported", "'2025-02-01' is before the failure")]
    [InlineData("serial,failed,cost|007,2025-02-02,-5", 2, "cost", "'-5'")]
    [InlineData("serial,failed,cost|007,2025-02-02,NaN", 2, "cost", "'NaN'")]
    [InlineData("serial,failed,cost|007,2025-02-02,1,200", 2, null, "'200' stands under no heading")]
    [InlineData("serial,failed,quantity|LOT,2025-02-02,2|LOT,2025-02-02,2", 3, "quantity", "holds 3 units, but 4")]
    [InlineData("serial,failed,claim|007,2025-02-02,C1|A2,2025-02-02,C1", 3, "claim", "'C1' is also at bad.csv, line 2")]
    [InlineData("serial,failed,note|007,2025-02-02,\"a\nb\"||007,2025-02-02,\"open", 5, null, "quotation mark")]
    [InlineData("serial,failed,Failed|007,2025-02-02,2025-02-02", 1, null, "Two columns")]
    [InlineData("vin,date|B,2025-02-02", 1, null, "'vin', 'date'")]
    [InlineData("serial,failed,cost|007,2025-02-02,$5|007,2025-02-03,5 €", 3, "cost", "an earlier row is in $")]
    [InlineData("serial;failed;cost|007;2025-02-02;1.234", 2, "cost", "--decimal")]
    [InlineData("serial,failed|007,13/02/2025|007,02/14/2025|007,01/02/2025", 2, "failed", "put the day in different places")]
    [InlineData("serial,failed,mode|007,2025-02-02,\"|007,2025-02-03,\"", 2, null, "takes in the rows below")]
    [InlineData("serial,failed,Amount,Currency|007,2025-02-02,100,USD|007,2025-02-03,9000,JPY", 1, "Currency", "cannot be added")]
    [InlineData("serial,failed|007,Feb 2025", 2, "failed", "has no day")]
    [InlineData("serial,failed|1.23457E+15,2025-02-02", 2, "serial", "a spreadsheet has rounded")]
    [InlineData("serial,failed,note|007,2025-02-02,\"a|007,2025-02-03,b|007,2025-02-04,c\"", 2, null, "takes in the rows below")]
    [InlineData("serial,in_service,failed,mechanism|B,2025-02-02,,Seal", 2, "mechanism", "has no failure date")]
    [InlineData("serial,in_service,Broke down|B,2025-02-02,2025-03-01", 1, null, "--column failed=HEADING")]
    [InlineData("time|5", 1, null, "fleetrel fit")]
    [InlineData("serial,in_service|007,2025-01-11", 2, "serial", "'007' is also at u.csv, line 2")]
    [InlineData("serial,in_service,quantity|L2,2025-01-11,50|L2,2025-01-11,50", 3, "serial", "'L2' is also at")]
    [InlineData("serial,in_service|B,", 2, "in_service", "missing")]
    [InlineData("serial,in_service,retired|B,2025-02-02,2025-02-01", 2, "retired", "'2025-02-01' is before")]
    [InlineData("serial,in_service,quantity|B,2025-02-02,2.5", 2, "quantity", "'2.5' is not a whole number")]
    public void A_bad_row_is_refused_with_its_file_line_and_value(string lines, int line, string? column, string message)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => Read(null, Csv("u.csv", Units), Csv("bad.csv", lines))).Problems);

        Assert.Equal((new Place("bad.csv", line), column), (problem.Place, problem.Column));
        Assert.Contains(message, problem.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void All_bad_rows_are_counted_and_the_first_hundred_shown()
    {
        var refusal = Assert.Throws<InputException>(() =>
            Read(null, Csv("u.csv", "serial,in_service" + string.Concat(Enumerable.Repeat("|A,x", 130)))));

        Assert.Equal((100, 130), (refusal.Problems.Count, refusal.Total));
        Assert.EndsWith("30 more problems.", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_quantity_is_read_by_what_it_counts_and_a_dated_total_is_no_lot()
    {
        var history = Read(
            null,
            Csv("u.csv", "Lot,Ship Date,Delivered Qty|L1,2025-01-15,100|L2,2025-01-20,100|Jan Total,2025-01-31,200"),
            Csv("r.csv", "Lot,Failure Date,Qty Shipped,Qty Failed|L1,2025-06-15,100,7"))[0];

        Assert.Equal((200, 7), (history.Cohorts.Sum(cohort => cohort.Count), history.Failures[0].Quantity));
    }

    [Fact]
    public void One_sheet_gives_the_history_of_separate_files_and_its_failures_own_columns_are_no_attributes()
    {
        var sheet = Csv("s.csv", "S/N,Sale Date,Plant,Failure Date,Failure Mode,Technician|1,2025-01-10,North,,,|2,2025-01-10,South,2025-02-01,Seal,T4");
        var units = Csv("u.csv", "serial,in_service,plant|1,2025-01-10,North|2,2025-01-10,South");

        Assert.Equal(Read(null, units, Csv("r.csv", "serial,failed,mechanism|2,2025-02-01,Seal"))[0].Fingerprint(), Read(null, sheet)[0].Fingerprint());
    }

    [Theory]
    [InlineData("failed|01/02/2025|13/02/2025", "2025-02-01")]
    [InlineData("failed|01/12/2025|02/13/2025", "2025-01-12")]
    [InlineData("failed;reported|01/02/2025;13/02/2025", "2025-02-01")]
    [InlineData("failed|1.2.25 14:30|28.2.25", "2025-02-01")]
    [InlineData("failed|Feb 1st, 2025 2:30 PM", "2025-02-01")]
    [InlineData("failed|1-Mär-25", "2025-03-01")]
    [InlineData("failed|45689.75", "2025-02-01")]
    [InlineData("failed|20250201", "2025-02-01")]
    [InlineData("failed|2025-02-01T23:59:59-08:00", "2025-02-01")]
    public void The_order_of_a_date_is_told_from_its_table(string lines, string first) =>
        Assert.Equal(first, FirstReturn(lines).Failed.Iso());

    [Theory]
    [InlineData("1.234|5,5", 1234.0)]
    [InlineData("1.234|5.5", 1.234)]
    [InlineData("$1,234.50", 1234.5)]
    [InlineData("1.234,50 €", 1234.5)]
    [InlineData("1\u00A0234,5", 1234.5)]
    [InlineData("CHF 1'234.50", 1234.5)]
    [InlineData("1,23,456", 123456.0)]
    [InlineData("n/a", null)]
    public void The_decimal_mark_is_told_from_its_column(string cells, double? first) =>
        Assert.Equal(first, FirstReturn("failed;cost|" + string.Join('|', cells.Split('|').Select(cell => $"2025-02-01;{cell}"))).Cost);

    [Fact]
    public void Overlapping_exports_count_once_but_like_rows_of_one_file_are_separate_returns()
    {
        var returns = "serial,failed|LOT,2025-02-02|LOT,2025-02-02";
        var history = Assert.Single(
            Read(null, Csv("u.csv", Units), Csv("u.csv", Units), Csv("a.csv", returns), Csv("a.csv", returns), Csv("b.csv", returns)));

        Assert.Equal((5, 2), (history.Cohorts.Sum(cohort => cohort.Count), history.Failures.Count));
        Assert.Equal(["duplicate-rows", "duplicate-rows"], findings.Notes.Select(note => note.Code));
    }

    [Fact]
    public void What_is_not_read_is_said()
    {
        var file = Csv("u.csv", "Sales report||Serial No.,Install Date,Qty,Hours,Plant|A,31.01.2025,5,100,North|Total,,5,,");
        var files = new FleetFiles([file], new ReadOptions(), "Pump", null, findings);
        files.Histories(findings);

        Assert.Equal(["ignored-rows", "ignored-rows", "undated-usage"], findings.Notes.Select(note => note.Code).Order());
        Assert.Equal(
            "Read u.csv as units, 1 row: 'Serial No.' as serial, 'Install Date' as in_service (day first), 'Qty' as quantity, 'Hours' as usage. "
            + "Kept as attributes: 'Plant'.",
            TableReading.Of(files.Tables[0]).Note().Message);
    }

    [Fact]
    public void Keeping_one_product_leaves_out_the_others_with_their_returns()
    {
        var history = Assert.Single(Read("PUMP", Csv("u.csv", TwoProducts), Csv("r.csv", "serial,failed|2,2025-02-01|3,2025-02-01")));

        Assert.Equal(("Pump", 2, "2"), (history.Product, history.Cohorts[0].Count, Assert.Single(history.Failures).Serial));
    }

    [Theory]
    [InlineData(null, "1", "several products")]
    [InlineData("Pump", "1", "several products")]
    [InlineData("Pomp", "2", "Choose from 'Pump', 'Fan'")]
    public void A_product_is_never_guessed(string? product, string serial, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() => Read(product, Csv("u.csv", TwoProducts), Csv("r.csv", $"serial,failed|{serial},2025-02-01"))).Message,
        StringComparison.Ordinal);

    // Each row but the headings belongs to unit 007.
    private FailureRecord FirstReturn(string lines) =>
        Read(null, Csv("u.csv", Units), Csv("r.csv", "serial;" + lines.Replace("|", "|007;", StringComparison.Ordinal)))[0].Failures[0];

    private IReadOnlyList<FleetHistory> Read(string? product, params DataFile[] files) =>
        new FleetFiles(files, new ReadOptions(), product, "fleet", findings).Histories(findings);
}
