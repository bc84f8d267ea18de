using System.Text.Json;
using System.Text.Json.Nodes;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Testing.Releases;
using FleetReliability.Warranty;

namespace FleetReliability.Store.Tests.Formats;

/// <summary>Runs the test's own steps on a result that 0.1.0 stored, in format 1.</summary>
public class ResultUpgradeTests
{
    private static readonly AnalysisResult Released = ReleasedResults.Of("0.1.0")[1];

    [Theory]
    [InlineData(1, "Pump, first, second")]
    [InlineData(2, "Pump, second")]
    [InlineData(3, "Pump")]
    public void A_result_takes_the_steps_after_its_own_format_in_order(int format, string name)
    {
        var formats = new ResultFormats([Appending("first"), Appending("second")]);

        var result = formats.UpgradeResult(new StoredJson(2, format, Released.Json));

        Assert.Equal(3, formats.Current);
        Assert.Equal(name, (string?)result["name"]);
    }

    [Fact]
    public void A_result_and_its_cohorts_keep_their_figures_when_a_step_renames_a_key()
    {
        var json = CurrentResult();
        var cohorts = CurrentCohorts();
        var olderResult = JsonNode.Parse(json)!.AsObject();
        var olderCohorts = JsonNode.Parse(cohorts)!.AsArray();
        Rename(olderResult, "units", "sold");
        foreach (var cohort in olderCohorts)
        {
            Rename(cohort!.AsObject(), "units", "size");
        }

        var step = new ResultUpgrade
        {
            Result = result => Rename(result, "sold", "units"),
            Cohort = cohort => Rename(cohort, "size", "units"),
        };
        var formats = new ResultFormats([step]);

        var result = formats.ReadResult(new StoredJson(2, 1, olderResult.ToJsonString()));
        var curves = formats.ReadCohorts(new StoredJson(2, 1, olderCohorts.ToJsonString()));

        Assert.Equal(300, result.Units);
        Assert.Equal(300, curves.Max(curve => curve.Units));
        Assert.Equal(json, JsonSerializer.Serialize(result, AnalysisJson.Options));
        Assert.Equal(cohorts, JsonSerializer.Serialize(curves, AnalysisJson.Options));
    }

    [Fact]
    public void A_part_that_the_older_format_lacked_reads_as_null()
    {
        var older = JsonNode.Parse(CurrentResult())!.AsObject();
        Assert.NotNull(older["reserve"]);
        older.Remove("reserve");

        var result = new ResultFormats([new ResultUpgrade()]).ReadResult(new StoredJson(2, 1, older.ToJsonString()));

        Assert.Null(result.Reserve);
    }

    [Fact]
    public void A_newer_format_is_refused_for_a_result_and_for_its_cohorts()
    {
        var formats = new ResultFormats([new ResultUpgrade()]);

        var refusal = Assert.Throws<NewerResultException>(() => formats.ReadResult(new(7, 3, Released.Json)));

        Assert.Equal("Analysis 7 was stored by a newer release. Upgrade FleetReliability to open it.", refusal.Message);
        Assert.Throws<NewerResultException>(() => formats.ReadCohorts(new(7, 3, Released.Cohorts)));
    }

    // These two pass through the real steps, so that the tests hold whatever format is current.
    private static string CurrentResult() => JsonSerializer.Serialize(
        ResultFormats.Known.ReadResult(new StoredJson(2, Released.Format, Released.Json)), AnalysisJson.Options);

    private static string CurrentCohorts() => JsonSerializer.Serialize(
        ResultFormats.Known.ReadCohorts(new StoredJson(2, Released.Format, Released.Cohorts)), AnalysisJson.Options);

    private static ResultUpgrade Appending(string word) =>
        new() { Result = result => result["name"] = $"{result["name"]}, {word}" };

    private static void Rename(JsonObject owner, string from, string to)
    {
        owner[to] = owner[from]!.DeepClone();
        owner.Remove(from);
    }
}
