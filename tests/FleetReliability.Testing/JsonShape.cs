using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using FleetReliability.Warranty;

namespace FleetReliability.Testing;

/// <summary>A place in a JSON document, and what may stand there.</summary>
/// <param name="Path">Its keys, with dots between. <c>*</c> is any item of a list, or any entry of a map.</param>
internal sealed record JsonSlot(string Path, string Kind, bool IsOptional)
{
    public string Key => Path[(Path.LastIndexOf('.') + 1)..];

    public string ParentPath => Path[..Path.LastIndexOf('.')];

    public override string ToString() => $"{Path}: {Kind}{(IsOptional ? " or null" : "")}";
}

/// <summary>The keys that a type is stored with, as the serializer sees them.</summary>
internal static class JsonShape
{
    private static readonly JsonSerializerOptions Options =
        new(AnalysisJson.Options) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };

    /// <param name="name">The first word of every path.</param>
    public static List<JsonSlot> Of<T>(string name) =>
        [.. Slots(typeof(T), name, isOptional: false).OrderBy(slot => slot.Path, StringComparer.Ordinal)];

    /// <summary>The values at a path in a document, whose own name is the path's first word.</summary>
    public static IEnumerable<JsonNode> Find(JsonNode document, string path)
    {
        IEnumerable<JsonNode?> nodes = [document];
        foreach (var key in path.Split('.').Skip(1))
        {
            nodes = nodes.SelectMany(node => node switch
            {
                JsonArray items => items,
                JsonObject entries => key == "*" ? entries.Select(entry => entry.Value) : [entries[key]],
                _ => [],
            });
        }

        return nodes.OfType<JsonNode>();
    }

    private static IEnumerable<JsonSlot> Slots(Type declared, string path, bool isOptional)
    {
        var underlying = Nullable.GetUnderlyingType(declared);
        var type = Options.GetTypeInfo(underlying ?? declared);
        var inner = type.Kind switch
        {
            JsonTypeInfoKind.Object => type.Properties.Where(key => key.Get is not null)
                .SelectMany(key => Slots(key.PropertyType, $"{path}.{key.Name}", key.IsGetNullable)),
            JsonTypeInfoKind.None => [],
            _ => Slots(type.ElementType!, $"{path}.*", isOptional: false),
        };
        return inner.Prepend(new JsonSlot(path, KindOf(type), isOptional || underlying is not null));
    }

    private static string KindOf(JsonTypeInfo type) => type.Kind switch
    {
        JsonTypeInfoKind.Object => "object",
        JsonTypeInfoKind.Enumerable => "list",
        JsonTypeInfoKind.Dictionary => "map",
        _ when type.Type.IsEnum => string.Join(" | ", Enum.GetValues(type.Type).Cast<object>()
            .Select(value => JsonSerializer.Serialize(value, Options))
            .Order(StringComparer.Ordinal)),
        _ => type.Type.Name,
    };
}
