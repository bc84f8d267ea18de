using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FleetReliability.Warranty;
using FleetReliability.Warranty.LifeTables;

namespace FleetReliability.App.Commands;

/// <summary>
/// Writes what <c>--json</c> prints, in the form of <see cref="AnalysisJson"/>. The code is generated in the build, since setting up by
/// reflection takes longer than many commands do.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, GenerationMode = JsonSourceGenerationMode.Serialization, Converters = [typeof(Words)])]
[JsonSerializable(typeof(FleetResult))]
[JsonSerializable(typeof(LifeTableAnalysis))]
[JsonSerializable(typeof(Dictionary<string, double?>), TypeInfoPropertyName = "Answers")]
internal sealed partial class ResultJson : JsonSerializerContext
{
    public static string Of<T>(T result)
    {
        using var text = new MemoryStream();
        using (var writer = new Utf8JsonWriter(text, new JsonWriterOptions { Indented = true, Encoder = AnalysisJson.Options.Encoder }))
        {
            ((JsonTypeInfo<T>)Default.GetTypeInfo(typeof(T))!).SerializeHandler!(writer, result);
        }

        return Encoding.UTF8.GetString(text.GetBuffer(), 0, (int)text.Length);
    }

    internal sealed class Words() : JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower);
}
