using System.Security.Cryptography;
using System.Text;
using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Access;

/// <summary>Makes, lists, checks and revokes the keys of scripts.</summary>
internal static class ApiKeys
{
    public static Task<List<ApiKey>> KeysAsync(this FleetStore store) => store.ReadAsync(db => db.ApiKeys.OrderBy(key => key.Id).ToListAsync(), Role.Admin);

    /// <summary>The key, which cannot be had again.</summary>
    /// <exception cref="InputException">The name is bad or taken.</exception>
    public static Task<string> AddKeyAsync(this FleetStore store, string? name, Role role) => store.WriteAsync(Role.Admin, async db =>
    {
        var (given, secret) = (Rights.CheckName(name), $"fleetrel_{RandomNumberGenerator.GetHexString(64, lowercase: true)}");
        if (await NamedAsync(db, given) is not null)
        {
            throw new InputException(default, "name", $"There is a key {InputProblem.Quote(given)} already. Revoke it, or give another name.");
        }

        db.ApiKeys.Add(new ApiKey { Name = given, Role = role, Hash = Hash(secret), CreatedAt = store.UtcNow });
        db.Audit.Add($"Added the key {given} as {role.Name()}.");
        return secret;
    });

    public static Task RevokeKeyAsync(this FleetStore store, string name) => store.WriteAsync(Role.Admin, async db =>
    {
        var key = await NamedAsync(db, name)
            ?? throw new InputException(default, null, $"There is no key {InputProblem.Quote(name)}. 'fleetrel key list' lists them.");
        db.Audit.Add($"Revoked the key {key.Name}.");
        return db.ApiKeys.Remove(key);
    });

    public static async Task<Actor?> CheckKeyAsync(this FleetStore store, string secret) =>
        Hash(secret) is var hash && await store.ReadAsync(db => db.ApiKeys.SingleOrDefaultAsync(key => key.Hash == hash)) is { } found
            ? new(ActorKind.Key, $"{found.Name} (key)", found.Role, hash)
            : null;

    private static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    private static async Task<ApiKey?> NamedAsync(FleetDb db, string name) =>
        (await db.ApiKeys.ToListAsync()).Find(key => key.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
}
