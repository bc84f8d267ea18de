using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Fleets;

/// <summary>The road from files to an analysis that passes no store.</summary>
internal static class FleetHistories
{
    /// <summary>One history for each product, in alphabetical order.</summary>
    /// <exception cref="InputException">There are no units, or a return does not fit its unit.</exception>
    public static IReadOnlyList<FleetHistory> Histories(this FleetFiles files, Findings findings)
    {
        if (files.Units.Count == 0)
        {
            throw new InputException(default, null,
                "The files hold no units. Add a file with the serial and in_service date of every unit sold, failed or not.");
        }

        var returns = ReturnMatching.Match(files.Returns, files.Units.Select(row => new KnownUnit<UnitRow>(row.Product!, row.Facts, row)), findings);
        foreach (var lot in returns.GroupBy(match => match.Unit.Record, match => match.Row))
        {
            if (lot.Key.Facts.RulesOut(lot.Sum(row => row.Quantity ?? 1L)) is { } reason)
            {
                findings.Refuse(lot.Last().Place, "quantity", reason);
            }
        }

        findings.ThrowIfRefused();
        var failures = returns.ToLookup(match => Label.Key(match.Unit.Product), match => Record(match.Row, match.Unit.Record));
        return
        [
            .. files.Units.GroupBy(row => Label.Key(row.Product!))
                .Select(units => new FleetHistory(
                    units.First().Product!,
                    FleetHistory.Merge(units.Select(Cohort)),
                    [.. failures[units.Key]],
                    [.. units.Select(Reading).OfType<UsageRecord>()])
                {
                    Chart = files.Chart?.Layout,
                    Attributes = AttributeGroup.Of(units.SelectMany(row => row.Attributes.Select(trait => (trait, Cohort(row))))),
                })
                .OrderBy(history => history.Product, StringComparer.OrdinalIgnoreCase),
        ];
    }

    private static Cohort Cohort(UnitRow row) => new(row.Facts.Dates, row.Facts.Quantity ?? 1);

    private static FailureRecord Record(ReturnRow row, UnitRow unit) => new(unit.Facts.Serial, unit.Facts.Dates, row.Failed)
    {
        FromLot = unit.Facts.Quantity is not null,
        Quantity = row.Quantity ?? 1,
        Mechanism = row.Mechanism,
        Reported = row.Reported,
        Usage = row.Usage,
        EarlierUsage = unit.Facts.Quantity is null && unit.UsageDate <= row.Failed ? unit.Usage : null,
        Cost = row.Cost,
        Attributes = unit.Attributes,
    };

    private static UsageRecord? Reading(UnitRow row) => row is { Facts.InService: { } start, UsageDate: { } date, Usage: { } usage }
        ? new UsageRecord(start, date, usage) { Serial = row.Facts.Serial, Retired = row.Facts.Retired, Count = row.Facts.Quantity ?? 1 }
        : null;
}
