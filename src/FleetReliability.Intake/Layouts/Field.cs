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
    Time,
    State,
    Count,
    TimeFrom,
    Entry,

    /// <summary>In a life table with one column for failures and one for survivors: their counts, or with no time column their ages.</summary>
    Failures,
    Suspensions,

    /// <summary>A count that need not be whole.</summary>
    CaseWeight,

    /// <summary>Says which way a row is truncated.</summary>
    Truncation,

    /// <summary>A cell of a Nevada chart.</summary>
    Returns,
    Attribute,
    Ignore,
}

internal static class Fields
{
    /// <summary>As in a clean file: in_service.</summary>
    public static string Name(this Field field) => field switch
    {
        Field.InService => "in_service",
        Field.UsageDate => "usage_date",
        Field.WarrantyMonths => "warranty_months",
        Field.WarrantyYears => "warranty_years",
        Field.WarrantyEnd => "warranty_end",
        Field.TimeFrom => "time_from",
        Field.CaseWeight => "case_weight",
        _ => $"{field}".ToLowerInvariant(),
    };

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
            or Field.WarrantyEnd;

    /// <summary>The part of a unit's own warranty that it gives, if any. No heading settles that by itself.</summary>
    public static Field? Cover(this Field field) => field switch
    {
        Field.Warranty or Field.WarrantyMonths or Field.WarrantyYears => Field.Warranty,
        Field.WarrantyEnd => Field.WarrantyEnd,
        _ => null,
    };

    public static bool IsCount(this Field field) => field is Field.Quantity or Field.Count or Field.Returns;

    public static bool IsNumber(this Field field) => field.IsCount()
        || field is Field.Usage or Field.Cost or Field.Time or Field.TimeFrom or Field.Entry or Field.Failures or Field.Suspensions or Field.CaseWeight;
}
