using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;

namespace FleetReliability.Reports.Content;

/// <summary>What was found of builds, attributes and seasons, and what it does to the reserve.</summary>
internal static class EffectWording
{
    public const string Heading = "What was found";
    public const string NoneFound = "The data show no clear difference by build date, attribute or season.";

    private const int MostOnPageOne = 3;
    private const int LongestDescription = 80;

    // In characters: about seven lines of the report.
    private const int RoomOnPageOne = 620;

    public static string Sentence(this ProductAnalysis analysis, ReportedEffect found) =>
        $"{found.Statement()} {analysis.Consequence(found)}";

    /// <summary>The few that move the reserve most, with any long description cut short.</summary>
    public static List<ReportedEffect> MainEffects(this ProductAnalysis analysis)
    {
        // A change declared for all mechanisms is listed under each, and page one need not say each time that it waits.
        var candidates = analysis.Effects()
            .DistinctBy(found => found.Standing == EffectStanding.Established ? found : (object?)found.Effect.From)
            .Take(MostOnPageOne)
            .Select(Shortened);
        var main = new List<ReportedEffect>();
        foreach (var found in candidates)
        {
            if (main is [] || main.Append(found).Sum(shown => analysis.Sentence(shown).Length) <= RoomOnPageOne)
            {
                main.Add(found);
            }
        }

        return main;
    }

    /// <summary>What page one says. It is empty where no effect was looked for or declared.</summary>
    public static List<string> MainEffectSentences(this ProductAnalysis analysis)
    {
        var sentences = analysis.MainEffects().ConvertAll(analysis.Sentence);
        var more = analysis.Effects().Count - sentences.Count;
        if (more > 0)
        {
            sentences[^1] += $" The full report has {more:N0} more.";
        }

        return sentences is [] && analysis.LookedForEffects() && analysis.Failures > 0 ? [NoneFound] : sentences;
    }

    /// <summary>Empty unless a window is among them.</summary>
    public static string WindowCaveat(IEnumerable<ReportedEffect> effects) =>
        effects.Any(found => found.Effect.Kind == EffectKind.Window && found.Effect.Ratio.Estimate > 1)
            ? "A batch is picked as the worst of many, so its ratio leans high."
            : "";

    /// <summary>Null where there are none.</summary>
    /// <param name="action">The link that a page puts at the end of a row.</param>
    public static TextTable? Table(
        ProductAnalysis analysis,
        IReadOnlyList<ReportedEffect> effects,
        Func<ReportedEffect, (string Text, string Address)?>? action = null)
    {
        var colours = analysis.Colours();
        TableRow Row(ReportedEffect found)
        {
            var effect = found.Effect;
            var isOpen = found.Standing == EffectStanding.NotKnownYet;
            string[] cells =
            [
                found.Mechanisms is [var name] ? MechanismWording.Name(name) : $"{found.Mechanisms.Count} rare labels",
                $"{Phrase.Capitalised(found.Scope())}, against {effect.Baseline()}",
                Figure.Whole(effect.Units),
                isOpen ? "Not known yet" : EffectPhrases.Times(effect.Ratio.Estimate),
                effect.Bounds() ?? Figure.Missing,
                Figure.Signed(effect.ExtraClaims),
                Figure.Signed(effect.ExtraCost),
            ];
            return new(cells, found.Mechanisms is [var only] ? colours.Of(only) : Theme.Grey)
            {
                IsGroup = found.Mechanisms.Count > 1,
                Action = action?.Invoke(found),
            };
        }

        Column?[] columns =
        [
            new("Mechanism", false),
            new("Where", false),
            effects.Any(found => found.Effect.Units is not null) ? new("Units") : null,
            new("Ratio"),
            new($"{Figure.Percent(analysis.Options.Confidence)} bounds"),
            new("Claims"),
            effects.Any(found => found.Effect.ExtraCost is not null) ? ForecastTables.Cost(analysis) : null,
        ];
        var counted = analysis.Forecast.Outstanding is null
            ? $"the forecast {analysis.Period()}, which allows"
            : "the claims to come, which allow";
        return effects.Count == 0 ? null : new TextTable("Effects", columns, effects.Select(Row))
        {
            Caption = ("A ratio compares failure rates at equal age. "
                + $"Claims are what the effect adds to {counted} for it already. {WindowCaveat(effects)}").TrimEnd(),
        };
    }

    private static ReportedEffect Shortened(ReportedEffect found) => found.Effect.Description is { } words
        ? found with { Effect = found.Effect with { Description = Phrase.Cut(words, LongestDescription) } }
        : found;

    private static string Consequence(this ProductAnalysis analysis, ReportedEffect found)
    {
        if (found.Standing != EffectStanding.Established)
        {
            return "The range allows for that.";
        }

        var effect = found.Effect;
        var claims = (long)Math.Round(Figure.Rounded(Math.Abs(effect.ExtraClaims)));
        var isRise = effect.ExtraClaims > 0;
        var cost = effect.ExtraCost is { } extra ? analysis.Money(Math.Abs(extra)) : null;
        var subject = effect.Kind == EffectKind.Season ? "Against an even year, that" : "That";
        if (claims == 0)
        {
            return $"{subject} hardly moves the {(analysis.Reserve is null ? "forecast" : "reserve")}.";
        }

        if (analysis.Reserve is not null && cost is not null)
        {
            return $"{subject} {(isRise ? "raises" : "lowers")} the reserve by about {cost}.";
        }

        var more = isRise ? "more" : "fewer";
        var count = analysis.Forecast.Outstanding is null
            ? $"{Phrase.Counted(claims, $"{more} failure")} {analysis.Period()}"
            : $"{Phrase.Counted(claims, $"{more} claim")} to come";
        return $"{subject} means about {count}{(cost is null ? "" : $", worth about {cost}")}.";
    }
}
