using System.Text.Json;
using System.Text.Json.Nodes;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Alerts;

namespace FleetReliability.Store.Analyses;

/// <summary>JSON as it stands in the store, with the format that it was written in.</summary>
internal sealed record StoredJson(int AnalysisId, int Format, string Text);

/// <summary>The formats that results have been stored in, and the way from each to the current one.</summary>
/// <remarks>An upgrade happens in memory, as a result is read. The stored row is never written again.</remarks>
/// <param name="upgrades">In order: the first leads from format 1 to format 2.</param>
internal sealed class ResultFormats(IReadOnlyList<ResultUpgrade> upgrades)
{
    private const int First = 1;

    /// <summary>
    /// Those of this release. Any change to the keys of a result takes one more step at the end of this list, if only
    /// an empty one, so that an older release refuses the new results. A released step is never removed or reordered.
    /// </summary>
    public static ResultFormats Known { get; } = new(
    [
        new ResultUpgrade { Result = AsOfUniformFleet },
    ]);

    /// <summary>The format that new results are stored in.</summary>
    public int Current => First + upgrades.Count;

    /// <exception cref="NewerResultException">Its format is later than the current one.</exception>
    public void RefuseNewer(StoredJson stored)
    {
        if (stored.Format > Current)
        {
            throw new NewerResultException(stored.AnalysisId);
        }
    }

    /// <inheritdoc cref="RefuseNewer" path="/exception"/>
    public ProductAnalysis ReadResult(StoredJson stored) => Read<ProductAnalysis>(stored, UpgradeResult);

    /// <inheritdoc cref="RefuseNewer" path="/exception"/>
    public List<CohortCurve> ReadCohorts(StoredJson stored) => Read<List<CohortCurve>>(stored, UpgradeCohorts);

    /// <summary>The JSON of a product's analysis, in the current format.</summary>
    public JsonObject UpgradeResult(StoredJson stored)
    {
        var steps = StepsFrom(stored);
        var result = JsonNode.Parse(stored.Text)!.AsObject();
        foreach (var step in steps)
        {
            step.Result(result);
        }

        return result;
    }

    /// <summary>The JSON of its cohort curves, in the current format.</summary>
    public JsonArray UpgradeCohorts(StoredJson stored)
    {
        var steps = StepsFrom(stored);
        var cohorts = JsonNode.Parse(stored.Text)!.AsArray();
        foreach (var step in steps)
        {
            foreach (var cohort in cohorts)
            {
                step.Cohort(cohort!.AsObject());
            }
        }

        return cohorts;
    }

    // Format 1 treated all units and seasons alike. With no effects, its build basis and sales lag bear on nothing.
    private static void AsOfUniformFleet(JsonObject result)
    {
        var options = result["options"]!;
        options["effects"] = "none";
        options["change"] = "";
        options["like"] = "";
        result["unitsWithOwnTerms"] = 0;
        result["buildBasis"] = "built";
        result["salesLag"] = 0;
    }

    // Most results are in the current format, and need no tree of nodes on the way.
    private T Read<T>(StoredJson stored, Func<StoredJson, JsonNode> upgrade) => stored.Format == Current
        ? JsonSerializer.Deserialize<T>(stored.Text, AnalysisJson.Options)!
        : upgrade(stored).Deserialize<T>(AnalysisJson.Options)!;

    private IEnumerable<ResultUpgrade> StepsFrom(StoredJson stored)
    {
        RefuseNewer(stored);
        return upgrades.Skip(stored.Format - First);
    }
}
