using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace FleetReliability.Testing.Releases;

/// <summary>What a page shows, apart from its navigation, its hints and the axes of its charts.</summary>
/// <param name="Rows">The text of each row of its tables.</param>
/// <param name="Fields">The values in its forms.</param>
/// <param name="Charts">How many it draws.</param>
internal sealed partial record PageContent(
    string Text, IReadOnlyList<string> Rows, IReadOnlyList<string> Fields, int Charts)
{
    private const string Furniture = "nav, button, svg, datalist, .field small";

    /// <param name="parts">A CSS selector for the parts to read.</param>
    public static PageContent Of(string html, string parts = "main")
    {
        using var document = new HtmlParser().ParseDocument(html);
        var chosen = document.QuerySelectorAll(parts).ToList();
        IEnumerable<IElement> Within(string selector) => document.QuerySelectorAll(selector)
            .Where(element => chosen.Exists(part => part.Contains(element)));

        var charts = Within("figure svg").Count();
        var fields = Within("input, select, textarea").Select(ValueOf).Where(value => value != "").ToList();
        foreach (var element in document.QuerySelectorAll($"{Furniture}, select, textarea").ToList())
        {
            element.Remove();
        }

        var text = string.Join(' ', chosen.Select(TextOf));
        return new PageContent(text, [.. Within("tbody tr").Select(TextOf)], fields, charts);
    }

    /// <summary>
    /// Lists the facts that a later page no longer shows: figures, dates, serials and users' texts. Words may change,
    /// and anything may move or be added, but the facts of a table's row must still stand together in one row.
    /// </summary>
    public IEnumerable<string> LossesIn(PageContent now, IReadOnlyList<string> usersTexts)
    {
        List<string> Facts(string text) =>
        [
            .. Figure().Matches(text).Select(match => match.Value),
            .. usersTexts.Where(given => text.Contains(given, StringComparison.Ordinal)),
        ];

        foreach (var fact in Facts(Text).Except(Facts(now.Text)))
        {
            yield return $"'{fact}' is not shown";
        }

        var rowsNow = now.Rows.Select(Facts).ToList();
        foreach (var row in Rows)
        {
            var facts = Facts(row);
            if (facts.Count > 0 && !rowsNow.Exists(rowNow => Missing(facts, rowNow).Count == 0))
            {
                yield return $"no row has all the facts of '{row}'";
            }
        }

        foreach (var value in Missing(Fields.Where(field => Facts(field).Count > 0), now.Fields))
        {
            yield return $"no field holds '{value}'";
        }

        if (now.Charts < Charts)
        {
            yield return $"{now.Charts} charts are drawn, and {Charts} were";
        }
    }

    // One that is wanted twice must be found twice.
    private static List<string> Missing(IEnumerable<string> wanted, IEnumerable<string> found)
    {
        var missing = wanted.ToList();
        foreach (var item in found)
        {
            missing.Remove(item);
        }

        return missing;
    }

    private static string TextOf(IElement element) =>
        Spaces().Replace(string.Join(' ', element.Descendants<IText>().Select(text => text.Data)), " ").Trim();

    private static string ValueOf(IElement field) => field switch
    {
        IHtmlInputElement { Type: "hidden" or "checkbox" or "file" } => "",
        IHtmlTextAreaElement cells => cells.TextContent,
        _ => field.GetAttribute("value") ?? "",
    };

    /// <summary>Such as 1,204.5, 90%, 2024-03-01, 06:30 or P-0012.</summary>
    [GeneratedRegex(@"(?:\b[A-Z]+-)?\d+(?:[.,:-]\d+)*%?")]
    private static partial Regex Figure();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
