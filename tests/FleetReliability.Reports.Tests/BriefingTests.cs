using FleetReliability.Reports.Content;
using FleetReliability.Reports.Pdf;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Alerts;
using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;
using UglyToad.PdfPig;

namespace FleetReliability.Reports.Tests;

public class BriefingTests
{
    private const string LongName =
        "Seal of the drive shaft, on the side that faces the motor, leaking after a cold start";

    private static readonly ProductAnalysis Pump = Analyse();

    [Fact]
    public void The_main_changes_are_quoted_as_the_analysis_wrote_them()
    {
        Change[] changes =
        [
            new(ChangeCodes.Units, "The units have doubled."),
            new(ChangeCodes.Failures, "The failures have too."),
            new(ChangeCodes.Model, "'Seal' is a new mechanism."),
            new(ChangeCodes.Settings, "The setting seed has gone from '1' to '2'."),
        ];

        var analysis = Pump with { Changes = new ChangeList(new DateOnly(2025, 11, 30), changes) };

        Assert.Equal(
            "Since the report as of 2025-11-30: The units have doubled. The failures have too. "
                + "The settings have changed too.",
            analysis.Change());
    }

    [Fact]
    public void An_alert_is_quoted_whole_where_its_mechanism_is_also_the_value_of_an_attribute()
    {
        var message = $"Units whose part is '{LongName}' had 9 failures by '{LongName}'.";

        var analysis = Pump with { Alerts = [new Alert(LongName, "part", LongName, 9, 1, message)] };

        Assert.Equal(message, analysis.Findings().Single(finding => finding.Label == Briefing.AlertsLabel).Text);
    }

    [Fact]
    public void Alerts_of_any_length_leave_the_briefing_on_page_one()
    {
        var name = string.Join(' ', Enumerable.Repeat(LongName, 20));
        var message = $"Units built in 2025-01 had 9 failures by '{name}'.";
        var alert = new Alert(name, Alert.Built, "2025-01", 9, 1, message);

        var report = ManagementReport.Of([Pump with { Alerts = [alert, alert, alert] }], "Origin.");

        using var pdf = PdfDocument.Open(report.ToPdf());
        Assert.Contains("… And 1 more.", string.Join(' ', pdf.GetPage(1).GetWords()), StringComparison.Ordinal);
        Assert.StartsWith("The forecast", string.Join(' ', pdf.GetPage(2).GetWords()), StringComparison.Ordinal);
    }

    private static ProductAnalysis Analyse()
    {
        var start = new DateOnly(2025, 1, 1);
        var sold = new UnitDates(start);
        var failures = Enumerable.Range(1, 12).Select(k => new FailureRecord($"P{k}", sold, start.AddDays(26 * k)));
        var history = new FleetHistory("Pump", [new Cohort(sold, 5000)], [.. failures], []);
        var asOf = new DateOnly(2025, 12, 31);
        return FleetAnalysis.Run(history, asOf, WarrantyTerms.Parse("24m"), new() { Backtests = 0 });
    }
}
