using FleetReliability.Store.Entities;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Access;

/// <summary>Tells who a password or a session belongs to.</summary>
internal static class SignIn
{
    // Guesses at one name take turns, so that a burst of them cannot outrun the lockout.
    private static readonly SemaphoreSlim[] Turns = [.. Enumerable.Range(0, 64).Select(_ => new SemaphoreSlim(1))];

    /// <summary>Null for a wrong name, a wrong password and a locked account alike, and in about the same time.</summary>
    public static async Task<Actor?> CheckPasswordAsync(this FleetStore store, string name, string password)
    {
        var turn = Turns[(uint)name.Trim().Normalize().ToUpperInvariant().GetHashCode(StringComparison.Ordinal) % Turns.Length];
        await turn.WaitAsync();
        try
        {
            var (user, isRight) = await store.ReadAsync(async db =>
            {
                using var manager = Users.Manager(db);
                if (await manager.NamedAsync(name) is not { } found || await manager.IsLockedOutAsync(found))
                {
                    manager.PasswordHasher.HashPassword(new User(), password);
                    return ((User?)null, false);
                }

                return (found, manager.PasswordHasher.VerifyHashedPassword(found, found.PasswordHash!, password) != PasswordVerificationResult.Failed);
            });

            // Most sign-ins write nothing, and so need not wait for an import.
            await (user is not null && (!isRight || user.AccessFailedCount > 0) ? store.WriteAsync(db => CountAsync(db, name, isRight)) : Task.CompletedTask);
            return isRight ? Of(user) : null;
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>Null once the user is removed, has signed out, or has another password or role.</summary>
    public static async Task<Actor?> FindSessionAsync(this FleetStore store, string stamp) =>
        Of(await store.ReadAsync(db => db.Users.SingleOrDefaultAsync(user => user.SecurityStamp == stamp)));

    private static Actor? Of(User? user) => user is null ? null : new(ActorKind.User, user.UserName!, user.Role, user.SecurityStamp!);

    private static async Task<bool> CountAsync(FleetDb db, string name, bool isRight)
    {
        using var manager = Users.Manager(db);
        if (await manager.NamedAsync(name) is not { } user)
        {
            return false;
        }

        Users.Check(await (isRight ? manager.ResetAccessFailedCountAsync(user) : manager.AccessFailedAsync(user)));
        db.Audit.AddRange(await manager.IsLockedOutAsync(user) ? [$"Locked {user.UserName} out, after {Users.MostAttempts} wrong passwords."] : []);
        return true;
    }
}
