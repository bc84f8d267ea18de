using FleetReliability.Intake.Tables;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>A row of a units file.</summary>
internal sealed record UnitRow(Place Place, string? Product, UnitFacts Facts)
{
    public static IReadOnlyList<string> Columns { get; } =
        ["serial", "in_service", "product", "built", "retired", "quantity", "usage", "usage_date"];

    public double? Usage { get; init; }

    public DateOnly? UsageDate { get; init; }

    /// <summary>The cells of the other columns that are not blank.</summary>
    public IReadOnlyList<UnitTrait> Attributes { get; init; } = [];

    /// <summary>Null if the row was refused.</summary>
    public static UnitRow? Read(Row row, IReadOnlyList<string> attributes)
    {
        row.Require("serial", "Give the serial or lot number.");
        if (row.Cell("built") is null)
        {
            row.Require("in_service", "Give the date on which the unit entered service, or its build date under 'built'.");
        }

        var facts = new UnitFacts(row.Name("serial") ?? "", row.Date("in_service"), row.Date("built"), row.Date("retired"), row.Count("quantity"));
        var unit = new UnitRow(row.Place, row.Name("product"), facts)
        {
            Usage = row.Amount("usage"),
            UsageDate = row.Date("usage_date"),
            Attributes = [.. attributes.Select(name => new UnitTrait(name, row.Text(name) ?? "")).Where(cell => cell.Value != "")],
        };
        if (facts.InService < facts.Built)
        {
            row.Refuse("in_service", $"{row.Quoted("in_service")} is before the build date, {row.Cell("built")}. Correct one of the two dates.");
        }

        foreach (var (column, date) in new[] { ("retired", facts.Retired), ("usage_date", unit.UsageDate) })
        {
            if (date is { } day && (facts with { Retired = null }).RulesOut(day) is { } reason)
            {
                row.Refuse(column, reason);
            }
        }

        return row.IsSound ? unit : null;
    }

    public bool SameAs(UnitRow other) =>
        (Facts, Usage, UsageDate) == (other.Facts, other.Usage, other.UsageDate) && Attributes.ToHashSet().SetEquals(other.Attributes);
}
