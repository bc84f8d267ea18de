using System.Text.Json;
using System.Text.Json.Nodes;
using FleetReliability.Store.Analyses;
using FleetReliability.Testing;
using FleetReliability.Testing.Releases;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Alerts;

namespace FleetReliability.Store.Tests.Formats;

/// <summary>Stops a change to the result's types that has not been thought through for stored results.</summary>
public class ResultGuardTests
{
    private const string ShapeFolder = "tests/FleetReliability.Store.Tests/Formats";

    private const string ReadingAdvice = """
        An old analysis must read as what it was, and no more. For a key that its format did not hold, choose:
        - Make the member nullable, with no default, and have pages and reports leave that part out where it is null.
          A 0, a false or an empty list would be shown as a finding.
        - Or set it in the step in ResultFormats.Known, to what was true of every older analysis. For an option that
          is the value which describes the old behaviour, and need not be the default.
        A key that is renamed or dropped must be moved or removed by the step.
        """;

    // A member that is null against its declaration is refused, since the pages would trust the declaration.
    private static readonly JsonSerializerOptions Strict =
        new(AnalysisJson.Options) { RespectNullableAnnotations = true };

    public static TheoryData<string> Releases => [.. ReleasedStore.Releases];

    [Fact]
    public void The_JSON_of_a_result_has_the_shape_that_is_recorded_for_the_current_format()
    {
        var format = ResultFormats.Known.Current;
        var file = $"{ShapeFolder}/format-{format}.txt";
        var path = Path.Combine(Scratch.Repository, file);
        var recorded = File.Exists(path) ? File.ReadAllLines(path) : [];
        var shape = JsonShape.Of<ProductAnalysis>("result").Concat(JsonShape.Of<CohortCurve>("cohort"))
            .Select(slot => slot.ToString())
            .ToList();

        var found = Path.Combine(AppContext.BaseDirectory, "result-shape.txt");
        File.WriteAllLines(found, shape);
        Faults.AssertNone(
            [
                .. shape.Except(recorded).Select(line => $"added: {line}"),
                .. recorded.Except(shape).Select(line => $"gone: {line}"),
            ],
            $"""
            The JSON of a result differs from {file}.
            If format {format} is released, leave that file alone, add a step to ResultFormats.Known and run again.
            If it is not, make sure that its step covers the change, and copy {found} to that file.
            """);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void What_a_released_format_did_not_hold_reads_as_null_or_is_set_by_a_step(string release)
    {
        var formats = ResultFormats.Known;
        var faults = new List<string>();
        foreach (var row in ReleasedResults.Of(release))
        {
            var result = new StoredJson(row.AnalysisId, row.Format, row.Json);
            var cohorts = new StoredJson(row.AnalysisId, row.Format, row.Cohorts);
            faults.AddRange(Misreadings<ProductAnalysis>(formats.UpgradeResult(result), "result"));
            faults.AddRange(Misreadings<List<CohortCurve>>(formats.UpgradeCohorts(cohorts), "cohorts"));
        }

        Faults.AssertNone(faults.Distinct(), ReadingAdvice);
    }

    /// <summary>The test above would miss a key that is added to a kind of object that no result has.</summary>
    [Theory]
    [MemberData(nameof(Releases))]
    public void A_releases_results_hold_every_kind_of_object_in_their_format(string release)
    {
        // Only 'fleetrel fit' fills these in, and its results are not stored.
        string[] neverStored = ["result.mechanisms.*.lives", "result.mechanisms.*.memberships"];
        var rows = ReleasedResults.Of(release);
        var documents = new Dictionary<string, List<JsonNode>>
        {
            ["result"] = [.. rows.Select(row => JsonNode.Parse(row.Json)!)],
            ["cohort"] = [.. rows.SelectMany(row => JsonNode.Parse(row.Cohorts)!.AsArray().OfType<JsonNode>())],
        };

        var absent = File.ReadLines(Path.Combine(Scratch.Repository, ShapeFolder, $"format-{rows[0].Format}.txt"))
            .Where(line => line.Contains(": object", StringComparison.Ordinal))
            .Select(line => line.Split(':')[0])
            .Where(path => !neverStored.Any(part => path.StartsWith(part, StringComparison.Ordinal)))
            .Where(path => !documents[path.Split('.')[0]].Exists(document => JsonShape.Find(document, path).Any()));

        Faults.AssertNone(absent, "Add an analysis that has them to the recorder's scenario, and record again.");
    }

    [Theory]
    [InlineData("""{"units": 5, "effects": "none"}""", null)]
    [InlineData("""{"units": 5}""", "grown.effects was not stored, and reads as \"auto\"")]
    [InlineData("""{"effects": "none"}""", "grown.units was not stored, and reads as 0")]
    [InlineData("""{"units": 5, "effects": "none", "sold": 5}""", "grown.sold was stored, and is not read")]
    public void The_guard_finds_a_default_that_would_pass_for_a_fact_and_a_lost_key(string json, string? fault) =>
        Assert.Equal(fault, Misreadings<Grown>(JsonNode.Parse(json)!, "grown").SingleOrDefault());

    private static List<string> Misreadings<T>(JsonNode upgraded, string name)
    {
        try
        {
            var read = JsonSerializer.SerializeToNode(upgraded.Deserialize<T>(Strict), Strict);
            return [.. Differences(upgraded, read, name)];
        }
        catch (JsonException refusal)
        {
            return [$"{name} cannot be read: {refusal.Message}"];
        }
    }

    // An absent key and a null are the same here.
    private static IEnumerable<string> Differences(JsonNode? stored, JsonNode? read, string path) =>
        (stored, read) switch
        {
            (JsonObject before, JsonObject after) => before.Concat(after).Select(pair => pair.Key).Distinct()
                .SelectMany(key => Differences(before[key], after[key], $"{path}.{key}")),
            (JsonArray before, JsonArray after) when before.Count == after.Count =>
                before.SelectMany((item, index) => Differences(item, after[index], $"{path}.*")),
            _ when JsonNode.DeepEquals(stored, read) => [],
            (null, _) => [$"{path} was not stored, and reads as {read!.ToJsonString()}"],
            (_, null) => [$"{path} was stored, and is not read"],
            _ => [$"{path} was stored as {stored.ToJsonString()}, and reads as {read.ToJsonString()}"],
        };

    private sealed record Grown(long Units, double? Seasonality, string Effects = "auto");
}
