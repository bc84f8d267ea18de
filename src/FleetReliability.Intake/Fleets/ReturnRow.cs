using System.Text;
using FleetReliability.Intake.Claims;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Fleets;

/// <summary>A row of a returns file or the lines of one claim, or one return from a form or a request.</summary>
internal sealed record ReturnRow(Place Place, string? Product, string Serial, DateOnly Failed) : UnitEvent(Place, Product, Serial)
{
    public string? Mechanism { get; init; }

    public DateOnly? Reported { get; init; }

    public double? Usage { get; init; }

    /// <summary>Net of credits, and so below zero where the rest of the claim is elsewhere.</summary>
    public double? Cost { get; init; }

    public string? Claim { get; init; }

    /// <summary>Zero only in a cell of a Nevada chart.</summary>
    public int? Quantity { get; init; }

    public string? Note { get; init; }

    /// <summary>Empty where it has one row, which says no more than the other properties hold.</summary>
    public IReadOnlyList<ClaimLine> Lines { get; private init; } = [];

    /// <summary>Its unit's date of sale, where the sales are known only by month.</summary>
    public DateOnly? Sold { get; init; }

    public bool IsRejected => Lines.Count > 0 && Lines.AreRejected();

    /// <summary>Whether it only takes something off a claim that is given elsewhere.</summary>
    public bool IsCredit => Cost < 0 && Lines.All(line => line.IsCredit);

    /// <summary>The import that skipped it. It is none of the returns that were stored by then, however like one it is.</summary>
    public int? SkippedBy { get; init; }

    public string MechanismKey => Label.Key(Mechanism ?? "");

    public string? ClaimKey => Claim is null ? null : SerialKey.Of(Claim);

    public DateOnly Known => Reported ?? Failed;

    /// <summary>Null if the row was refused.</summary>
    public static ReturnRow? Read(Row row)
    {
        var failed = row.Has(Field.End) ? Field.End : Field.Failed;
        if (!row.Has(Field.Serial) && failed == Field.Failed)
        {
            row.Require(Field.InService, "Give the date in service of the lot that it came from.");
        }

        var serial = row.Has(Field.Serial) ? Encoding.UTF8.GetString(row.Serial("Give the serial or lot number of the unit that failed."))
            : failed == Field.End ? EndDates.SerialOf(row)
            : row.Date(Field.InService)?.Iso() ?? "";
        row.Require(failed, "Give the date of the failure, such as 2025-03-31.");
        var (cost, line) = row.Table.Lines.Read(row);
        var read = new ReturnRow(row.Place, row.Name(Field.Product), serial, row.Date(failed) ?? default)
        {
            Mechanism = row.Name(Field.Mechanism),
            Reported = row.Date(Field.Reported),
            Usage = row.Has(Field.UsageDate) && !row.IsBlank(Field.UsageDate) ? null : row.Amount(Field.Usage),
            Cost = cost,
            Lines = line is null ? [] : [line],
            Sold = row.Table.Kind == FileKind.Returns && row.Has(Field.Serial) ? row.Date(Field.InService) : null,
            Claim = row.Name(Field.Claim),
            Quantity = row.Count(Field.Quantity),
            Note = row.Text(Field.Note),
            SkippedBy = SkippedRows.ImportOf(row),
        };
        if (read.Reported < read.Failed)
        {
            row.Refuse(Field.Reported, $"{row.Quoted(Field.Reported)} is before the failure on {read.Failed.Iso()}. Correct one of the two dates.");
        }

        if (read is { Cost: < 0, Claim: null })
        {
            row.Refuse(Field.Cost, $"'{cost}' is negative. If it is a credit, give it the number of its claim.");
        }

        // An edit must go on working for a number that an earlier release stored.
        if (row.Place.Line is not null && SerialKey.IsRounded(row.Bytes(Field.Claim)))
        {
            row.Refuse(Field.Claim, Rounded(read.Claim));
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

    public static string Rounded(string? claim) => $"{InputProblem.Quote(claim)} is a long claim number that a spreadsheet has rounded, so that "
        + "other claims may share it. Export it again with this column as text.";

    /// <summary>Why its cost cannot be, or null if it can.</summary>
    public static string? RulesOutNet(double? cost, string? claim) => cost < 0
        ? FormattableString.Invariant($"The claim {InputProblem.Quote(claim)} comes to {cost}, which is less than zero. ")
            + "Correct the credit, or give the claim's other lines too."
        : null;

    public ReturnRow With(IReadOnlyList<ClaimLine> lines) => this with { Lines = lines, Cost = lines.Net() };

    /// <summary>Its lines; or its cost as one line, if it has only that.</summary>
    public IReadOnlyList<ClaimLine> LinesOrCost() => Lines.Count == 0 && Cost is not null ? [new ClaimLine { Cost = Cost }] : Lines;

    public bool SameAs(ReturnRow other) => (MechanismKey, SerialKey.Of(Serial), Failed, Reported, Usage, Cost, Quantity ?? 1, Note, IsRejected)
        == (other.MechanismKey, SerialKey.Of(other.Serial), other.Failed, other.Reported, other.Usage, other.Cost, other.Quantity ?? 1, other.Note,
            other.IsRejected);
}
