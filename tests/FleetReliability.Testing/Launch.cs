namespace FleetReliability.Testing;

/// <summary>Which program to start, and where.</summary>
/// <param name="Folder">Its working directory. If empty, the test's own.</param>
internal sealed record Launch(IReadOnlyList<string> Command, string Folder = "")
{
    public static Launch ThisBuild => new(["dotnet", Server.Program]);

    /// <inheritdoc cref="Server.RunAsync"/>
    public Task<string> RunAsync(string[] arguments) => Server.RunAsync([.. Command, .. arguments], folder: Folder);
}
