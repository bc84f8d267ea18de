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
        _ => "a life table",
    };

    /// <summary>The fields that a table of this kind can have, the needed ones first.</summary>
    public static IReadOnlyList<Field> Fields(this FileKind kind) => kind switch
    {
        FileKind.Units =>
        [
            Field.Serial, Field.InService, Field.Product, Field.Built, Field.Retired, Field.Quantity, Field.Usage,
            Field.UsageDate, Field.Warranty, Field.WarrantyMonths, Field.WarrantyYears, Field.WarrantyEnd,
        ],
        FileKind.Returns =>
        [
            Field.Serial, Field.Failed, Field.Product, Field.Mechanism, Field.Reported, Field.Usage, Field.Cost, Field.Claim, Field.Quantity, Field.Note,
        ],
        FileKind.UnitsAndReturns => [.. FileKind.Units.Fields().Union(FileKind.Returns.Fields()), Field.State],
        FileKind.Events => [Field.Serial, Field.Retired, Field.Product, Field.Quantity, Field.Usage, Field.UsageDate, Field.Reason],
        FileKind.NevadaChart => [Field.InService, Field.Quantity],
        _ =>
        [
            Field.Time, Field.State, Field.Count, Field.Mechanism, Field.TimeFrom, Field.Entry, Field.Failures, Field.Suspensions, Field.CaseWeight,
            Field.Truncation,
        ],
    };
}
