using FleetReliability.Reports.Content;
using FleetReliability.Reports.Pdf;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;
using UglyToad.PdfPig;

namespace FleetReliability.Reports.Tests;

/// <summary>Results whose effects are set by hand, so that their wording is tested apart from the engine.</summary>
internal static class Results
{
    /// <summary>Has one mechanism, Seal, with no effects, and a reserve in dollars.</summary>
    public static ProductAnalysis Pump { get; } = Analyse(("Seal", 12)).With() with
    {
        BuildBasis = BuildBasis.Built,
        ByBuildMonth = null,
    };

    public static HazardEffect Step { get; } = new()
    {
        Kind = EffectKind.Step,
        Group = HazardEffect.Built,
        Value = "from 2024-12",
        From = new(2024, 12, 1),
        Ratio = new(0.301, 0.198, 0.452),
        ExtraClaims = -410.2,
        ExtraCost = -41_020,
    };

    /// <summary>5,000 units sold on one day, whose failures are spread over 2025.</summary>
    public static ProductAnalysis Analyse(params (string Label, int Failures)[] labels)
    {
        var start = new DateOnly(2025, 1, 1);
        var sold = new UnitDates(start);
        var failures = labels.SelectMany((label, m) => Enumerable.Range(1, label.Failures).Select(k =>
            new FailureRecord($"{m}-{k}", sold, start.AddDays(1 + (((k * 26) + (m * 7)) % 360)))
            {
                Mechanism = label.Label,
                Cost = 100,
            }));
        var history = new FleetHistory("Pump", [new Cohort(sold, 5000)], [.. failures], []);
        var options = new AnalysisOptions { Backtests = 0, Currency = "$" };
        return FleetAnalysis.Run(history, new DateOnly(2025, 12, 31), WarrantyTerms.Parse("24m"), options);
    }

    public static ProductAnalysis With(this ProductAnalysis analysis, params HazardEffect[]? effects) =>
        analysis.WithEach(mechanism => mechanism with { Effects = effects });

    public static ProductAnalysis WithEach(
        this ProductAnalysis analysis, Func<MechanismResult, MechanismResult> change) =>
        analysis with { Mechanisms = [.. analysis.Mechanisms.Select(change)] };

    /// <summary>The words on each page of its report.</summary>
    public static List<string> Pages(this ProductAnalysis analysis, Letterhead? letterhead = null)
    {
        var report = ManagementReport.Of([analysis], "Origin.") with { Letterhead = letterhead ?? new() };
        using var pdf = PdfDocument.Open(report.ToPdf());
        return [.. pdf.GetPages().Select(page => string.Join(' ', page.GetWords()))];
    }
}
