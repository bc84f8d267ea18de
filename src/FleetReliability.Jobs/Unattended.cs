using FleetReliability.Store;

namespace FleetReliability.Jobs;

/// <summary>The store and the queue with the service's own rights. A request or a page is given others, with the rights of its caller.</summary>
internal sealed record Unattended(FleetStore Store, AnalysisQueue Queue, Schedules Schedules);
