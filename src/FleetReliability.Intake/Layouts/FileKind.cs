namespace FleetReliability.Intake.Layouts;

internal enum FileKind
{
    Units,
    Returns,

    /// <summary>A row a unit, with a failure date where it has failed.</summary>
    UnitsAndReturns,

    /// <summary>Retirements and usage readings of units that are listed elsewhere.</summary>
    Events,
    NevadaChart,
    LifeTable,

    /// <summary>How many units were sold in each month, with no serials.</summary>
    MonthlySales,
}

internal static class FileKinds
{
    public static string Name(this FileKind kind) => kind switch
    {
        FileKind.Units => "units",
        FileKind.Returns => "returns",
        FileKind.UnitsAndReturns => "units with their failures",
        FileKind.Events => "suspensions and readings",
        FileKind.NevadaChart => "a Nevada chart",
        FileKind.MonthlySales => "sales by month",
        _ => "a life table",
    };

    /// <summary>The fields that a table of this kind can have, the needed ones first.</summary>
    public static IReadOnlyList<Field> Fields(this FileKind kind) => kind switch
    {
        FileKind.Units =>
        [
            Field.Serial, Field.InService, Field.Product, Field.Built, Field.Retired, Field.Quantity, Field.Usage,
            Field.UsageDate, Field.Warranty, Field.WarrantyMonths, Field.WarrantyYears, Field.WarrantyEnd, Field.DataThrough,
        ],
        FileKind.Returns =>
        [
            Field.Serial, Field.Failed, Field.Product, Field.Mechanism, Field.Reported, Field.Usage, Field.Cost, Field.Claim, Field.Quantity, Field.Note,
            Field.Status, Field.Paid, Field.Line, Field.LineType, Field.DataThrough,
        ],
        FileKind.UnitsAndReturns => [.. FileKind.Units.Fields().Union(FileKind.Returns.Fields()), Field.State, Field.End],
        FileKind.Events => [Field.Serial, Field.Retired, Field.Product, Field.Quantity, Field.Usage, Field.UsageDate, Field.Reason],
        FileKind.NevadaChart => [Field.InService, Field.Quantity],
        FileKind.MonthlySales => [Field.InService, Field.Quantity, Field.Product],
        _ =>
        [
            Field.Time, Field.State, Field.Count, Field.Mechanism, Field.TimeFrom, Field.Entry, Field.Failures, Field.Suspensions, Field.CaseWeight,
            Field.Truncation, Field.FailureCount, Field.SuspensionCount,
        ],
    };
}
