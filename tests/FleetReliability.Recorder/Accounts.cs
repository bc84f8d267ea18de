using FleetReliability.Testing;
using FleetReliability.Testing.Releases;

namespace FleetReliability.Recorder;

/// <summary>A user and an API key of each role, and a key that was revoked.</summary>
internal sealed record Accounts(string AdminKey, string EngineerKey, string ViewerKey, string RevokedKey)
{
    public static IReadOnlyList<RecordedUser> Users { get; } =
    [
        new("quality-lead", Scratch.Password, "admin"),
        new("service-desk", "a long pass phrase", "engineer"),
        new("finance", "Rückstellung für 2025", "viewer"),
    ];

    /// <param name="run">Runs a command on the store, with a standard input, and gives what it printed.</param>
    public static async Task<Accounts> AddAsync(Func<string[], string, Task<string>> run)
    {
        async Task<string> AddKeyAsync(string name, string role) =>
            (await run(["key", "add", name, "--role", role], "")).Trim();

        foreach (var user in Users)
        {
            await run(["user", "add", user.Name, "--role", user.Role, "--password-stdin"], user.Password);
        }

        var accounts = new Accounts(
            await AddKeyAsync("operations", "admin"),
            await AddKeyAsync("erp-export", "engineer"),
            await AddKeyAsync("wallboard", "viewer"),
            await AddKeyAsync("old-script", "engineer"));
        await run(["key", "revoke", "old-script"], "");
        return accounts;
    }
}
