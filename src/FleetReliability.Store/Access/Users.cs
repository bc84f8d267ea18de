using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace FleetReliability.Store.Access;

/// <summary>Lists, adds, changes and removes users, by ASP.NET Core Identity. Once there is a user there is always one, and so with admins.</summary>
internal static class Users
{
    public const int ShortestPassword = 12;
    public const int MostAttempts = 5;
    public const int LockoutMinutes = 15;
    private const int LongestPassword = 1000;

    private static readonly IdentityOptions Rules = new()
    {
        Lockout = { MaxFailedAccessAttempts = MostAttempts, DefaultLockoutTimeSpan = TimeSpan.FromMinutes(LockoutMinutes) },
    };

    public static Task<bool> HasUsersAsync(this FleetStore store) => store.ReadAsync(db => db.Users.AnyAsync());

    public static Task<List<User>> UsersAsync(this FleetStore store) =>
        store.ReadAsync(db => db.Users.OrderBy(user => user.NormalizedUserName).ToListAsync(), Role.Admin);

    /// <exception cref="InputException">The name is bad or taken, or the password is too short.</exception>
    public static Task AddUserAsync(this FleetStore store, string? name, Role role, string? password) => store.WriteAsync(Role.Admin, async db =>
    {
        using var manager = Manager(db);
        var user = new User { UserName = Rights.CheckName(name), Role = role };
        if (await manager.FindByNameAsync(user.UserName) is not null)
        {
            throw new InputException(default, "name", $"There is a user {InputProblem.Quote(user.UserName)} already. Give another name.");
        }

        db.Audit.Add($"Added the user {user.UserName} as {role.Name()}.");
        return Check(await manager.CreateAsync(user, CheckPassword(password)));
    });

    public static Task RemoveUserAsync(this FleetStore store, string name) => store.ChangeAsync(name, Role.Admin, async (db, manager, user) =>
    {
        await KeepAnAdminAsync(db, user);
        db.Audit.Add($"Removed the user {user.UserName}.");
        return await db.Users.CountAsync() > 1
            ? await manager.DeleteAsync(user)
            : throw new InputException(default, null, "Without users the service would need no sign-in. Add another first.");
    });

    public static Task SetRoleAsync(this FleetStore store, string name, Role role) => store.ChangeAsync(name, Role.Admin, async (db, manager, user) =>
    {
        await (role == Role.Admin ? Task.CompletedTask : KeepAnAdminAsync(db, user));
        db.Audit.Add($"Changed the role of {user.UserName} from {user.Role.Name()} to {role.Name()}.");
        user.Role = role;
        return await manager.UpdateSecurityStampAsync(user);
    });

    /// <summary>It also ends a lockout, and the user's sessions. Anyone may set their own.</summary>
    public static Task SetPasswordAsync(this FleetStore store, string name, string? password) =>
        store.ChangeAsync(name, store.OwnOrAdmin(name), (db, manager, user) =>
        {
            db.Audit.Add($"Set the password of {user.UserName}.");
            (user.PasswordHash, user.LockoutEnd, user.AccessFailedCount) = (manager.PasswordHasher.HashPassword(user, CheckPassword(password)), null, 0);
            return manager.UpdateSecurityStampAsync(user);
        });

    public static Task EndSessionsAsync(this FleetStore store, string name) =>
        store.ChangeAsync(name, store.OwnOrAdmin(name), (_, manager, user) => manager.UpdateSecurityStampAsync(user));

    /// <summary>It works within the context's transaction.</summary>
    public static UserManager<User> Manager(FleetDb db) => new(
        new UserOnlyStore<User, FleetDb, int>(db), Options.Create(Rules), new PasswordHasher<User>(), [], [], new UpperInvariantLookupNormalizer(),
        new IdentityErrorDescriber(), null!, NullLogger<UserManager<User>>.Instance);

    public static async Task<User?> NamedAsync(this UserManager<User> manager, string name) =>
        name.Any(char.IsControl) ? null : await manager.FindByNameAsync(name.Trim());

    public static bool Check(IdentityResult result) =>
        result.Succeeded ? true : throw new InputException(default, null, string.Join(' ', result.Errors.Select(error => error.Description)));

    private static Role OwnOrAdmin(this FleetStore store, string name) =>
        store.Caller.Actor is { Kind: ActorKind.User } self && self.Name == name ? Role.Viewer : Role.Admin;

    private static string CheckPassword(string? password) =>
        password is { Length: >= ShortestPassword and <= LongestPassword } && password.Distinct().Count() >= 5
            ? password
            : throw new InputException(default, "password", $"Give {ShortestPassword} to {LongestPassword:N0} characters, at least five of them different.");

    private static async Task KeepAnAdminAsync(FleetDb db, User user)
    {
        if (user.Role == Role.Admin && await db.Users.CountAsync(other => other.Role == Role.Admin) == 1)
        {
            throw new InputException(default, null, $"{InputProblem.Quote(user.UserName)} is the only admin. Make another first.");
        }
    }

    private static Task<bool> ChangeAsync(
        this FleetStore store, string name, Role needs, Func<FleetDb, UserManager<User>, User, Task<IdentityResult>> change) =>
        store.WriteAsync(needs, async db =>
        {
            using var manager = Manager(db);
            var user = await manager.NamedAsync(name)
                ?? throw new InputException(default, null, $"There is no user {InputProblem.Quote(name)}. 'fleetrel user list' lists them.");
            return Check(await change(db, manager, user));
        });
}
