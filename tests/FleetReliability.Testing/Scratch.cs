using System.Net;
using System.Net.Sockets;
using System.Text;
using FleetReliability.Intake.Sources;
using Microsoft.Data.Sqlite;

namespace FleetReliability.Testing;

/// <summary>A temporary folder, and the small things that many tests need.</summary>
internal sealed class Scratch : IDisposable
{
    public const string Password = "Correct-horse-battery-9";

    public static string Repository { get; } = FindRepository(new DirectoryInfo(AppContext.BaseDirectory));

    public string Folder { get; } = Directory.CreateTempSubdirectory("fleetrel-test-").FullName;

    public static string Sample(string name) => Path.Combine(Repository, "samples", name);

    /// <summary>A file whose lines are written with | between them.</summary>
    public static DataFile Csv(string name, string lines) => new(name, Encoding.UTF8.GetBytes(lines.Replace('|', '\n')));

    public static Dictionary<string, string?> Fields(string pairs) =>
        pairs.Split(';').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], string? (pair) => pair[1]);

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>The first of these programs that is on the PATH, or null.</summary>
    public static string? FindProgram(params string[] names) => names
        .SelectMany(name => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);

    /// <summary>Asks until there is an answer. The limit only keeps a broken build from hanging.</summary>
    public static async Task<T> EventuallyAsync<T>(Func<Task<T?>> ask)
    {
        for (var attempt = 0; attempt < 1200; attempt++)
        {
            if (await ask() is { } answer)
            {
                return answer;
            }

            await Task.Delay(100);
        }

        throw new TimeoutException("There was no answer in two minutes.");
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string lines)
    {
        File.WriteAllText(PathOf(name), lines.Replace('|', '\n'));
        return PathOf(name);
    }

    public void Dispose()
    {
        // Windows cannot delete a database that a pooled connection holds open.
        if (OperatingSystem.IsWindows())
        {
            SqliteConnection.ClearAllPools();
        }

        Directory.Delete(Folder, recursive: true);
    }

    private static string FindRepository(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "FleetReliability.sln")) ? folder.FullName : FindRepository(folder.Parent!);
}
