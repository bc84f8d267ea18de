namespace FleetReliability.Intake.Tables;

internal enum FileKind
{
    Units,
    Returns,
    LifeTable,
    NevadaChart,
}

internal static class FileKinds
{
    /// <summary>Tells a file's kind from its columns.</summary>
    /// <exception cref="InputException">The columns fit no kind, or two.</exception>
    public static FileKind Kind(this CsvTable table) => (table.Has("serial"), table.Has("failed"), table.Has("in_service")) switch
    {
        (true, true, true) => throw new InputException(table.HeadingLine, null,
            "The file has both 'in_service' and 'failed'. Give the units (serial, in_service) and the returns (serial, failed) as two files."),
        (true, true, false) => FileKind.Returns,
        (true, false, var dated) when dated || table.Has("built") => FileKind.Units,
        _ when table.Has("time") => FileKind.LifeTable,
        (false, _, _) when Fleets.NevadaChart.Columns(table) is not null => FileKind.NevadaChart,
        _ => throw new InputException(table.HeadingLine, null,
            $"The headings {CsvTable.List(table.Headings)} fit no kind of file. Units need serial and in_service, returns need serial and "
            + "failed, a life table needs time, and a Nevada chart has months from its third column on. "
            + "Rename the columns, and put the headings on the first line."),
    };

    /// <summary>Says which columns were passed over, since one of them may be a column that matters under another name.</summary>
    public static void NoteUnread(this CsvTable table, IReadOnlyList<string> known, Findings findings)
    {
        if (table.Headings.Except(known).ToList() is { Count: > 0 } unread)
        {
            findings.Note("unread-columns", $"Not read from {table.Name}: {CsvTable.List(unread)}. Known columns: {string.Join(", ", known)}.");
        }
    }
}
