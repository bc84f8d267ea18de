using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;

namespace FleetReliability.Jobs;

/// <summary>
/// Warns that the units' own warranties are stored as an attribute, which the reserve does not follow.
/// </summary>
internal static class UnusedWarranty
{
    // An attribute of very many values, as end dates are, is in the history only on its failures.
    public static IEnumerable<AnalysisWarning> Warnings(FleetHistory history) =>
        history.Attributes.Select(group => new UnitTrait(group.Name, group.Value))
            .Concat(history.Failures.SelectMany(failure => failure.Attributes))
            .GroupBy(trait => trait.Name, trait => trait.Value)
            .Where(values => WarrantyColumns.GivesCover(values.Key, values))
            .OrderBy(values => values.Key, StringComparer.Ordinal)
            .Select(values => new AnalysisWarning(
                WarningCodes.UnusedWarranty,
                $"The attribute {InputProblem.Quote(values.Key)} seems to hold the units' own warranties, but the "
                    + "forecast does not go by it. To use it, accept the offer on the product's Data page."));
}
