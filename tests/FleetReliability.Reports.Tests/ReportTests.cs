using System.Xml.Linq;
using FleetReliability.Charts;
using FleetReliability.Reports.Content;
using FleetReliability.Reports.Pdf;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;
using UglyToad.PdfPig;

namespace FleetReliability.Reports.Tests;

public class ReportTests
{
    [Fact]
    public void The_first_page_gives_the_answer_and_its_chart_is_vector_art()
    {
        var analysis = Analyse("Насос Ω", "seal", "bearing");
        using var pdf = PdfDocument.Open(ManagementReport.Of([analysis], "Origin.").ToPdf());
        var text = string.Join(' ', pdf.GetPage(1).GetWords());

        Assert.StartsWith("Насос Ω Warranty forecast as of 2025-12-31", text, StringComparison.Ordinal);
        Assert.Contains(analysis.Headline(), text, StringComparison.Ordinal);
        Assert.Contains("Jan 2026", text, StringComparison.Ordinal);
        Assert.True(pdf.GetPage(1).Paths.Count > 2 * 12);
        Assert.Empty(pdf.GetPages().SelectMany(page => page.GetImages()));
    }

    [Fact]
    public void A_report_has_its_letterhead_its_currency_and_a_bookmark_for_each_part()
    {
        var logo = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "logo.png"));
        var analysis = Analyse("Pump", "seal", "bearing") with
        { Options = new() { Currency = "€" }, ByBuildMonth = null };

        using var pdf = PdfDocument.Open((ManagementReport.Of([analysis], "Origin.") with { Letterhead = new("Example Works", logo, true) }).ToPdf());

        Assert.True(pdf.TryGetBookmarks(out var marks));
        Assert.Equal(
            ["Pump", "The forecast", "Mechanisms", .. analysis.Ranked().Select(m => m.Name), "Reliability by age", "Data and assumptions"],
            marks.GetNodes().Select(mark => mark.Title));
        Assert.Equal((612, 792, 1), (pdf.GetPage(1).Width, pdf.GetPage(1).Height, pdf.GetPage(1).NumberOfImages));
        Assert.Matches(@"^Example Works.*at a cost of about €\d", string.Join(' ', pdf.GetPage(1).GetWords()));
        Assert.All([logo[..60], "GIF89a"u8.ToArray()], file => Assert.NotNull(PdfReport.RefuseLogo(file)));
    }

    [Fact]
    public void Forty_mechanisms_and_long_names_stay_inside_the_margins()
    {
        string[] names = [.. Enumerable.Range(0, 40).Select(k => $"M{k}-{new string('W', k % 7 == 0 ? 150 : 3)}")];
        using var pdf = PdfDocument.Open(ManagementReport.Of([Analyse(new string('P', 200), names)], "Origin.").ToPdf());

        Assert.All(pdf.GetPages().SelectMany(page => page.Letters), letter =>
        {
            Assert.InRange(letter.EndBaseLine.X, Sheet.Left - 1, Sheet.Left + 500);
            Assert.InRange(letter.EndBaseLine.Y, 25, 800);
        });
        Assert.StartsWith("The forecast", string.Join(' ', pdf.GetPage(2).GetWords()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_table_repeats_its_headings_on_each_page()
    {
        var table = new TextTable("Long", [new("Spares")], Enumerable.Repeat(new TableRow(["1"]), 60));
        using var pdf = PdfDocument.Open(new Report("", [new Title("Pump", ""), new TableBlock(table)]).ToPdf());

        Assert.Equal(2, pdf.GetPages().Count(page => page.Text.Contains("Spares", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_character_that_the_font_lacks_is_spelled_out()
    {
        using var pdf = PdfDocument.Open(ManagementReport.Of([Analyse("機1")], "Origin.").ToPdf());

        Assert.StartsWith("[U+6A5F]1", pdf.GetPage(1).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_product_with_no_failures_is_never_shown_a_forecast_of_zero()
    {
        var analysis = Analyse("Pump");

        Assert.Contains("Given a constant failure rate, expect at most", analysis.Headline(), StringComparison.Ordinal);
        Assert.StartsWith("≤ ", analysis.KeyFigures()[0].Value, StringComparison.Ordinal);
        Assert.Equal(Figure.Missing, FleetSummary.Table([analysis]).Rows[0].Cells[3]);
    }

    [Fact]
    public void Users_text_stays_text_in_a_chart_and_ids_belong_to_one_chart()
    {
        const string name = "</title><script>a_{b}";
        var analysis = Analyse("Pump", name, "seal");
        Chart[] charts =
        [
            ForecastChart.Of(analysis),
            ProbabilityPlot.Of(analysis.Mechanisms, analysis.Colours(), analysis.OldestAge, "Age")!,
            new ReliabilityCharts(analysis).Conditional(365),
        ];

        Assert.All(charts.Select(chart => XElement.Parse(chart.ToSvg("mine", 800, 300)).Descendants().ToList()), elements =>
        {
            Assert.DoesNotContain(
                elements, element => element.Name.LocalName == "script" || element.Value.Contains("Exception", StringComparison.Ordinal));
            Assert.Contains(elements, element => element.Attribute("data-tip")?.Value.Contains(name, StringComparison.Ordinal) == true);
            Assert.Equal(["mine"], elements.Attributes("id").Select(id => id.Value.Split('-')[0]).Distinct());
        });
    }

    [Theory]
    [InlineData(0.91464, "91.46%")]
    [InlineData(0.999964, "99.9964%")]
    [InlineData(1, ">99.99999%")]
    [InlineData(1e-9, "<0.01%")]
    public void A_reliability_is_never_rounded_to_certainty(double value, string text) => Assert.Equal(text, Figure.Reliability(value));

    [Theory]
    [InlineData(0, "0")]
    [InlineData(0.004, "<0.1")]
    [InlineData(12.34, "12.3")]
    [InlineData(1234.6, "1,235")]
    public void A_small_forecast_is_never_rounded_to_none(double value, string text) => Assert.Equal(text, Figure.Expected(value));

    [Theory]
    [InlineData(123_456.7, "€", "€123,000")]
    [InlineData(87.6, "CHF", "CHF\u00A088")]
    public void Money_keeps_three_digits(double value, string currency, string text) => Assert.Equal(text, Figure.Money(value, currency));

    private static ProductAnalysis Analyse(string product, params string[] mechanisms)
    {
        var sold = new UnitDates(new DateOnly(2025, 1, 1));
        var failures = mechanisms.SelectMany((name, m) => Enumerable.Range(1, 12).Select(k =>
            new FailureRecord($"{m}-{k}", sold, sold.InService!.Value.AddDays((k * 26) + m)) { Mechanism = name, Cost = 100 }));
        return FleetAnalysis.Run(
            new FleetHistory(product, [new Cohort(sold, 5000)], [.. failures], []), new DateOnly(2025, 12, 31), WarrantyTerms.Parse("24m"),
                new() { Backtests = 1 });
    }
}
