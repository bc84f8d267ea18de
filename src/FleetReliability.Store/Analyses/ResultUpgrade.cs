using System.Text.Json.Nodes;

namespace FleetReliability.Store.Analyses;

/// <summary>Takes the JSON of a stored result from one format to the next.</summary>
/// <remarks>
/// A step moves and renames what the older format held, and computes no new figure. A key that the older format lacked
/// is left out, so that it reads as null and a page omits it, unless the step can state what was true of every older
/// analysis: a new option is set to the value that describes the old behaviour, which need not be its default.
/// </remarks>
internal sealed record ResultUpgrade
{
    /// <summary>Changes the JSON of a product's analysis in place.</summary>
    public Action<JsonObject> Result { get; init; } = _ => { };

    /// <summary>Changes the JSON of one of its cohort curves in place.</summary>
    public Action<JsonObject> Cohort { get; init; } = _ => { };
}
