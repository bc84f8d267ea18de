using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using FleetReliability.Store;

namespace FleetReliability.Testing.Releases;

/// <summary>A store that a release wrote on one database, as kept under tests/released.</summary>
/// <param name="Release">The name of its folder.</param>
/// <param name="Provider">One of the two in <see cref="Databases"/>.</param>
internal sealed record ReleasedStore(string Release, string Provider)
{
    public const string BackupFile = "store.backup";
    public const string DumpFile = "store.sql";
    public const string RecordingFile = "recording.json";

    public static IReadOnlyList<string> SqliteFiles { get; } = ["fleet.db", "jobs.db"];

    public static JsonSerializerOptions Json { get; } = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Converters = { new JsonStringEnumConverter() },
    };

    public static IEnumerable<string> Releases =>
        new DirectoryInfo(Root).GetDirectories().Select(folder => folder.Name).Order(StringComparer.Ordinal);

    public string Folder => Path.Combine(Root, Release, Provider.ToLowerInvariant());

    private static string Root => Path.Combine(Scratch.Repository, "tests", "released");

    public Recording ReadRecording()
    {
        using var packed = Open(RecordingFile);
        return JsonSerializer.Deserialize<Recording>(packed, Json)!;
    }

    /// <summary>A copy of the store as the release left it, with its queue. This build has yet to open it.</summary>
    public async Task<StoreLocation> CopyAsync(Databases databases, Scratch scratch)
    {
        var location = databases.Create(Provider);
        if (location is SqliteFolder folder)
        {
            folder.Create();
            foreach (var file in SqliteFiles)
            {
                Unpack(file, folder.Folder);
            }
        }
        else
        {
            string[] script = ["--no-psqlrc", "--set", "ON_ERROR_STOP=1", "--file", Unpack(DumpFile, scratch.Folder)];
            await Databases.RunClientAsync("psql", (PostgreSqlDatabase)location, script);
        }

        return location;
    }

    /// <summary>Puts one of its files into a folder, and gives the path.</summary>
    public string Unpack(string file, string folder)
    {
        using var packed = Open(file);
        using var plain = File.Create(Path.Combine(folder, file));
        packed.CopyTo(plain);
        return plain.Name;
    }

    /// <summary>Keeps a file, compressed, under its own name.</summary>
    public void Pack(string path)
    {
        Directory.CreateDirectory(Folder);
        using var plain = File.OpenRead(path);
        using var packed = new GZipStream(File.Create(PathOf(Path.GetFileName(path))), CompressionLevel.SmallestSize);
        plain.CopyTo(packed);
    }

    private string PathOf(string file) => Path.Combine(Folder, $"{file}.gz");

    private GZipStream Open(string file) => new(File.OpenRead(PathOf(file)), CompressionMode.Decompress);
}
