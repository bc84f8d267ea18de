using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text;
using FleetReliability.Testing;

namespace FleetReliability.App.Tests.Examples;

/// <summary>
/// A shell in a scratch folder that holds the samples. Its PATH has this build as <c>fleetrel</c> and little else, so
/// that an example cannot install anything, and a command that is not provided for fails.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal sealed class ExampleShell : IDisposable
{
    private const string Announcement = "Dashboard: ";

    private static readonly string[] TextTools = ["cat", "cut", "grep", "head", "sort", "tail", "wc"];

    private readonly Scratch scratch = new();

    public ExampleShell()
    {
        Directory.CreateDirectory(scratch.PathOf("bin"));
        var samples = Path.Combine(Scratch.Repository, "samples");
        foreach (var file in Directory.GetFiles(samples, "*", SearchOption.AllDirectories))
        {
            var copy = PathOf(Path.GetRelativePath(Scratch.Repository, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        foreach (var tool in TextTools)
        {
            AddCommand(tool, $"exec '{Find(tool)}' \"$@\"");
        }

        AddCommand("fleetrel", $"exec '{Find("dotnet")}' '{Server.Program}' \"$@\"");

        // "dotnet run" would build in the repository, and that build has been made already.
        AddCommand("dotnet", """
            if [ "$1 $2 $3 $4" != "run --project src/FleetReliability.App --" ]; then
              echo "The tests do not know how to run: dotnet $*" >&2
              exit 1
            fi
            shift 4
            exec fleetrel "$@"
            """);
    }

    public string PathOf(string name) => scratch.PathOf(Path.Combine("work", name));

    /// <summary>Provides <c>curl</c>. Every call goes to this server, and fails if the server refuses it.</summary>
    public void AddCurl(Server server) => AddCommand(
        "curl",
        $"exec '{Find("curl")}' --silent --show-error --fail-with-body --noproxy '*' "
        + $"--connect-to ::{server.Http.BaseAddress!.Authority} \"$@\"");

    /// <summary>Asserts that each command succeeds. One that serves must answer, and is then stopped.</summary>
    public async Task RunAsync(IReadOnlyList<string> lines)
    {
        using var shell = Process.Start(StartOf(string.Join('\n', lines)))!;
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        try
        {
            shell.StandardInput.Close();
            var errors = shell.StandardError.ReadToEndAsync(limit.Token);
            var output = new StringBuilder();
            while (await shell.StandardOutput.ReadLineAsync(limit.Token) is { } line)
            {
                output.AppendLine(line);
                if (line.StartsWith(Announcement, StringComparison.Ordinal))
                {
                    Assert.True(lines[^1].Contains(" serve", StringComparison.Ordinal), "Nothing can follow a server.");
                    using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
                    var page = await http.GetStringAsync(line[Announcement.Length..]);
                    Assert.Contains("<main", page, StringComparison.Ordinal);
                    return;
                }
            }

            await shell.WaitForExitAsync(limit.Token);
            Assert.True(shell.ExitCode == 0, $"{await errors}\n{output}");
        }
        finally
        {
            shell.Kill(entireProcessTree: true);
            await shell.WaitForExitAsync();
        }
    }

    public void Dispose() => scratch.Dispose();

    private static string Find(string program)
    {
        var path = Scratch.FindProgram(program);
        Assert.SkipWhen(path is null, $"There is no {program} on the PATH.");
        return path!;
    }

    private ProcessStartInfo StartOf(string script) => new(Find("bash"), ["-euxo", "pipefail", "-c", script])
    {
        WorkingDirectory = PathOf(""),
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment =
        {
            ["PATH"] = scratch.PathOf("bin"),
            ["HOME"] = scratch.Folder,
            ["TMPDIR"] = scratch.Folder,
            ["FLEETREL_Urls"] = "http://127.0.0.1:0",
        },
    };

    private void AddCommand(string name, string script)
    {
        var path = scratch.PathOf(Path.Combine("bin", name));
        File.WriteAllText(path, $"#!/bin/sh\n{script}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }
}
