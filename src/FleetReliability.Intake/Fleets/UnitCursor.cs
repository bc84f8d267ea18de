using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake.Fleets;

/// <summary>The unit on the present row of a table. Units come by the million, so one cursor serves them all and makes no strings.</summary>
internal sealed class UnitCursor
{
    private readonly byte[] serial = new byte[4 * Limits.NameLength];
    private readonly Column[] attributes;
    private readonly CoverCells? cover;
    private readonly bool listsFailures;
    private readonly byte[] room = new byte[4 * Limits.NameLength];
    private byte[] highest = [];
    private int serialLength;

    public UnitCursor(Table table, CoverCells cover)
    {
        this.cover = cover;
        attributes = [.. table.Columns.Where(column => column.Field == Field.Attribute)];
        var names = attributes.Select(column => Headings.AttributeName(column.Heading)).Concat(cover.Names);
        Traits = [.. names.Select(name => new UnitTrait(name, ""))];
        listsFailures = table.Kind == FileKind.UnitsAndReturns;
    }

    /// <summary>For units that no row lists, to which it is moved.</summary>
    public UnitCursor() => (attributes, Traits) = ([], []);

    /// <summary>In a table with end dates, the day on which watching ended.</summary>
    public DateOnly? LastWatched { get; init; }

    public Place Place { get; private set; }

    public string? Product { get; set; }

    public string Serial => Encoding.UTF8.GetString(serial, 0, serialLength);

    /// <summary>See <see cref="SerialKey.Hash"/>.</summary>
    public ulong SerialHash { get; private set; }

    /// <summary>Its serial sorts after all those above it in the table, and so is none of them.</summary>
    public bool IsHighest { get; private set; }

    public DateOnly? InService { get; private set; }

    public DateOnly? Built { get; private set; }

    public DateOnly? Retired { get; private set; }

    public int? Quantity { get; private set; }

    public double? Usage { get; private set; }

    public DateOnly? UsageDate { get; private set; }

    public WarrantyTerms? Warranty { get; private set; }

    public DateOnly? WarrantyEnd { get; private set; }

    public DateOnly? DataThrough { get; private set; }

    /// <summary>Where it stands for the unlisted units of a month's sales, all that were sold in that month.</summary>
    public int? MonthTotal { get; private set; }

    /// <summary>One for each column that may hold an attribute. A blank cell has an empty value.</summary>
    public UnitTrait[] Traits { get; }

    public UnitDates Dates => new(InService, Built, Retired) { Warranty = Warranty, WarrantyEnd = WarrantyEnd };

    public UnitFacts Facts =>
        new(Serial, InService, Built, Retired, Quantity) { Warranty = Warranty, WarrantyEnd = WarrantyEnd };

    /// <summary>False if the row was refused. Its serial is known even so.</summary>
    public bool Read(Row row)
    {
        var wasSound = row.IsSound;
        Place = row.Place;
        SetSerial(wasSound && row.Has(Field.Serial) ? row.Serial("Give the serial or lot number.") : row.Bytes(Field.Serial));
        if (!wasSound)
        {
            return false;
        }

        Product = row.Name(Field.Product);
        InService = row.Date(Field.InService);
        Built = row.Date(Field.Built);
        Retired = row.Date(Field.Retired);
        Quantity = row.Count(Field.Quantity);
        Usage = row.Amount(Field.Usage);
        UsageDate = row.Date(Field.UsageDate);
        DataThrough = row.Date(Field.DataThrough);
        (Warranty, WarrantyEnd) = cover!.Read(row, Product, Traits.AsSpan(attributes.Length));
        if (InService is null && (row.IsBlank(Field.Built) || !row.Has(Field.Serial)))
        {
            row.Require(Field.InService, "Give the date on which the unit entered service, or its build date under 'built'.");
        }

        if (!row.Has(Field.Serial))
        {
            SetSerial(Encoding.UTF8.GetBytes(row.Has(Field.End) ? EndDates.SerialOf(row) : InService?.Iso() ?? ""));
        }

        if (listsFailures)
        {
            var hasFailed = row.Has(Field.End) ? EndDates.HasFailed(row) : !row.IsBlank(Field.Failed);
            (Quantity, Usage) = (Quantity == 1 ? null : Quantity, UsageDate is null && hasFailed ? null : Usage);
            Retired = !hasFailed && row.Date(Field.End) is { } end && end < LastWatched ? end : Retired;
        }

        for (var index = 0; index < attributes.Length; index++)
        {
            Traits[index] = Traits[index] with { Value = row.Text(attributes[index]) ?? "" };
        }

        CheckDates(row);
        return row.IsSound;
    }

    /// <summary>Stands on a ship month of a Nevada chart, on a month's sales, or on a unit that only its claim names.</summary>
    public bool MoveTo(Place place, string? product, UnitFacts facts, int? monthTotal = null)
    {
        (Place, Product, InService, Quantity, MonthTotal) = (place, product, facts.InService, facts.Quantity, monthTotal);
        SetSerial(Encoding.UTF8.GetBytes(facts.Serial));
        return true;
    }

    /// <summary>The same for two rows that say the same.</summary>
    public int FactsHash()
    {
        static long Pair(DateOnly? one, DateOnly? other) => ((long)one.GetValueOrDefault().DayNumber << 32) + other.GetValueOrDefault().DayNumber;

        ReadOnlySpan<long> facts = [Pair(InService, Built), Pair(Retired, UsageDate), Quantity ?? -1, BitConverter.DoubleToInt64Bits(Usage ?? -1)];
        var hash = (int)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(facts));
        hash += (Warranty?.GetHashCode() ?? 0) + (7919 * WarrantyEnd.GetValueOrDefault().DayNumber);
        foreach (var trait in Traits)
        {
            hash += trait.Value == "" ? 0 : trait.GetHashCode();
        }

        return hash;
    }

    /// <summary>The attributes that are not blank, in a list of their own.</summary>
    public UnitTrait[] GivenTraits() => Array.FindAll(Traits, trait => trait.Value != "");

    public UnitRow ToRow() => new(Place, Product!, Facts)
    {
        Usage = Usage,
        UsageDate = UsageDate,
        Attributes = GivenTraits(),
        CoverNames = cover?.GivenNames() ?? [],
    };

    private void SetSerial(ReadOnlySpan<byte> text)
    {
        serialLength = text.TryCopyTo(serial) ? text.Length : 0;
        var key = SerialKey.OfBytes(text[..serialLength], room);
        SerialHash = XxHash3.HashToUInt64(key);
        IsHighest = key.Length > highest.Length || (key.Length == highest.Length && key.SequenceCompareTo(highest) > 0);
        if (IsHighest)
        {
            highest = key.Length == highest.Length ? highest : new byte[key.Length];
            key.CopyTo(highest);
        }
    }

    private void CheckDates(Row row)
    {
        if (InService < Built)
        {
            row.Refuse(Field.InService, $"{row.Quoted(Field.InService)} is before the build date, {Built?.Iso()}. Correct one of the two dates.");
        }

        CheckDate(row, Field.Retired, Retired);
        CheckDate(row, Field.UsageDate, UsageDate);
        CheckDate(row, Field.WarrantyEnd, WarrantyEnd);
    }

    private void CheckDate(Row row, Field field, DateOnly? date)
    {
        if (date is not null && date < (InService ?? Built))
        {
            row.Refuse(field, (Facts with { Retired = null }).RulesOut(date.Value)!);
        }
    }
}
