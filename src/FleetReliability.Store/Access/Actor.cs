using FleetReliability.Store.Entities;

namespace FleetReliability.Store.Access;

internal enum ActorKind
{
    /// <summary>A job or a command, which has the store's files or its connection string.</summary>
    Program,

    /// <summary>Whoever is at the machine, for as long as there are no users.</summary>
    Local,
    User,
    Key,
}

/// <summary>Who is acting.</summary>
/// <param name="Proof">A user's security stamp or a key's hash. Once the store has no such, the actor has no rights.</param>
internal sealed record Actor(ActorKind Kind, string Name, Role Role, string Proof = "")
{
    public static Actor Service { get; } = new(ActorKind.Program, "The service", Role.Admin);

    public static Actor Local { get; } = new(ActorKind.Local, "Someone at the server", Role.Admin);

    public static Actor CommandLine => new(ActorKind.Program, $"{Environment.UserName} (command line)", Role.Admin);
}
