using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Sources;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Intake.Tests;

/// <summary>Claims as business systems export them. The expected sums are worked by hand.</summary>
public class ClaimFileTests
{
    private const string Units =
        "serial,in_service,built|A,2025-01-10,2024-12-01|B,2025-01-10,2024-12-01|C,2025-01-10,|D,2025-01-10,2024-12-01";

    private readonly Findings findings = new();

    // In each, A's claim costs 130.50 and B's 40.
    [Theory]
    [InlineData("Claim,Line,Serial,Failed,Amount|1,1,A,2025-02-01,100.2|2,1,B,2025-03-01,40|1,2,A,2025-02-01,30.3", "")]
    [InlineData("Claim,Cost Type,Serial,Failed,Amount|1,Part,A,2025-02-01,100|1,Labour,A,2025-02-01,30.5|2,Part,B,2025-03-01,40", "")]
    [InlineData("Claim,Part No,Serial,Failed,Amount|1,P7,A,2025-02-01,65.25|1,P8,A,2025-02-01,65.25|2,P7,B,2025-03-01,40", "")]
    [InlineData("Claim,Serial,Failed,Amount|1,A,2025-02-01,100|1,A,2025-02-01,30.5|2,B,2025-03-01,40", "claimLines=add")]
    [InlineData("Claim,Line,Serial,Failed,Amount|1,1,A,2025-02-01,130.5|1,2,A,2025-02-01,130.5|2,1,B,2025-03-01,40", "claimLines=once")]
    [InlineData("Claim,Line,Serial,Failed,Qty,Amount|1,1,A,2025-02-01,4,100|1,2,A,2025-02-01,1.5,30.5|2,1,B,2025-03-01,1,40", "")]
    [InlineData("Claim,Line,Serial,Failed,Amount,Claim Total|1,1,A,2025-02-01,100,130.5|1,2,A,2025-02-01,30.5,130.5|2,1,B,2025-03-01,40,40", "")]
    [InlineData("Serial,Failed,Parts Cost,Labor Cost,Freight|A,2025-02-01,100,20,10.5|B,2025-03-01,40,,", "")]
    [InlineData("Serial,Failed,Parts,Labour,Total Cost|A,2025-02-01,100,30.5,130.5|B,2025-03-01,40,0,40", "")]
    [InlineData("Serial,Failed,Cost,Freight|A,2025-02-01,120,10.5|B,2025-03-01,40,0", "")]
    [InlineData("Serial,Failed,Parts Cost,Labor Hours,Labor Rate,Labor Cost|A,2025-02-01,100,1,30.5,30.5|B,2025-03-01,40,0,30.5,0", "")]
    [InlineData("Serial,Failed,Amount Claimed,Amount Paid|A,2025-02-01,200,130.5|B,2025-03-01,55,40", "")]
    [InlineData("Claim,Line,Serial,Failed,Amount|1,1,A,2025-02-01,220.5|1,2,A,2025-02-01,(90.00)|2,1,B,2025-03-01,40", "")]
    [InlineData("Claim,Serial,Failed,Amount|1,A,2025-02-01,220.5|2,B,2025-03-01,40|1,A,2025-06-20,90-", "")]
    [InlineData("Claim,Line Type,Serial,Failed,Amount|1,Part,A,2025-02-01,220.5|1,Credit,A,2025-02-01,90|2,Part,B,2025-03-01,40", "")]
    [InlineData("Serial,Failed,Status,Cost|A,2025-02-01,PAID,130.5|B,2025-03-01,Pending,40|C,2025-03-02,Denied,75|Z,2024-01-01,Cancelled,5", "")]
    [InlineData("Serial,Failed,Decision,Cost|A,2025-02-01,Approved,130.5|B,2025-03-01,Approved,40|C,2025-03-02,Rejected,75", "")]
    [InlineData("Serial,Failed,Status,Cost|A,2025-02-01,On hold,130.5|B,2025-03-01,Paid,40|C,2025-03-02,Withdrawn,75", "status=on hold=counts;status=Withdrawn=void")]
    [InlineData("Claim,Line,Serial,Failed,Status,Cost|1,1,A,2025-02-01,Paid,130.5|1,2,A,2025-02-01,Rejected,75|2,1,B,2025-03-01,Open,40", "")]
    [InlineData("Serial,Failed,Qty,Cost|A,2025-02-01,2,130.5|B,2025-03-01,1,40", "")]
    [InlineData("Claim,Item,Serial,Failed,Debit/Credit,Amount|1,10,A,2025-02-01,S,155.5|1,20,A,2025-02-01,H,25|2,10,B,2025-03-01,S,40", "")]
    [InlineData("Claim,Line,Serial,Failed,Debit Amount,Credit Amount|1,1,A,2025-02-01,155.5,|1,2,A,2025-02-01,,25|2,1,B,2025-03-01,40,", "")]
    [InlineData("Claim,Line,Serial,Failed,Amount|1,1,A,2025-02-01,155.50 DR|1,2,A,2025-02-01,25.00 CR|2,1,B,2025-03-01,40.00 DR", "")]
    [InlineData("Claim,Line Type,Serial,Failed,Amount|1,Part,A,2025-02-01,130.5|1,Total,A,2025-02-01,130.5|2,Total,B,2025-03-01,40", "")]
    [InlineData("Claim,Line Type,Serial,Failed,Amount|1,Part,A,2025-02-01,155.5|1,CM,A,2025-02-01,25|2,Part,B,2025-03-01,40|2,Deductible,B,2025-03-01,9", "")]
    [InlineData("Serial,Failed,Material,Labour,Rental,Tax %|A,2025-02-01,100.50,20,10,19|B,2025-03-01,40.00,0,0,19", "")]
    [InlineData("Serial,Failed,Rejected,Cost|A,2025-02-01,No,130.5|B,2025-03-01,,40|C,2025-03-02,Yes,75", "")]
    [InlineData("Claim,Line,Serial,Failed,Status,Cost|1,1,A,2025-02-01,Paid,130.5|2,1,B,2025-03-01,Paid,40|3,1,C,2025-03-02,Denied,7|3,2,C,2025-03-02,,5", "")]
    public void A_claim_is_one_return_with_its_net_cost(string claims, string options) => Assert.Equal(
        [("A", "2025-02-01", 130.5, 1), ("B", "2025-03-01", 40, 1)],
        Read(options, Units, claims).Failures.Select(record => (record.Serial, record.Failed.Iso(), record.Cost!.Value, record.Quantity)));

    [Theory]
    [InlineData("Claim,Serial,Failed,Amount|1,A,2025-02-01,100|1,A,2025-02-01,30", "--claim-lines add")]
    [InlineData("Claim,Line,Serial,Failed,Amount|1,1,A,2025-02-01,50|1,2,A,2025-02-01,-90", "comes to -40")]
    [InlineData("Serial,Failed,Amount|A,2025-02-01,(90.00)", "give it the number of its claim")]
    [InlineData("Claim,Line,Serial,Failed,Amount|1,1,A,2025-02-01,50|1,2,A,2025-02-03,20", "with another date")]
    [InlineData("Serial,Failed,Status|A,2025-02-01,Paid|B,2025-02-01,On hold", "--status \"On hold=counts\"")]
    [InlineData("Claim,Serial,Failed|2.02503E+11,A,2025-02-01", "'2.02503E+11' is a long claim number")]
    [InlineData("Claim;Serial;Failed|2,03E+11;A;2025-02-01", "'2,03E+11' is a long claim number")]
    [InlineData("Serial,Failed|C,2025-01-05", "give the unit's build date")]
    [InlineData("Serial,Failed|A,2024-11-30", "before 'A' was built")]
    [InlineData("Claim,Line,Serial,Failed,Cost|1,1,A,2025-02-01,9|1,2,A,2025-02-01,9|2,1,B,2025-02-01,8|2,2,B,2025-02-01,8|3,1,C,2025-02-01,7|3,2,C,2025-02-01,7", "--claim-lines once")]
    [InlineData("Serial,Failed,Amount,Crcy|A,2025-02-01,100,EUR|B,2025-02-01,15000,JPY", "which cannot be added")]
    [InlineData("Serial,Failed,Amount,INVOICE_CURRENCY_CODE|A,2025-02-01,100,EUR|B,2025-02-01,15000,JPY", "which cannot be added")]
    public void A_claim_that_could_be_misread_is_refused_with_the_remedy(string claims, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<InputException>(() => Read("", Units, claims)).Message, StringComparison.Ordinal);

    [Fact]
    public async Task Skipping_one_line_skips_its_whole_claim()
    {
        DataFile[] files =
            [Csv("u.csv", Units), Csv("r.csv", "Claim,Line,Serial,Failed,Amount|1,1,A,2025-02-01,100|1,2,A,2025-02-01,lots|2,1,B,2025-03-01,40")];
        var (history, skipped) = await Findings.CollectAsync(skipBadRows: true, found =>
            Task.FromResult((new FleetFiles(files, new(), "Pump", null, found).Histories(found)[0], found.Skipped.Count)));

        Assert.Equal(("B", 2), (Assert.Single(history.Failures).Serial, skipped));
    }

    [Theory]
    [InlineData("Serial,Failed,Cost,Deductible|A,2025-02-01,130,25", "Deductible")]
    [InlineData("Serial,Failed,Total Cost,Supplier Recovery Amount|A,2025-02-01,130,25", "Supplier Recovery Amount")]
    [InlineData("Serial,Failed,Goodwill|A,2025-02-01,$25.00", "Goodwill")]
    [InlineData("Serial,Failed,Parts,Labour,Credit|A,2025-02-01,100,50,25", "Credit")]
    [InlineData("Serial,Failed,DMBTR|A,2025-02-01,100", "DMBTR")]
    public void A_column_of_money_that_is_no_part_of_the_cost_is_named(string claims, string heading)
    {
        Read("", Units, claims);

        Assert.Contains($"'{heading}'", Assert.Single(findings.Notes, note => note.Code == "unread-cost").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_claim_before_delivery_is_kept_apart_and_its_unit_can_still_fail()
    {
        var history = Read("", Units, "Serial,Failed,Cost|A,2025-01-09,20|A,2025-02-01,100|D,2024-12-01,5");

        Assert.Equal([100], history.Failures.Select(record => record.Cost));
        Assert.Equal([20, 5], history.ClaimsBeforeDelivery.Select(record => record.Cost));
    }

    [Theory]
    [InlineData("Month,Units Sold|2025-01,100|2025-02,50")]
    [InlineData("Period,Region,Qty|Jan 2025,North,60|Jan 2025,South,40|Feb 2025,North,50")]
    [InlineData("Ship Date,Quantity|2025-01-01,100|2025-02-01,50")]
    public void A_claims_unit_comes_out_of_its_months_sales(string sales)
    {
        var history = Read("", sales, "Claim,Serial,Sale Date,Failed|1,A,2025-01-03,2025-03-01|2,A,2025-01-03,2025-03-20|3,B,2025-02-27,2025-03-05");

        Assert.Equal(
            [("2025-01-03", 1), ("2025-01-16", 99), ("2025-02-14", 49), ("2025-02-27", 1)],
            history.Cohorts.Select(cohort => (cohort.Dates.InService!.Value.Iso(), cohort.Count)));
        Assert.Equal(3, history.Failures.Count);
    }

    [Theory]
    [InlineData("1,A,2025-01-03,2025-03-01|2,B,2025-01-04,2025-03-01", "1 unit")]
    [InlineData("1,A,2025-02-03,2025-03-01", "the sales have no such month")]
    [InlineData("1,A,2025-01-03,2025-03-01|2,A,2025-01-04,2025-03-09", "the same date of sale")]
    public void Claims_that_their_months_sales_cannot_hold_are_refused(string claims, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(() => Read("", "Month,Units Sold|2025-01,1", $"Claim,Serial,Sale Date,Failed|{claims}")).Message,
        StringComparison.Ordinal);

    [Fact]
    public void The_sample_of_claim_lines_holds_the_sample_returns()
    {
        string Text(string name) => File.ReadAllText(Sample(name));

        Assert.Equal(Read("", Text("units.csv"), Text("returns.csv")).Fingerprint(), Read("", Text("units.csv"), Text("claim-lines.csv")).Fingerprint());
    }

    [Theory]
    [InlineData("unit,start date,end date,failed", "0", "1", "")]
    [InlineData("unit,start date,end date,failed", "0.00", "1.00", "")]
    [InlineData("ID,Start,End,Failure", "no", "yes", "")]
    [InlineData("Serial,Install Date,Removal Date,Censored", "1", "0", "")]
    [InlineData("unit,start,stop,status", "Running", "Failed", "")]
    [InlineData("unit,start,stop,status", "2", "1", "failureCode=1")]
    [InlineData("ID,Start,End,Still Running", "1", "0", "")]
    [InlineData("ID,Start,End,CNSR", "1", "0", "failureCode=0")]
    [InlineData("ID,Start,End,Kaputt", "0", "1", "failureCode=1")]
    public void An_end_date_is_a_failure_or_a_survivors_last_day_as_its_flag_says(string headings, string no, string yes, string options)
    {
        var flagged = $"{headings}|A,2024-01-10,2024-03-01,{yes}|B,2024-01-11,2024-06-30,{no}|C,2024-01-12,2024-04-01,{no}|D,2024-01-13,2024-06-30,{no}";
        var plain = "serial,in_service,failed,retired|A,2024-01-10,2024-03-01,|B,2024-01-11,,|C,2024-01-12,,2024-04-01|D,2024-01-13,,";
        var files = new FleetFiles([Csv("f.csv", flagged)], Options(options), "Pump", null, findings);

        Assert.Equal((Read("", plain).Fingerprint(), new DateOnly(2024, 6, 30)), (files.Histories(findings)[0].Fingerprint(), files.Dates.Last));
    }

    internal static ReadOptions Options(string pairs) => pairs.Split(';', StringSplitOptions.RemoveEmptyEntries)
        .Select(pair => pair.Split('=', 2)).Aggregate(new ReadOptions(), (options, pair) => options.With(pair[0], pair[1]));

    private FleetHistory Read(string options, params string[] files) =>
        new FleetFiles([.. files.Select((lines, index) => Csv($"{index}.csv", lines))], Options(options), "Pump", null, findings).Histories(findings)[0];
}
