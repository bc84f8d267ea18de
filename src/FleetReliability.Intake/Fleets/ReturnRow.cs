using System.Text;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Fleets;

/// <summary>A row of a returns file, or one return from a form or a request.</summary>
internal sealed record ReturnRow(Place Place, string? Product, string Serial, DateOnly Failed) : UnitEvent(Place, Product, Serial)
{
    public string? Mechanism { get; init; }

    public DateOnly? Reported { get; init; }

    public double? Usage { get; init; }

    public double? Cost { get; init; }

    public string? Claim { get; init; }

    /// <summary>Zero only in a cell of a Nevada chart.</summary>
    public int? Quantity { get; init; }

    public string? Note { get; init; }

    /// <summary>The import that skipped it. It is none of the returns that were stored by then, however like one it is.</summary>
    public int? SkippedBy { get; init; }

    public string MechanismKey => Label.Key(Mechanism ?? "");

    public string? ClaimKey => Claim is null ? null : SerialKey.Of(Claim);

    public DateOnly Known => Reported ?? Failed;

    /// <summary>Null if the row was refused.</summary>
    public static ReturnRow? Read(Row row)
    {
        if (!row.Has(Field.Serial))
        {
            row.Require(Field.InService, "Give the date in service of the lot that it came from.");
        }

        var serial = row.Has(Field.Serial)
            ? Encoding.UTF8.GetString(row.Serial("Give the serial or lot number of the unit that failed."))
            : row.Date(Field.InService)?.Iso() ?? "";
        row.Require(Field.Failed, "Give the date of the failure, such as 2025-03-31.");
        var read = new ReturnRow(row.Place, row.Name(Field.Product), serial, row.Date(Field.Failed) ?? default)
        {
            Mechanism = row.Name(Field.Mechanism),
            Reported = row.Date(Field.Reported),
            Usage = row.Has(Field.UsageDate) && !row.IsBlank(Field.UsageDate) ? null : row.Amount(Field.Usage),
            Cost = row.Amount(Field.Cost),
            Claim = row.Name(Field.Claim),
            Quantity = row.Count(Field.Quantity),
            Note = row.Text(Field.Note),
            SkippedBy = SkippedRows.ImportOf(row),
        };
        if (read.Reported < read.Failed)
        {
            row.Refuse(Field.Reported, $"{row.Quoted(Field.Reported)} is before the failure on {read.Failed.Iso()}. Correct one of the two dates.");
        }

        foreach (var field in (ReadOnlySpan<Field>)[Field.Mechanism, Field.State])
        {
            if (row.Cell(field)?.ToLowerInvariant() is "suspended" or "suspension" or "censored" || (field == Field.State && row.Cell(field) is "S" or "s"))
            {
                row.Refuse(field, $"{row.Quoted(field)} says that the unit did not fail, but it has a failure date. Give that date under 'retired'.");
            }
        }

        return row.IsSound ? read : null;
    }

    public bool SameAs(ReturnRow other) => (MechanismKey, SerialKey.Of(Serial), Failed, Reported, Usage, Cost, Quantity ?? 1, Note)
        == (other.MechanismKey, SerialKey.Of(other.Serial), other.Failed, other.Reported, other.Usage, other.Cost, other.Quantity ?? 1, other.Note);
}
