using FleetReliability.Intake;
using FleetReliability.Store.Entities;

namespace FleetReliability.Store.Access;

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
