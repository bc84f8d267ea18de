using FleetReliability.Intake;

namespace FleetReliability.Store.Analyses;

/// <summary>A result is in a format that this release does not know, and so might misread.</summary>
internal sealed class NewerResultException(int analysisId) : InputException(
    default, null, $"Analysis {analysisId} was stored by a newer release. Upgrade FleetReliability to open it.");
