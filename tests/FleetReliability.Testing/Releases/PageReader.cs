using System.Net;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace FleetReliability.Testing.Releases;

/// <summary>A signed-in user who reads pages as the server first draws them, which needs no browser.</summary>
internal sealed class PageReader(HttpClient http) : IDisposable
{
    public static async Task<PageReader> SignInAsync(Server server, RecordedUser user)
    {
        var handler = new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false };
        var http = new HttpClient(handler) { BaseAddress = server.Http.BaseAddress };
        using var form = new HtmlParser().ParseDocument(await http.GetStringAsync("/sign-in"));
        var fields = form.QuerySelectorAll("input[type=hidden]").Cast<IHtmlInputElement>()
            .ToDictionary(field => field.Name!, field => field.Value);
        fields["name"] = user.Name;
        fields["password"] = user.Password;

        using var reply = await http.PostAsync("/sign-in", new FormUrlEncodedContent(fields));
        Assert.True(reply.StatusCode == HttpStatusCode.Found, $"{user.Name} could not sign in.");
        return new PageReader(http);
    }

    public Task<HttpResponseMessage> GetAsync(string path) => http.GetAsync(path);

    /// <summary>Asserts that the page opens, and gives its HTML.</summary>
    public async Task<string> ReadAsync(string path)
    {
        using var reply = await http.GetAsync(path);
        Assert.True(reply.StatusCode == HttpStatusCode.OK, $"{path} gives {reply.StatusCode}.");
        return await reply.Content.ReadAsStringAsync();
    }

    public void Dispose() => http.Dispose();
}
