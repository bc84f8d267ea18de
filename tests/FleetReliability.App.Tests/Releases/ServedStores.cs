using FleetReliability.Store;
using FleetReliability.Testing;
using FleetReliability.Testing.Releases;

namespace FleetReliability.App.Tests.Releases;

/// <summary>This build, serving a release's data.</summary>
internal sealed record ServedStore(Server Server, StoreLocation Location, Recording Recording, Scratch Scratch)
    : IDisposable
{
    public static async Task<ServedStore> StartAsync(StoreCase source, Databases databases)
    {
        var scratch = new Scratch();
        var location = await source.SetUpAsync(databases, scratch);
        var recording = source.Kept.ReadRecording();
        var server = await Server.StartAsync(Launch.ThisBuild with { Folder = scratch.Folder }, location);
        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", recording.AdminKey);
        return new ServedStore(server, location, recording, scratch);
    }

    public void Dispose()
    {
        Server.Dispose();
        Scratch.Dispose();
    }
}

/// <summary>One server for each case, shared by the tests of a class that change no records.</summary>
public sealed class ServedStores(Databases databases) : IDisposable
{
    private readonly Dictionary<StoreCase, ServedStore> started = [];

    public void Dispose()
    {
        foreach (var store in started.Values)
        {
            store.Dispose();
        }
    }

    internal async Task<ServedStore> OfAsync(string release, string writtenOn, string? restoredInto)
    {
        var source = new StoreCase(release, writtenOn, restoredInto);
        if (!started.TryGetValue(source, out var store))
        {
            store = await ServedStore.StartAsync(source, databases);
            started.Add(source, store);
        }

        return store;
    }
}
