using FleetReliability.Reports.Content;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Alerts;
using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Reports.Tests.Results;

namespace FleetReliability.Reports.Tests;

public class EffectWordingTests
{
    private const string StepSentence = "Seal failures in units built from December 2024 run at 0.3 times the earlier "
        + "rate (0.2 to 0.45). That lowers the reserve by about $41,000.";

    private static readonly HazardEffect Rise =
        Step with { Ratio = new(2.54, 1.04, 12.4), ExtraClaims = 12, ExtraCost = 1234, Through = new(2024, 12, 31) };

    [Fact]
    public void Page_one_the_later_pages_and_the_terminal_say_what_was_found()
    {
        var analysis = Pump.With(Step);
        var pages = analysis.Pages();

        Assert.Contains(StepSentence, pages[0], StringComparison.Ordinal);
        Assert.Contains(pages.Skip(1), page => page.Contains("0.2 to 0.45 −410 −41,000", StringComparison.Ordinal));
        Assert.Contains(new Remark(StepSentence), ManagementReport.Summary(analysis));
    }

    [Theory]
    [InlineData(EffectKind.Window, "", null, "in units built in December 2024 run", "the rate of the other units")]
    [InlineData(
        EffectKind.Wander, "", null, "vary with the build month: in the worst, December 2024, they run",
        "the average rate")]
    [InlineData(EffectKind.Attribute, "B", "A", "in units whose supplier is 'B' run", "the rate for 'A'")]
    [InlineData(
        EffectKind.ExpiryRush, "last 30 days", null, "in the last 30 days of cover run", "the usual rate at that age")]
    public void Each_kind_has_its_sentence(EffectKind kind, string value, string? against, string where, string rate) =>
        Assert.Equal(
            $"Seal failures {where} at 2.5 times {rate} (1.04 to 12). That raises the reserve by about $1,230.",
            Sentence(Pump.With(Rise with { Kind = kind, Group = "supplier", Value = value, Against = against })));

    [Fact]
    public void A_season_is_priced_against_an_even_year() =>
        Assert.Equal(
            "Seal failures follow the seasons: in July they run at 2.5 times the rate in January (1.04 to 12). "
            + "Against an even year, that raises the reserve by about $1,230.",
            Sentence(Pump.With(Rise with { Kind = EffectKind.Season, Value = "July", Against = "January" })));

    [Theory]
    [InlineData("all", BuildBasis.Shipped, "Failures in units shipped from")]
    [InlineData("unknown", BuildBasis.InService, "Unlabelled failures in units put in service from")]
    [InlineData("Fan failure", BuildBasis.Built, "Failures by 'Fan failure' in units built from")]
    public void The_subject_suits_the_label_and_the_dates_on_file(string label, BuildBasis basis, string start)
    {
        var analysis = Pump.With(Step).WithEach(mechanism => mechanism with { Name = label });

        Assert.StartsWith(start, Sentence(analysis with { BuildBasis = basis }), StringComparison.Ordinal);
    }

    [Fact]
    public void With_no_cost_it_counts_claims_and_with_no_end_to_the_cover_it_counts_the_horizon()
    {
        var unpriced = Pump.With(Step with { ExtraCost = null }) with { Reserve = null };
        var endless = Pump.With(Step) with { Reserve = null, Forecast = Pump.Forecast with { Outstanding = null } };

        Assert.EndsWith("That means about 410 fewer claims to come.", Sentence(unpriced), StringComparison.Ordinal);
        Assert.EndsWith(
            "That means about 410 fewer failures to the end of Dec 2026, worth about $41,000.",
            Sentence(endless),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.2, 3, "may differ, but the effect is not known yet: 0.2 to 3")]
    [InlineData(0.85, 1.2, "show no difference: 0.85 to 1.2")]
    public void A_declared_change_whose_bounds_hold_one_claims_nothing(double lower, double upper, string words) =>
        Assert.Equal(
            $"Seal failures in units built from December 2024 (Viton lip) {words} times the earlier rate. "
                + "The range allows for that.",
            Sentence(Pump.With(
                Step with { IsDeclared = true, Description = "Viton lip", Ratio = new(1, lower, upper) })));

    [Fact]
    public void A_batch_is_said_to_lean_high_but_not_on_page_one()
    {
        var pages = Pump.With(Rise with { Kind = EffectKind.Window }).Pages();

        Assert.DoesNotContain("leans high", pages[0], StringComparison.Ordinal);
        Assert.Contains(pages, page => page.Contains("leans high", StringComparison.Ordinal));
    }

    [Fact]
    public void What_rare_labels_share_is_said_once_with_their_costs_added()
    {
        var seal = Pump.Mechanisms[0] with { IsRare = true, Effects = [Step] };
        var fan = seal with { Name = "Fan", Effects = [Step with { ExtraCost = -9000 }] };

        Assert.Equal(
            "Failures by the 2 rare labels in units built from December 2024 run at 0.3 times the earlier rate "
                + "(0.2 to 0.45). That lowers the reserve by about $50,000.",
            Sentence(Pump with { Mechanisms = [fan, seal] }));
    }

    [Fact]
    public void Page_one_gives_the_three_that_move_the_reserve_most()
    {
        double[] costs = [100, -5000, 3000, -200, 4000];
        var analysis = Pump.With([.. costs.Select((cost, k) => Step with { Value = $"{k}", ExtraCost = cost })]);

        Assert.Equal([-5000, 4000, 3000], analysis.MainEffects().Select(found => found.Effect.ExtraCost!.Value));
        Assert.EndsWith("The full report has 2 more.", analysis.MainEffectSentences()[^1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    public void A_crowded_first_page_does_not_overflow_on_the_shorter_paper(int wordiness)
    {
        var words = string.Join(' ', Enumerable.Repeat("A message that takes up much of a line.", wordiness));
        var effects = Enumerable.Range(1, 5).Select(month =>
            Step with { From = new(2025, month, 1), IsDeclared = true, Description = words });
        string[] codes = [ChangeCodes.Forecast, ChangeCodes.Reserve, ChangeCodes.Effect, ChangeCodes.Failures];
        var analysis = Pump.With([.. effects]) with
        {
            Alerts = [.. Enumerable.Repeat(new Alert("Seal", Alert.Built, "2025-01", 9, 1, words), 3)],
            Changes = new(new(2025, 11, 30), [.. codes.Select(code => new Change(code, words))]),
            Warnings = [new(WarningCodes.StaleData, words)],
        };

        var pages = analysis.Pages(new Letterhead("Example Works", IsLetterSize: true));

        Assert.StartsWith("The forecast", pages[1], StringComparison.Ordinal);
        Assert.True(wordiness > 1 || pages[0].Contains("Warranty failures by month", StringComparison.Ordinal));
    }

    [Fact]
    public void Exact_Nevada_ages_allow_no_search_and_so_none_is_reported()
    {
        var exact = Pump with
        {
            TimeUnit = ProductAnalysis.ByMonths,
            Options = Pump.Options with { NevadaAges = NevadaAges.Exact },
        };

        Assert.DoesNotContain(EffectWording.NoneFound, exact.Pages()[0], StringComparison.Ordinal);
    }

    [Fact]
    public void An_analysis_from_before_the_effects_says_nothing_of_them()
    {
        var old = Pump.With(null) with { Options = Pump.Options with { Effects = EffectSearch.None } };

        Assert.Contains(EffectWording.NoneFound, Pump.Pages()[0], StringComparison.Ordinal);
        Assert.DoesNotMatch("Found|How units differ|build date|builds", string.Join(' ', old.Pages()));
    }

    [Fact]
    public void Own_terms_are_stated_with_the_warranty_and_the_settings_read_as_on_their_page()
    {
        var options = Pump.Options with { Change = "2024-12-01:Seal=\"lip; spring\"; 2025-03-15", Like = "Mk 1" };
        var text = string.Join(' ', (Pump with { UnitsWithOwnTerms = 1200, Options = options }).Pages());

        Assert.Contains("24-month warranty, but 1,200 units have their own terms", text, StringComparison.Ordinal);
        Assert.Contains("Predecessor: Mk 1.", text, StringComparison.Ordinal);
        Assert.Contains(
            "Design changes: Seal from 2024-12-01 (lip; spring); all mechanisms from 2025-03-15.",
            text,
            StringComparison.Ordinal);
    }

    private static string Sentence(ProductAnalysis analysis) => Assert.Single(analysis.MainEffectSentences());
}
