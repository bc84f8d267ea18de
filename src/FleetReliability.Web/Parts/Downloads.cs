using FleetReliability.Intake.Writing;
using FleetReliability.Warranty;
using Microsoft.JSInterop;

namespace FleetReliability.Web.Parts;

/// <summary>Hands the browser a file that a page has made.</summary>
internal static class Downloads
{
    public static async Task SaveAsync(this IJSRuntime browser, string title, string extension, string mediaType, byte[] content)
    {
        using var stream = new DotNetStreamReference(new MemoryStream(content));
        var name = Phrase.Slug(title) is not "" and var slug ? slug.ToLowerInvariant() : "download";
        await browser.InvokeVoidAsync("saveFile", $"{name}.{extension}", mediaType, stream);
    }

    public static async Task SaveAsync(this IJSRuntime browser, OutputTable table)
    {
        using var file = new MemoryStream();
        await new[] { table }.WriteAsync(file, FileFormat.Csv, CancellationToken.None);
        await browser.SaveAsync(table.Name, "csv", FileFormat.Csv.MediaType(), file.ToArray());
    }
}
