using System.Text.Json;

namespace FleetReliability.Intake.Layouts;

/// <summary>What a column can hold. Remembered mappings store these names.</summary>
internal enum Field
{
    Serial,
    InService,
    Product,
    Built,
    Retired,
    Quantity,
    Usage,
    UsageDate,
    Warranty,

    /// <summary>A warranty whose bare numbers are months, or years, though its heading does not say so.</summary>
    WarrantyMonths,
    WarrantyYears,
    WarrantyEnd,
    Failed,
    Mechanism,
    Reported,
    Cost,
    Claim,
    Note,
    Reason,

    /// <summary>Of a claim: paid, rejected and the like.</summary>
    Status,
    Paid,

    /// <summary>The number of a claim's line, and what it is for.</summary>
    Line,
    LineType,

    /// <summary>The day on which a unit failed or was last seen working, as its <see cref="State"/> says.</summary>
    End,

    /// <summary>The date up to which the returns of the unit's product are complete.</summary>
    DataThrough,
    Time,
    State,
    Count,
    TimeFrom,
    Entry,

    /// <summary>In a life table with one column for failures and one for survivors: their counts, or with no time column their ages.</summary>
    Failures,
    Suspensions,

    /// <summary>Where those two hold ages, the count beside each.</summary>
    FailureCount,
    SuspensionCount,

    /// <summary>A count that need not be whole.</summary>
    CaseWeight,

    /// <summary>Says which way a row is truncated.</summary>
    Truncation,

    /// <summary>A cell of a Nevada chart.</summary>
    Returns,
    Attribute,
    Ignore,

    /// <summary>Parts, labour, freight and the like.</summary>
    CostPart,
    ReturnAttribute,
}

internal static class Fields
{
    private static readonly string[] Names = Array.ConvertAll(Enum.GetNames<Field>(), JsonNamingPolicy.SnakeCaseLower.ConvertName);

    /// <summary>As in a clean file: in_service.</summary>
    public static string Name(this Field field) => Names[(int)field];

    public static Field? Named(string name) =>
        Enum.GetValues<Field>().Where(field => field != Field.Returns && Headings.Same(field.Name(), name)).Cast<Field?>().FirstOrDefault();

    public static string List(IEnumerable<Field> fields) => string.Join(", ", fields.Where(field => field != Field.Returns).Select(Name));

    /// <summary>Whether only one column of a table can hold it.</summary>
    public static bool IsSingle(this Field field) => field < Field.Returns;

    /// <summary>Whether choosing a column for it takes back an earlier choice for the other.</summary>
    public static bool Displaces(this Field field, Field other) =>
        field.IsSingle() && (field.Cover() ?? field) == (other.Cover() ?? other);

    public static bool IsDate(this Field field) =>
        field is Field.InService or Field.Built or Field.Retired or Field.UsageDate or Field.Failed or Field.Reported
            or Field.WarrantyEnd or Field.Paid or Field.End or Field.DataThrough;

    /// <summary>Whether no heading settles it by itself, so that only the user or a column's values can.</summary>
    public static bool NeedsValues(this Field field) =>
        field.Cover() is not null || field is Field.Status or Field.Paid or Field.Line or Field.LineType or Field.End;

    /// <summary>The part of a unit's own warranty that it gives, if any. No heading settles that by itself.</summary>
    public static Field? Cover(this Field field) => field switch
    {
        Field.Warranty or Field.WarrantyMonths or Field.WarrantyYears => Field.Warranty,
        Field.WarrantyEnd => Field.WarrantyEnd,
        _ => null,
    };

    public static bool IsCount(this Field field) =>
        field is Field.Quantity or Field.Count or Field.Returns or Field.FailureCount or Field.SuspensionCount;

    /// <summary>Whether its values are added up over the rows.</summary>
    public static bool IsSummed(this Field field) =>
        field.IsCount() || field is Field.Cost or Field.CostPart or Field.Failures or Field.Suspensions or Field.CaseWeight;

    public static bool IsNumber(this Field field) =>
        field.IsSummed() || field is Field.Usage or Field.Time or Field.TimeFrom or Field.Entry;
}
