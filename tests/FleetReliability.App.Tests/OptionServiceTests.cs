using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using FleetReliability.Store;
using FleetReliability.Store.Products;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Tests;

/// <summary>Each declared option, through a real server.</summary>
public class OptionServiceTests(Databases databases)
{
    private const string Route = "products/Pump";

    // A new product and its schema's types, as release 0.1.0 gives them. Later releases may only add keys.
    private const string ReleasedProduct = """
        {
          "name": "Pump", "units": 0, "failures": 0, "warranty": null, "model": "auto", "shape": null, "pin": "",
          "pool": false, "confidence": 0.9, "bounds": "likelihood", "horizon": "12m", "observed": "warranty",
          "claimCost": null, "afterFailure": "removed", "lifeBy": "time", "nevadaAges": "interval", "futureSales": 0,
          "serviceLevel": 0.95, "backtests": 6, "seed": 1, "dataThrough": "today", "schedule": "0 6 * * 1",
          "timeZone": "UTC", "recipients": "", "currency": ""
        }
        """;

    private const string ReleasedTypes = """
        {
          "model": { "type": "string" },
          "shape": { "type": ["null", "number"], "format": "double" },
          "pin": { "type": "string" },
          "pool": { "type": "boolean" },
          "confidence": { "type": "number", "format": "double" },
          "bounds": { "$ref": "#/components/schemas/BoundsMethod" },
          "horizon": { "type": "string" },
          "observed": { "$ref": "#/components/schemas/ObservedPeriod" },
          "claimCost": { "type": ["null", "number"], "format": "double" },
          "currency": { "type": "string" },
          "afterFailure": { "$ref": "#/components/schemas/AfterFailure" },
          "lifeBy": { "$ref": "#/components/schemas/LifeScale" },
          "nevadaAges": { "$ref": "#/components/schemas/NevadaAges" },
          "futureSales": { "type": "number", "format": "double" },
          "serviceLevel": { "type": "number", "format": "double" },
          "backtests": { "type": "integer", "format": "int32" },
          "seed": { "type": "integer", "format": "int32" }
        }
        """;

    [Fact]
    public async Task Each_option_is_put_stored_given_back_and_restored_by_null()
    {
        var location = databases.Create(Databases.Sqlite);
        using var server = await Server.StartAsync(location);
        var store = await FleetStore.OpenAsync(location, TimeProvider.System);
        var fresh = await server.CallAsync(HttpStatusCode.Created, "PUT", Route);
        var predecessor = OptionText.Declaration("like").OtherValues()[0];
        await server.CallAsync(HttpStatusCode.Created, "PUT", $"products/{predecessor}");

        foreach (var option in AnalysisOptions.Declarations)
        {
            foreach (var text in option.OtherValues())
            {
                var expected = option.With(new AnalysisOptions(), text);
                await server.CallAsync(HttpStatusCode.OK, "PUT", Route, new JsonObject { [option.Name] = text });
                var given = await server.CallAsync(HttpStatusCode.OK, "GET", Route);
                var stored = (await store.FindProductAsync("Pump"))!;

                Assert.Equal(text, given[option.Name]!.ToString());
                Assert.Equal(expected, stored.Settings().Options);

                // A script may send back what it was given, and that is no change.
                await server.CallAsync(HttpStatusCode.OK, "PUT", Route, given);
                Assert.Equal(stored.Revision, (await store.FindProductAsync("Pump"))!.Revision);
            }

            var reset = new JsonObject { [option.Name] = null };
            var restored = await server.CallAsync(HttpStatusCode.OK, "PUT", Route, reset);
            Assert.Equal(fresh.ToJsonString(), restored.ToJsonString());
        }
    }

    [Fact]
    public async Task A_product_keeps_the_released_keys_and_types_and_the_schema_has_every_key()
    {
        using var server = await Server.StartAsync(databases.Create(Databases.Sqlite));

        var product = await server.CallAsync(HttpStatusCode.Created, "PUT", Route);
        var description = JsonNode.Parse(await server.Http.GetStringAsync("/openapi/v1.json"))!;

        var schema = description["components"]!["schemas"]!["ProductResponse"]!;
        var keys = product.AsObject().Select(member => member.Key).Order().ToList();
        AssertHolds(ReleasedProduct, product);
        AssertHolds(ReleasedTypes, schema["properties"]!);
        Assert.Equal(keys, schema["properties"]!.AsObject().Select(member => member.Key).Order());
        Assert.Equal(keys, schema["required"]!.AsArray().Select(key => (string)key!).Order());
    }

    [Fact]
    public void Options_stored_by_the_first_release_are_read_as_they_were()
    {
        const string stored = """
            {
              "model": "weibull", "shape": 2, "pin": "Seal=3", "pool": true, "confidence": 0.8, "bounds": "fisher",
              "horizonMonths": 6, "observed": "always", "claimCost": 5, "currency": "€", "afterFailure": "repaired",
              "lifeBy": "usage", "nevadaAges": "exact", "futureSales": 7, "serviceLevel": 0.9, "backtests": 2, "seed": 4
            }
            """;

        var options = JsonSerializer.Deserialize<AnalysisOptions>(stored, AnalysisJson.Options)!;

        options.Check();
        AssertHolds(stored, JsonSerializer.SerializeToNode(options, AnalysisJson.Options)!);
    }

    private static void AssertHolds(string expected, JsonNode actual) =>
        Assert.All(JsonNode.Parse(expected)!.AsObject(), member =>
        {
            Assert.True(actual.AsObject().ContainsKey(member.Key));
            Assert.Equal(member.Value?.ToJsonString(), actual[member.Key]?.ToJsonString());
        });
}
