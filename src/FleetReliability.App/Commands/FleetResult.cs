using System.Text.Json.Serialization;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Scenarios;

namespace FleetReliability.App.Commands;

/// <summary>What <c>fleetrel analyze --json</c> prints.</summary>
/// <param name="Notes">How the files were read, and what was passed over.</param>
internal sealed record FleetResult(
    DateOnly AsOf,
    IReadOnlyList<ProductAnalysis> Products,
    IReadOnlyList<AnalysisWarning> Notes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] WhatIfAnswer? WhatIf)
{
    /// <summary>One command's products are all in one currency.</summary>
    public FleetTotal Total => FleetReserve.Of(Products) is [{ Total: { } total } reserve]
        ? new FleetTotal(total.Amount, total.Together, reserve.Products)
        : new FleetTotal(null, null, 0);
}

/// <param name="Reserve">With the products independent of one another. Null where none has a reserve.</param>
/// <param name="Together">The same, if they were all high or low at once.</param>
/// <param name="Products">How many are in it.</param>
internal sealed record FleetTotal(Prediction? Reserve, Prediction? Together, int Products);
