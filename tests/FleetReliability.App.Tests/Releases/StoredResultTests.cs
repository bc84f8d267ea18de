using System.Net;
using System.Text.Json.Nodes;
using FleetReliability.Reports.Content;
using FleetReliability.Reports.Pdf;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Testing;
using FleetReliability.Testing.Releases;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.App.Tests.Releases;

/// <summary>What users see of results that other releases stored.</summary>
public class StoredResultTests(ServedStores stores) : IClassFixture<ServedStores>
{
    private const string Release = "0.1.0";

    private static readonly List<AnalysisResult> Released = ReleasedResults.Of(Release);
    private static readonly string[] Views = ["", "/mechanisms", "/cohorts", "/reliability", "/record", "/at-risk"];

    // These are null only where a mechanism's status says that it has no model.
    private static readonly string[] OfEveryFit =
        ["result.mechanisms.*.model", "result.mechanisms.*.parameters.*.estimate"];

    public static TheoryData<string> OptionalKeys => [.. OptionalSlots().Select(slot => slot.Key).Distinct()];

    [Fact]
    public async Task The_API_returns_the_stored_JSON_and_reading_rewrites_no_row()
    {
        var served = await stores.OfAsync(Release, Databases.Sqlite, null);
        var store = await FleetStore.OpenAsync(served.Location, TimeProvider.System);

        foreach (var row in Released)
        {
            Assert.NotNull(await store.ResultAsync(row.AnalysisId));
            Assert.NotEmpty(await store.CohortsAsync(row.AnalysisId));
            var answer = await served.Server.CallAsync(HttpStatusCode.OK, "GET", $"analyses/{row.AnalysisId}");
            Assert.True(JsonNode.DeepEquals(JsonNode.Parse(row.Json), answer["result"]));
            var now = await store.ReadAsync(db => db.AnalysisResults.SingleAsync(r => r.AnalysisId == row.AnalysisId));
            Assert.Equivalent(row, now, strict: true);
        }
    }

    [Fact]
    public async Task A_newer_format_is_refused_in_words_on_the_page_and_in_the_API()
    {
        var served = await stores.OfAsync(Release, Databases.Sqlite, null);
        var store = await FleetStore.OpenAsync(served.Location, TimeProvider.System);
        var newer = await AddAsync(store, Released[0], ResultFormats.Known.Current + 1, "{}", "[]");
        var message = $"Analysis {newer.Id} was stored by a newer release. Upgrade FleetReliability to open it.";

        var problem = await served.Server.CallAsync(HttpStatusCode.Conflict, "GET", $"analyses/{newer.Id}");
        using var reader = await PageReader.SignInAsync(served.Server, served.Recording.Users[0]);
        using var page = await reader.GetAsync($"/products/{newer.ProductId}/analyses/{newer.Id}");

        Assert.Equal(message, (string?)problem["detail"]);
        Assert.Contains(message, PageContent.Of(await page.Content.ReadAsStringAsync()).Text, StringComparison.Ordinal);
        await Assert.ThrowsAsync<NewerResultException>(() => store.CohortsAsync(newer.Id));
    }

    [Fact]
    public void The_table_of_mechanisms_has_no_column_for_spares_that_a_result_lacks()
    {
        var row = Released[0];
        var whole = ResultFormats.Known.ReadResult(new StoredJson(row.AnalysisId, row.Format, row.Json));
        var listing = MechanismListing.Leading(whole);

        var table = ForecastTables.Causes(whole with { Forecast = whole.Forecast with { Spares = null } }, listing);

        Assert.Contains(ForecastTables.Causes(whole, listing).Columns, column => column.Heading == "Spares");
        Assert.DoesNotContain(table.Columns, column => column.Heading == "Spares");
        Assert.DoesNotContain("spares", table.Caption, StringComparison.Ordinal);
    }

    /// <summary>A key that a format adds is absent from older results, so each optional one is taken out.</summary>
    [Theory]
    [MemberData(nameof(OptionalKeys))]
    public async Task Pages_and_reports_do_without_an_optional_part(string key)
    {
        var served = await stores.OfAsync(Release, Databases.Sqlite, null);
        var store = await FleetStore.OpenAsync(served.Location, TimeProvider.System);
        using var reader = await PageReader.SignInAsync(served.Server, served.Recording.Users[0]);
        var analysis = await AddWithoutAsync(store, key);
        var result = (await store.ResultAsync(analysis.Id))!;

        foreach (var view in Views)
        {
            var path = $"/products/{analysis.ProductId}{view}?analysis={analysis.Id}";
            AssertSound(PageContent.Of(await reader.ReadAsync(path)).Text, result);
        }

        foreach (var report in new[] { ManagementReport.Of([result], ""), FleetSummary.Of([result], result.AsOf, []) })
        {
            using var pdf = UglyToad.PdfPig.PdfDocument.Open(report.ToPdf());
            AssertSound(string.Join(' ', pdf.GetPages().SelectMany(page => page.GetWords())), result);
        }
    }

    private static void AssertSound(string text, ProductAnalysis result)
    {
        Assert.Contains(result.Name, text, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"NaN|Infinity|∞|\s%|\(\s*\)", text);
    }

    private static IEnumerable<JsonSlot> OptionalSlots() =>
        JsonShape.Of<ProductAnalysis>("result")
            .Where(slot => slot.IsOptional && slot.Key != "*" && !OfEveryFit.Contains(slot.Path));

    /// <summary>Stores a copy of the released result that has the most of this key, with every one taken out.</summary>
    private static Task<Analysis> AddWithoutAsync(FleetStore store, string key)
    {
        var formats = ResultFormats.Known;
        var slots = OptionalSlots().Where(slot => slot.Key == key).ToList();
        JsonObject Upgraded(AnalysisResult row) => formats.UpgradeResult(new(row.AnalysisId, row.Format, row.Json));

        var source = Released.MaxBy(row => slots.Sum(slot => JsonShape.Find(Upgraded(row), slot.Path).Count()))!;
        var result = Upgraded(source);
        foreach (var owner in slots.SelectMany(slot => JsonShape.Find(result, slot.ParentPath)).ToList())
        {
            owner.AsObject().Remove(key);
        }

        var cohorts = formats.UpgradeCohorts(new(source.AnalysisId, source.Format, source.Cohorts));
        return AddAsync(store, source, formats.Current, result.ToJsonString(), cohorts.ToJsonString());
    }

    /// <summary>The new analysis looks back, so that it does not become its product's current one.</summary>
    private static Task<Analysis> AddAsync(
        FleetStore store, AnalysisResult like, int format, string json, string cohorts) =>
        store.WriteAsync(async db =>
        {
            var copy = await db.Analyses.AsNoTracking().SingleAsync(analysis => analysis.Id == like.AnalysisId);
            var entry = db.Entry(copy);
            entry.Property(analysis => analysis.Id).CurrentValue = 0;
            entry.Property(analysis => analysis.DataThrough).CurrentValue = copy.AsOf.AddDays(1);
            entry.State = EntityState.Added;
            await db.SaveChangesAsync();
            db.AnalysisResults.Add(new() { AnalysisId = copy.Id, Format = format, Json = json, Cohorts = cohorts });
            return copy;
        });
}
