using System.Text.Json.Nodes;
using FleetReliability.Testing.Releases;

namespace FleetReliability.App.Tests.Releases;

/// <summary>The comparisons with a release must allow growth, and find every loss.</summary>
public class ComparisonTests
{
    private const string Page = """
        <main><nav>Page 3</nav><p>Expect 14.2 failures of the Pump.</p><input value="24m"><figure><svg></svg></figure>
        <table><tr><td>P-01</td><td>5</td></tr><tr><td>P-02</td><td>7</td></tr></table></main>
        """;

    [Theory]
    [InlineData("""{"a": [1.5], "b": null, "c": 0}""", null)]
    [InlineData("""{"a": [1.5]}""", "x.b is gone")]
    [InlineData("""{"a": [1.5], "b": 0}""", "x.b is 0, and was null")]
    [InlineData("""{"a": [1.5000001], "b": null}""", "x.a[0] is 1.5000001, and was 1.5")]
    [InlineData("""{"a": [1.5, 2], "b": null}""", "x.a has 2 items, and had 1")]
    public void JSON_may_gain_keys_and_nothing_else(string now, string? loss)
    {
        var old = JsonNode.Parse("""{"a": [1.5], "b": null}""");

        Assert.Equal(loss, JsonLosses.Between(old, JsonNode.Parse(now), "x").SingleOrDefault());
    }

    [Theory]
    [InlineData("Expect 14.2 failures of the Pump.", "Pump: 14.2 claims, or 3 a month", null)]
    [InlineData("Page 3", "Next", null)]
    [InlineData("<td>P-01</td><td>5</td>", "<td>5</td><td>9</td><td>P-01</td>", null)]
    [InlineData("14.2", "14.25", "'14.2' is not shown")]
    [InlineData("Pump", "product", "'Pump' is not shown")]
    [InlineData("<td>5</td>", "</tr><tr><td>5</td>", "no row has all the facts of 'P-01 5'")]
    [InlineData("24m", "", "no field holds '24m'")]
    [InlineData("<svg></svg>", "", "0 charts are drawn, and 1 were")]
    public void A_page_may_change_its_words_but_not_its_facts(string part, string replacement, string? loss)
    {
        var now = PageContent.Of(Page.Replace(part, replacement, StringComparison.Ordinal));

        Assert.Equal(loss, PageContent.Of(Page).LossesIn(now, ["Pump"]).SingleOrDefault());
    }
}
