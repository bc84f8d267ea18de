using FleetReliability.Intake;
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

/// <summary>One request, open page or command.</summary>
internal sealed class Caller
{
    /// <summary>A change has begun to wait for another, or has ceased to.</summary>
    public event Action<bool>? Waiting;

    /// <summary>Null may do nothing, not even read.</summary>
    public Actor? Actor { get; set; }

    /// <summary>How long a change waits for another, such as a large import.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.MaxValue;

    public bool CanChange => Actor?.Role >= Role.Engineer;

    public bool IsAdmin => Actor?.Role == Role.Admin;

    public void Report(bool isWaiting) => Waiting?.Invoke(isWaiting);
}

/// <summary>The caller may not do this.</summary>
internal sealed class AccessException(string message) : InputException(default, null, message)
{
    public static string Needs(Role role) => $"This needs the role {role.Name()}. Ask an admin for it.";
}
