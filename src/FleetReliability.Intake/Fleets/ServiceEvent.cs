using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;

namespace FleetReliability.Intake.Fleets;

/// <summary>A suspension, a usage reading, or both.</summary>
internal sealed record ServiceEvent(Place Place, string? Product, string Serial) : UnitEvent(Place, Product, Serial)
{
    public DateOnly? Retired { get; init; }

    /// <summary>How many of a lot were taken out. Null for all that is left.</summary>
    public int? Quantity { get; init; }

    /// <summary>On the <see cref="UsageDate"/>, or else at retirement.</summary>
    public double? Usage { get; init; }

    public DateOnly? UsageDate { get; init; }

    public string? Reason { get; init; }

    /// <summary>Null if the row was refused.</summary>
    public static ServiceEvent? Read(Row row)
    {
        var serial = System.Text.Encoding.UTF8.GetString(row.Serial("Give the serial or lot number."));
        if (row.IsBlank(Field.UsageDate))
        {
            row.Require(row.Has(Field.Retired) ? Field.Retired : Field.UsageDate, "Give the date, such as 2025-03-31.");
        }
        else
        {
            row.Require(Field.Usage, "Give the reading of that date.");
        }

        var read = new ServiceEvent(row.Place, row.Name(Field.Product), serial)
        {
            Retired = row.Date(Field.Retired),
            Quantity = row.Count(Field.Quantity),
            Usage = row.Amount(Field.Usage),
            UsageDate = row.Date(Field.UsageDate),
            Reason = row.Text(Field.Reason),
        };
        return row.IsSound ? read : null;
    }

    /// <summary>The same with no quantity for a single unit; or null, if it is refused.</summary>
    public ServiceEvent? For(UnitFacts unit, Findings findings)
    {
        var open = unit with { Retired = null };
        var (column, reason) = unit.Quantity is null && Quantity > 1 ? (Field.Quantity, $"'{Quantity}' is too many for a single unit. Leave the quantity out.")
            : Retired is { } end && open.RulesOut(end) is { } early ? (Field.Retired, early)
            : (Field.UsageDate, UsageDate is { } read ? open.RulesOut(read) : null);
        if (reason is null)
        {
            return unit.Quantity is null ? this with { Quantity = null } : this;
        }

        findings.Refuse(Place, column, reason);
        return null;
    }
}
