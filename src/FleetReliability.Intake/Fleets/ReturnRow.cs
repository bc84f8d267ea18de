using FleetReliability.Intake.Tables;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Fleets;

/// <summary>A row of a returns file, or one return from a form or a request.</summary>
internal sealed record ReturnRow(Place Place, string? Product, string Serial, DateOnly Failed)
{
    public static IReadOnlyList<string> Columns { get; } =
        ["serial", "failed", "product", "mechanism", "reported", "usage", "cost", "claim", "quantity", "note"];

    public string? Mechanism { get; init; }

    public DateOnly? Reported { get; init; }

    public double? Usage { get; init; }

    public double? Cost { get; init; }

    public string? Claim { get; init; }

    public int? Quantity { get; init; }

    public string? Note { get; init; }

    /// <summary>Tells apart, from 1, the rows of one file that have no claim number and the same unit, date and mechanism.</summary>
    public int Occurrence { get; init; } = 1;

    public string MechanismKey => Label.Key(Mechanism ?? "");

    public DateOnly Known => Reported ?? Failed;

    /// <summary>Null if the row was refused.</summary>
    public static ReturnRow? Read(Row row)
    {
        row.Require("serial", "Give the serial or lot number of the unit that failed.");
        row.Require("failed", "Give the date of the failure, such as 2025-03-31.");
        var read = new ReturnRow(row.Place, row.Name("product"), row.Name("serial") ?? "", row.Date("failed") ?? default)
        {
            Mechanism = row.Name("mechanism"),
            Reported = row.Date("reported"),
            Usage = row.Amount("usage"),
            Cost = row.Amount("cost"),
            Claim = row.Name("claim"),
            Quantity = row.Count("quantity"),
            Note = row.Text("note"),
        };
        if (read.Reported < read.Failed)
        {
            row.Refuse("reported", $"{row.Quoted("reported")} is before the failure on {row.Cell("failed")}. Correct one of the two dates.");
        }

        return row.IsSound ? read : null;
    }

    public bool SameAs(ReturnRow other) =>
        MechanismKey == other.MechanismKey && this == other with { Place = Place, Product = Product, Mechanism = Mechanism };
}
