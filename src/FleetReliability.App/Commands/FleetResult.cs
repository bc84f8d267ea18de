using System.Text.Json.Serialization;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Scenarios;

namespace FleetReliability.App.Commands;

/// <summary>What <c>fleetrel analyze --json</c> prints.</summary>
/// <param name="Notes">How the files were read, and what was passed over.</param>
internal sealed record FleetResult(
    DateOnly AsOf,
    IReadOnlyList<ProductAnalysis> Products,
    IReadOnlyList<AnalysisWarning> Notes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] WhatIfAnswer? WhatIf);
