using FleetReliability.Intake.Fleets;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Intake.Tests;

/// <summary>The columns that give a unit its own warranty. The expected values are worked by hand.</summary>
public class OwnWarrantyFileTests
{
    private readonly Findings findings = new();

    [Theory]
    [InlineData("warranty", "24m", "24m")]
    [InlineData("Warranty Term", "24 Months", "24m")]
    [InlineData("Warranty period", "2y", "24m")]
    [InlineData("Length of warranty", "1.5 years", "18m")]
    [InlineData("Warranty", "36-month", "36m")]
    [InlineData("Warranty", "36m/36000", "36m/36000")]
    [InlineData("Warranty", "3yr/36,000 mi", "36m/36000")]
    [InlineData("Warranty", "5 years or 100.000 km", "60m/100000")]
    [InlineData("Warranty", "5y / 60k miles", "60m/60000")]
    [InlineData("Warranty", "5y/60km", "60m/60")]
    [InlineData("Warranty", "2 yr/unlimited miles", "24m")]
    [InlineData("Warranty", "Unlimited", "none")]
    [InlineData("Warranty months", "24", "24m")]
    [InlineData("Warranty (months)", "24.0", "24m")]
    [InlineData("WarrantyYears", "1", "12m")]
    [InlineData("Warranty in years", "18 mo", "18m")]
    [InlineData("Garantie (Jahre)", "2,5", "30m")]
    public void Terms_are_read_as_exports_write_them(string heading, string text, string terms)
    {
        var history = Read($"serial;in_service;{heading}|A;2025-01-10;{text}|B;2025-01-11;|C;2025-01-12;n/a");

        Assert.Equal([terms, null, null], history.Cohorts.Select(cohort => cohort.Dates.Warranty?.ToString()));
        Assert.Empty(history.Attributes);
    }

    [Theory]
    [InlineData("warranty_end", "2027-01-31")]
    [InlineData("Warranty Expiry", "31/01/2027")]
    [InlineData("Warranty expiration date", "Jan 31, 2027")]
    [InlineData("End of warranty", "20270131")]
    public void An_end_is_the_last_day_covered(string heading, string text) => Assert.Equal(
        new DateOnly(2027, 1, 31),
        Read($"serial;in_service;{heading}|A;2025-01-10;{text}").Cohorts[0].Dates.WarrantyEnd);

    [Theory]
    [InlineData("gold", "", "Warranty", "Write it like 24m")]
    [InlineData("2", "", "Warranty", "--column \"warranty_months=Warranty\"")]
    [InlineData("none", "", "Warranty", "could mean no cover, or cover with no end")]
    [InlineData("90 days", "", "Warranty", "under 'warranty_end' instead")]
    [InlineData("0m", "", "Warranty", "from 1 to 600")]
    [InlineData("51y", "", "Warranty", "from 1 to 600")]
    [InlineData("1.5m", "", "Warranty", "not a whole number of months")]
    [InlineData("12m/0", "", "Warranty", "usage limit of zero")]
    [InlineData("12m/500 km", "", "Warranty", "an earlier row is in miles")]
    [InlineData("", "expired", "Warranty end", "is not a date")]
    [InlineData("", "2025-01-09", "Warranty end", "before 'B' entered service on 2025-01-10")]
    public void One_bad_cell_among_terms_is_refused(string terms, string end, string column, string remedy)
    {
        var refusal = Assert.Throws<InputException>(() => Read(
            $"serial,in_service,Warranty,Warranty end|A,2025-01-10,1y/9 mi,2026-01-01|B,2025-01-10,{terms},{end}"));

        var problem = Assert.Single(refusal.Problems);
        Assert.Equal((new Place("0.csv", 3), column), (problem.Place, problem.Column));
        Assert.Contains(remedy, problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Warranty", "Gold", "Standard")]
    [InlineData("Warranty", "yes", "none")]
    [InlineData("Warranty", "1", "0")]
    [InlineData("Warranty", "Limited", "Unlimited")]
    [InlineData("Warranty year", "2024", "2025")]
    [InlineData("Warranty (days)", "90", "365")]
    [InlineData("Warranty miles", "36000", "60000")]
    [InlineData("Warranty end", "Expired", "Running")]
    public void A_column_with_no_term_stays_an_attribute_with_a_note(string heading, string one, string other)
    {
        var history = Read($"serial,in_service,{heading}|A,2025-01-10,{one}|B,2025-01-10,{other}");

        Assert.Equal(new Cohort(new UnitDates(new DateOnly(2025, 1, 10)), 2), Assert.Single(history.Cohorts));
        Assert.Equal(2, history.Attributes.Count);
        Assert.Contains(findings.Notes, note => note.Code == NoteCodes.WarrantyAttribute);
    }

    [Theory]
    [InlineData("warranty_months=Warranty", "2m")]
    [InlineData("warranty_years=Warranty", "24m")]
    [InlineData("warranty=Plan", "36m")]
    [InlineData("attribute=Warranty", null)]
    [InlineData("warranty=", null)]
    public void The_user_can_say_what_a_column_holds(string choice, string? terms)
    {
        var history =
            Read(new ReadOptions().With("column", choice), "serial,in_service,Warranty,Plan|A,2025-01-10,2,3y");

        Assert.Equal(terms, history.Cohorts[0].Dates.Warranty?.ToString());
    }

    [Fact]
    public void Of_two_columns_with_terms_neither_is_guessed() => Assert.Contains(
        "Choose one: --column \"warranty=Warranty term\"",
        Assert.Throws<InputException>(() => Read("serial,in_service,Warranty term,Warranty years|A,2025-01-10,12m,3"))
            .Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_plans_name_can_stand_beside_its_months()
    {
        var history = Read("serial,in_service,Warranty,Warranty months|A,2025-01-10,Gold,36");

        Assert.Equal(36, history.Cohorts[0].Dates.Warranty?.Months);
        Assert.Equal("Gold", Assert.Single(history.Attributes).Value);
    }

    [Fact]
    public void A_unit_listed_twice_with_other_terms_is_refused() => Assert.Contains(
        "with other facts",
        Assert.Throws<InputException>(() => Read("serial,in_service,warranty|A,2025-01-10,1y|A,2025-01-10,2y")).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_file_of_returns_gives_no_terms_and_one_sheet_does()
    {
        var apart = Read("serial,in_service|A,2025-01-10", "serial,failed,warranty|A,2025-02-01,12m");
        var together = Read("serial,in_service,failed,warranty|A,2025-01-10,2025-02-01,12m|B,2025-01-10,,2y");

        Assert.Null(apart.Failures[0].Unit.Warranty);
        Assert.Equal(12, together.Failures[0].Unit.Warranty?.Months);
        Assert.Equal([12, 24], together.Cohorts.Select(cohort => cohort.Dates.Warranty?.Months));
    }

    [Fact]
    public void The_breakdown_counts_each_unit_once_by_all_that_is_known_of_it()
    {
        var history = Read(
            "serial,in_service,built,quantity,usage,usage_date,warranty,supplier,plant"
                + "|A,2025-02-01,2025-01-05,,70,2025-03-01,1y,Acme,North|B,2025-02-01,2025-01-05,,,,12m,Acme,North"
                + "|C,2025-02-01,2025-01-20,,,,12m,Acme,North|LOT,2025-02-01,2025-01-05,5,,,,,North|D,2025-02-01,,,,,,,",
            "serial,retired,quantity|LOT,2025-04-01,2|D,2025-05-01,",
            "serial,failed|C,2025-03-01");

        string[] expected =
        [
            "1 built , retired 2025-05-01, : ",
            "3 built 2025-01-05, retired , : North",
            "2 built 2025-01-05, retired , 12m: North Acme",
            "1 built 2025-01-20, retired , 12m: North Acme",
            "2 built 2025-01-05, retired 2025-04-01, : North",
        ];
        Assert.Equal(expected, history.Breakdown.Select(Describe));
        Assert.Equal([1, 3, 3, 2], history.Cohorts.Select(cohort => cohort.Count));
        Assert.Same(history.Breakdown[2].Attributes, history.Breakdown[3].Attributes);
        Assert.Equal(new DateOnly(2025, 1, 20), history.Failures[0].Built);
        var reading = Assert.Single(history.Readings);
        Assert.Equal(
            (new DateOnly(2025, 1, 5), 12, 2), (reading.Built, reading.Warranty?.Months, reading.Attributes?.Count));
    }

    [Theory]
    [InlineData(1000, 1000)]
    [InlineData(1001, 2)]
    [InlineData(3000, 2)]
    public void An_attribute_of_too_many_spellings_is_dropped_in_any_order_of_rows(int customers, int rows)
    {
        const string Headings = "serial,in_service,customer,plant|";
        var units = Enumerable.Range(0, customers).Select(k => $"S{k},2025-01-10,C{k},P{k % 2}").ToList();

        var history = Read(Headings + string.Join('|', units));
        var reversed = Read(Headings + string.Join('|', Enumerable.Reverse(units)));

        Assert.Equal((rows, customers), (history.Breakdown.Count, history.Breakdown.Sum(row => row.Count)));
        Assert.Equal(history.Breakdown.Select(Describe), reversed.Breakdown.Select(Describe));
    }

    [Fact]
    public void The_fingerprint_tells_apart_terms_build_days_and_how_attributes_pair_up()
    {
        string[] fleets =
        [
            "2025-01-05,,,x,p|B,2025-02-01,2025-01-05,,,y,q",
            "2025-01-05,,,x,q|B,2025-02-01,2025-01-05,,,y,p",
            "2025-01-06,,,x,p|B,2025-02-01,2025-01-05,,,y,q",
            "2025-01-05,12m,,x,p|B,2025-02-01,2025-01-05,,,y,q",
            "2025-01-05,12m/9,,x,p|B,2025-02-01,2025-01-05,,,y,q",
            "2025-01-05,,2026-01-31,x,p|B,2025-02-01,2025-01-05,,,y,q",
        ];

        var prints = fleets.Select(rest =>
            Read($"serial,in_service,built,warranty,warranty_end,plant,supplier|A,2025-02-01,{rest}").Fingerprint());

        Assert.Distinct(prints);
    }

    [Fact]
    public void A_later_retirement_leaves_no_trace_in_an_earlier_days_fingerprint()
    {
        const string Units = "serial,in_service,plant|A,2025-01-10,North|B,2025-01-10,North";
        var day = new DateOnly(2025, 3, 1);

        Assert.Equal(
            Read(Units).AsOf(day).Fingerprint(), Read(Units, "serial,retired|A,2025-06-01").AsOf(day).Fingerprint());
    }

    private static string Describe(UnitCount units) =>
        $"{units.Count} built {units.Built?.Iso()}, retired {units.Dates.Retired?.Iso()}, {units.Dates.Warranty}: "
        + string.Join(' ', units.Attributes!.Select(trait => trait.Value));

    private FleetHistory Read(params string[] files) => Read(new ReadOptions(), files);

    private FleetHistory Read(ReadOptions options, params string[] files) =>
        new FleetFiles(
            [.. files.Select((lines, index) => Csv($"{index}.csv", lines))], options, null, "fleet", findings)
            .Histories(findings)[0];
}
