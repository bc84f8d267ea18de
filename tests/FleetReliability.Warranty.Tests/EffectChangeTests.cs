using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

/// <summary>The list of changes between two results, whose effects are set by hand.</summary>
public class EffectChangeTests
{
    private static readonly ProductAnalysis Plain =
        new SimulatedFleet(500, new Wear("wear", 2, 1800)) { Options = new() { Backtests = 0 } }
            .Analyse(1).Result;

    private static readonly HazardEffect Step = new()
    {
        Kind = EffectKind.Step,
        Group = HazardEffect.Built,
        From = new(2024, 12, 1),
        Ratio = new(0.3, 0.2, 0.45),
    };

    private static readonly HazardEffect Batch =
        Step with { Kind = EffectKind.Window, Through = new(2025, 1, 31), Ratio = new(4, 3, 5) };

    private static readonly HazardEffect Supplier =
        new() { Kind = EffectKind.Attribute, Group = "supplier", Value = "B", Against = "A", Ratio = new(2, 1.6, 2.5) };

    [Fact]
    public void A_new_batch_is_told_and_so_is_one_that_has_lapsed()
    {
        var later = Batch with { From = new(2025, 6, 1), Through = new(2025, 6, 30) };

        Assert.Equal(
            [
                "A new batch stands out. Seal failures in units built in June 2025 run at 4 times the rate of the "
                    + "other units (3 to 5).",
                "An effect is no longer supported. Seal failures in units built from December 2024 to January 2025 "
                    + "were put at 4 times the rate of the other units.",
            ],
            Messages(With(Batch), With(later)));
    }

    [Fact]
    public void An_effect_that_only_wavers_is_no_news()
    {
        var now = With(
            Step with { From = new(2025, 1, 1), Ratio = new(0.4, 0.3, 0.5) },
            Batch with { From = new(2025, 1, 1), Through = new(2025, 2, 28) },
            Supplier with { Value = "A", Against = "B", Ratio = new(0.5, 0.4, 0.6) });

        Assert.Empty(Messages(With(Step, Batch, Supplier), now));
    }

    [Fact]
    public void A_ratio_that_leaves_its_old_bounds_has_moved() => Assert.Equal(
        "An effect has moved from 2 times the rate for 'A'. "
            + "Seal failures in units whose supplier is 'B' run at 3.1 times the rate for 'A' (2.6 to 3.7).",
        Assert.Single(Messages(With(Supplier), With(Supplier with { Ratio = new(3.1, 2.6, 3.7) }))));

    [Fact]
    public void A_declared_change_is_news_once_its_effect_is_known()
    {
        var known = Step with { IsDeclared = true, Description = "Viton lip" };
        var open = known with { Ratio = new(0.9, 0.2, 3) };

        Assert.Empty(Messages(With(), With(open)));
        Assert.Equal(
            "A declared change has had time to show. Seal failures in units built from December 2024 (Viton lip) run "
                + "at 0.3 times the earlier rate (0.2 to 0.45).",
            Assert.Single(Messages(With(open), With(known))));
    }

    [Fact]
    public void An_analysis_that_knew_no_effects_is_mentioned_once()
    {
        var old = With(null) with { Options = Plain.Options with { Effects = EffectSearch.None } };

        Assert.Equal(
            "The analysis before did not look for differences by build date, attribute or season. "
                + "This one does, and finds 2.",
            Assert.Single(Messages(old, With(Step, Supplier))));
    }

    [Fact]
    public void Settings_are_listed_and_an_effect_that_is_not_looked_for_has_not_lapsed()
    {
        var before = With(Step) with { Options = Plain.Options with { Change = "2024-01-01" } };
        var options = Plain.Options with { Effects = EffectSearch.None, Change = "2025-03-01:Seal=Viton lip" };

        Assert.Equal(
            [
                "The setting effects has gone from 'auto' to 'none'.",
                "A design change has been declared: Seal from 2025-03-01 (Viton lip).",
                "A design change is no longer declared: all mechanisms from 2024-01-01.",
            ],
            Messages(before, With() with { Options = options }));
    }

    [Fact]
    public void Rare_labels_and_the_effect_that_they_share_are_told_together()
    {
        var labels = Enumerable.Range(1, 30).Select(k =>
            new MechanismResult($"R{k}", 2, FitStatus.AssumedShape) { IsRare = true, Effects = [Step] });

        Assert.Equal(
            [
                "A new effect shows. Failures by the 30 rare labels in units built from December 2024 run at 0.3 times "
                    + "the earlier rate (0.2 to 0.45).",
                "30 rare labels are new, with 60 failures in all.",
            ],
            Messages(With(), Plain with { Mechanisms = [.. With().Mechanisms, .. labels] }));
    }

    private static ProductAnalysis With(params HazardEffect[]? effects) => Plain with
    {
        Mechanisms = [new("Seal", 100, FitStatus.Fitted) { Model = "weibull", Effects = effects }],
        BuildBasis = BuildBasis.Built,
    };

    private static IEnumerable<string> Messages(ProductAnalysis before, ProductAnalysis now) =>
        Change.Between(before, now)
            .Where(change => change.Code != ChangeCodes.Forecast)
            .Select(change => change.Message);
}
