using Microsoft.AspNetCore.Identity;

namespace FleetReliability.Store.Entities;

/// <summary>Each may do all that the one before may.</summary>
internal enum Role
{
    Viewer,
    Engineer,
    Admin,
}

/// <summary>A person who signs in. A new security stamp ends all of their sessions.</summary>
internal sealed class User : IdentityUser<int>
{
    public Role Role { get; set; }
}

/// <summary>What a script signs in with.</summary>
internal sealed class ApiKey
{
    public int Id { get; init; }

    public required string Name { get; init; }

    public required Role Role { get; init; }

    /// <summary>The SHA-256 digest of the key, which is too long and random to need a slow hash.</summary>
    public required string Hash { get; init; }

    public required DateTime CreatedAt { get; init; }
}
