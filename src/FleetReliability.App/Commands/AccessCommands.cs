using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Reports.Content;
using FleetReliability.Store;
using FleetReliability.Store.Access;

namespace FleetReliability.App.Commands;

/// <summary><c>fleetrel user</c> and <c>fleetrel key</c>.</summary>
internal sealed class AccessCommands
{
    private readonly Argument<string> name = new("NAME");
    private readonly Option<string> role = new("--role")
    {
        Required = true,
        HelpName = "viewer|engineer|admin",
        Description = Rights.RolesHint,
    };

    private readonly Option<bool> piped = new("--password-stdin") { Description = "Read the password from the first line of standard input." };

    public Command Users() => new("user", "Add, list, change and remove the people who sign in.")
    {
        new StoreCommand("add", "Add a user. From the first on, everyone must sign in.", async (parsed, location) =>
        {
            var (given, password) = (Rights.ReadRole(parsed.GetValue(role)), await PasswordAsync(parsed));
            var store = await location.OpenAsync(parsed);
            await store.AddUserAsync(parsed.GetValue(name), given, password);
            return $"Added {parsed.GetValue(name)} as {given.Name()} to the store in {store.Location}.";
        }) { name, role, piped },
        new StoreCommand("list", "List the users.", async (parsed, location) => Table(
            "Users",
            "State",
            (await (await location.OpenExistingAsync(parsed)).UsersAsync())
                .Select(user => new TableRow([user.UserName!, user.Role.Name(), user.LockoutEnd > DateTimeOffset.UtcNow ? "locked out" : "active"])))),
        Change("role", "Give a user another role.", "Changed the role of", (store, who, parsed) =>
            store.SetRoleAsync(who, Rights.ReadRole(parsed.GetValue(role))), role),
        Change("password", "Set a user's password, and end a lockout.", "Set the password of",
            async (store, who, parsed) => await store.SetPasswordAsync(who, await PasswordAsync(parsed)), piped),
        Change("remove", "Remove a user.", "Removed", (store, who, _) => store.RemoveUserAsync(who)),
    };

    public Command Keys() => new("key", "Add, list and revoke the keys of scripts.")
    {
        new StoreCommand("add", "Print a new key, which is not shown again.", async (parsed, location) =>
            await (await location.OpenAsync(parsed)).AddKeyAsync(parsed.GetValue(name), Rights.ReadRole(parsed.GetValue(role)))) { name, role },
        new StoreCommand("list", "List the keys' names.", async (parsed, location) => Table(
            "Keys",
            "Made (UTC)",
            (await (await location.OpenExistingAsync(parsed)).KeysAsync())
                .Select(key => new TableRow([key.Name, key.Role.Name(), $"{key.CreatedAt:yyyy-MM-dd HH:mm}"])))),
        Change("revoke", "Revoke a key.", "Revoked", (store, which, _) => store.RevokeKeyAsync(which)),
    };

    private static string Table(string title, string last, IEnumerable<TableRow> rows) =>
        TerminalText.Of([new TableBlock(new TextTable(title, [new("Name", false), new("Role", false), new(last, false)], rows))]);

    private static string Typed(string prompt)
    {
        Console.Error.Write(prompt);
        var typed = "";
        for (var key = Console.ReadKey(intercept: true); key.Key != ConsoleKey.Enter; key = Console.ReadKey(intercept: true))
        {
            typed = key.Key == ConsoleKey.Backspace ? typed[..Math.Max(0, typed.Length - 1)] : typed + key.KeyChar;
        }

        Console.Error.WriteLine();
        return typed;
    }

    private StoreCommand Change(string verb, string description, string done, Func<FleetStore, string, ParseResult, Task> change, params Option[] options)
    {
        var command = new StoreCommand(verb, description, async (parsed, location) =>
        {
            await change(await location.OpenExistingAsync(parsed), parsed.GetRequiredValue(name), parsed);
            return $"{done} {parsed.GetValue(name)}.";
        })
        { name };
        Array.ForEach(options, command.Add);
        return command;
    }

    // A password among the arguments would show in the list of processes. On a terminal it is typed unseen.
    private async Task<string?> PasswordAsync(ParseResult parsed) => Console.IsInputRedirected
        ? parsed.GetValue(piped)
            ? await Console.In.ReadLineAsync() : throw new InputException(default, null, "Give --password-stdin, and pipe the password in.")
        : Typed("Password: ") is var password && password == Typed("Again: ") ? password
        : throw new InputException(default, null, "The two passwords differ. Try again.");
}
