using System.Text.Json.Serialization;

namespace FleetReliability.Warranty;

/// <summary>Something that a reader must know before trusting a result. The code is stable; the message may be reworded.</summary>
public sealed record AnalysisWarning(
    string Code,
    string Message,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Mechanism = null);
