using System.Text.Json.Nodes;

namespace FleetReliability.Testing.Releases;

/// <summary>What a release held in one store, and what it said of it. Nothing here comes from a later build.</summary>
/// <remarks>Old recordings are never written again, so a member that is added must be optional.</remarks>
internal sealed record Recording
{
    /// <summary>What <c>fleetrel --version</c> printed.</summary>
    public required string Version { get; init; }

    /// <summary>The first is an admin, and saw the pages.</summary>
    public required IReadOnlyList<RecordedUser> Users { get; init; }

    /// <summary>An API key that may do everything.</summary>
    public required string AdminKey { get; init; }

    /// <summary>The names, labels and notes that users gave. A page that showed one must go on showing it.</summary>
    public required IReadOnlyList<string> UsersTexts { get; init; }

    /// <summary>Calls that change nothing.</summary>
    public required IReadOnlyList<Exchange> Answers { get; init; }

    public required IReadOnlyList<RecordedPage> Pages { get; init; }

    /// <summary>The rows of each table, as <see cref="StoreTables"/> reads them.</summary>
    public required IReadOnlyDictionary<string, List<JsonObject>> Tables { get; init; }

    public required QueuedJob Queued { get; init; }

    /// <summary>The cron expression of the one product that has a schedule.</summary>
    public required string Schedule { get; init; }

    /// <summary>What the release went on to do with the store, in order, after the copy was taken.</summary>
    public required IReadOnlyList<Exchange> LaterWork { get; init; }
}

internal sealed record RecordedUser(string Name, string Password, string Role);

/// <summary>An analysis that was waiting in Hangfire's queue when the release was killed.</summary>
internal sealed record QueuedJob(long JobId, int AnalysisId);

/// <param name="NeedsBrowser">It fills in only once its circuit has connected.</param>
internal sealed record RecordedPage(string Path, PageContent Content, bool NeedsBrowser);
