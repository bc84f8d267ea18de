namespace FleetReliability.App.Tests.Examples;

/// <summary>A command in the docs that the tests do not run.</summary>
/// <param name="Start">How the command begins.</param>
/// <param name="Reason">Why not, and what runs it instead.</param>
internal sealed record Exemption(string Start, string Reason)
{
    /// <summary>Lines of sh blocks. The other lines of the same block are still run.</summary>
    public static IReadOnlyList<Exemption> Commands { get; } =
    [
        new("dotnet pack", "It builds in the repository. .ci/package runs it."),
        new("dotnet tool install", "It installs for the whole account. .ci/package installs into a folder."),
        new("fleetrel serve --demo", "It is slow, and the README's is run. .ci/package runs the installed tool's."),
        new(
            "dotnet run -c Release --project tests/FleetReliability.Benchmarks",
            "It takes ten minutes. It is built with the tests, and run for the figures in docs/performance.md."),
        new("dotnet tool restore", "It downloads the EF Core tool, for the next command."),
        new(
            "dotnet ef migrations add",
            "It writes source files. It is run at each change of schema, and a test fails if that was left out."),
    ];

    public bool Covers(string text) => text.StartsWith(Start, StringComparison.Ordinal);
}
