using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Settings;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Access;

/// <summary>Roles and names as people write them, and whether an actor's rights still hold.</summary>
internal static class Rights
{
    public const string Ended = "Your access has ended. Sign in again.";
    public const string RolesHint =
        "Viewers read. Engineers also change data. Admins also manage users, keys, jobs and the company's settings.";

    private const int LongestName = 80;

    public static string Name(this Role role) => $"{role}".ToLowerInvariant();

    /// <exception cref="SettingException">There is no such role.</exception>
    public static Role ReadRole(string? text) =>
        Enum.GetValues<Role>().Where(role => role.Name().Equals(text, StringComparison.OrdinalIgnoreCase)).ToList() is [var found]
            ? found
            : throw new SettingException("role", text ?? "", "Give viewer, engineer or admin.");

    /// <summary>Brackets are kept out, since the audit trail marks keys and commands with them.</summary>
    public static string CheckName(string? text) =>
        text?.Trim() is { Length: > 0 and <= LongestName } name && name.All(letter => char.IsLetterOrDigit(letter) || " .-_@+'".Contains(letter))
            ? name
            : throw new InputException(default, "name", $"Give up to {LongestName} letters, digits, spaces and the signs . - _ @ + '");

    public static async Task<bool> HoldsAsync(this FleetDb db, Actor actor) => actor.Kind switch
    {
        ActorKind.Local => !await db.Users.AnyAsync(),
        ActorKind.User => await db.Users.AnyAsync(user => user.SecurityStamp == actor.Proof),
        ActorKind.Key => await db.ApiKeys.AnyAsync(key => key.Hash == actor.Proof),
        _ => true,
    };
}
