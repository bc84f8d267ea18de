using System.Text.Json.Nodes;

namespace FleetReliability.Testing.Releases;

/// <summary>Compares JSON with what it was. An object may gain keys, and nothing else may differ.</summary>
internal static class JsonLosses
{
    private const int LongestQuote = 200;

    /// <summary>A sentence for each lost key, changed value and list of another length.</summary>
    public static IEnumerable<string> Between(JsonNode? old, JsonNode? now, string path) => old switch
    {
        JsonObject keys when now is JsonObject found => keys.SelectMany(pair => found.ContainsKey(pair.Key)
            ? Between(pair.Value, found[pair.Key], $"{path}.{pair.Key}")
            : [$"{path}.{pair.Key} is gone"]),
        JsonArray items when now is JsonArray found => items.Count == found.Count
            ? items.SelectMany((item, index) => Between(item, found[index], $"{path}[{index}]"))
            : [$"{path} has {found.Count} items, and had {items.Count}"],
        _ => JsonNode.DeepEquals(old, now) ? [] : [$"{path} is {Quote(now)}, and was {Quote(old)}"],
    };

    private static string Quote(JsonNode? value)
    {
        var text = value?.ToJsonString() ?? "null";
        return text.Length > LongestQuote ? $"{text[..LongestQuote]}…" : text;
    }
}
