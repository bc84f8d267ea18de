using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store;

/// <summary>Where the store is kept.</summary>
internal abstract record StoreLocation
{
    /// <summary>How long one statement may take.</summary>
    protected const int PatienceSeconds = 3600;

    /// <summary>Another assembly than this release's own to take the migrations from.</summary>
    public string? Migrations { get; init; }

    public abstract DbContextOptions<FleetDb> Options();

    /// <summary>Makes the folder or the database if there is none, and waits for a lock that ends with the process at the latest.</summary>
    public abstract Task<IDisposable> TakeSchemaTurnAsync();
}
