using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Microsoft.VisualBasic.FileIO;

namespace FleetReliability.Testing.Releases;

/// <summary>How much of an answer a later release must give again.</summary>
internal enum Promise
{
    /// <summary>Every key and value, and every list at its length.</summary>
    Whole,

    /// <summary>The same, but it is a page of rows, the newest first, and newer rows may have come.</summary>
    OldRows,

    /// <summary>Only the status, since the rest is wording or tells the time.</summary>
    Status,
}

/// <summary>A call of the API.</summary>
/// <param name="Route">Under /api/v1.</param>
/// <param name="Key">The API key that is sent.</param>
/// <param name="Body">A JSON object, or a file to import.</param>
internal sealed record Call(string Method, string Route, string Key, string? Body = null)
{
    public Promise Promise { get; init; }

    public async Task<Exchange> SendAsync(Server server)
    {
        using var request = new HttpRequestMessage(new HttpMethod(Method), $"/api/v1/{Route}");
        request.Headers.Authorization = new("Bearer", Key);
        if (Body is not null)
        {
            request.Content = new StringContent(Body, null, Body.StartsWith('{') ? "application/json" : "text/csv");
        }

        using var response = await server.Http.SendAsync(request);
        return new Exchange(this, (int)response.StatusCode, await ReadAsync(response.Content));
    }

    private static async Task<JsonNode?> ReadAsync(HttpContent content) => content.Headers.ContentType?.MediaType switch
    {
        "application/json" or "application/problem+json" => JsonNode.Parse(await content.ReadAsStringAsync()),
        "text/csv" => Rows(await content.ReadAsStreamAsync()),
        _ => Convert.ToHexStringLower(SHA256.HashData(await content.ReadAsByteArrayAsync())),
    };

    private static JsonArray Rows(Stream file)
    {
        using var csv = new TextFieldParser(file) { Delimiters = [","], TrimWhiteSpace = false };
        var headings = csv.ReadFields()!;
        var rows = new JsonArray();
        while (csv.ReadFields() is { } cells)
        {
            var row = new JsonObject();
            foreach (var (heading, cell) in headings.Zip(cells))
            {
                row[heading] = cell;
            }

            rows.Add(row);
        }

        return rows;
    }
}

/// <summary>A call and its answer.</summary>
/// <param name="Answer">JSON as it came, CSV as an object a row, and any other file as its SHA-256 digest.</param>
internal sealed record Exchange(Call Call, int Status, JsonNode? Answer)
{
    /// <summary>Makes the same call of a server, and lists what its answer has lost or changed.</summary>
    public async Task<List<string>> LossesAsync(Server server)
    {
        var now = await Call.SendAsync(server);
        var name = $"{Call.Method} {Call.Route}";
        if (now.Status != Status)
        {
            return [$"{name} gives {now.Status}, and gave {Status}: {now.Answer?.ToJsonString()}"];
        }

        if (Call.Promise == Promise.OldRows && now.Answer?["rows"] is JsonArray rows)
        {
            rows.RemoveRange(0, Math.Max(0, rows.Count - Answer!["rows"]!.AsArray().Count));
        }

        return Call.Promise == Promise.Status ? [] : [.. JsonLosses.Between(Answer, now.Answer, name)];
    }
}
