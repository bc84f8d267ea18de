using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake.Tables;

/// <summary>From the files that a user gives to the tables that are to be read.</summary>
internal static class TableSet
{
    /// <summary>Every table in the files, readable or not, each under a name of its own.</summary>
    /// <exception cref="InputException">A file holds none.</exception>
    public static List<Table> Find(IEnumerable<DataFile> files, bool lifeTables, ReadOptions options)
    {
        var (tables, seen) = (new List<Table>(), new Dictionary<string, int>());
        foreach (var start in files.SelectMany(file => TableFinder.Find(file, lifeTables, options)))
        {
            var copy = seen[start.Sheet.Name] = seen.GetValueOrDefault(start.Sheet.Name) + 1;
            tables.Add(new Table(copy == 1 ? start : start with { Sheet = start.Sheet with { Name = $"{start.Sheet.Name} ({copy})" } }, options));
        }

        // Beside a table of returns, the end dates in a list of units are no second record of its failures.
        return lifeTables || tables.Exists(table => table.Kind == FileKind.Returns) ? tables : tables.ConvertAll(Fleets.EndDates.Settle);
    }

    /// <summary>Why a workbook's sheet is passed over, or null if it is to be read.</summary>
    public static string? WhyUnread(this Table table, ReadOptions options) => table.Start.Sheet switch
    {
        { Tab: null } => null,
        { Tab: { } tab } when options.Sheets.Count > 0 => options.Sheets.Contains(tab.Trim(), StringComparer.OrdinalIgnoreCase) ? null : "it was not chosen",
        { IsHidden: true } => "it is hidden",

        // A sheet with serials and odd headings may well hold the returns.
        _ => table.Kind is null && !table.Layout.Has(Field.Serial) ? "its headings fit no kind of table" : null,
    };

    /// <summary>The tables to read.</summary>
    /// <exception cref="InputException">One of them is unclear, or an option names something that no file has.</exception>
    public static List<Table> Open(IReadOnlyList<DataFile> files, bool lifeTables, ReadOptions options, Findings findings)
    {
        var all = Find(files, lifeTables, options);
        var tabs = all.Select(table => table.Start.Sheet.Tab?.Trim()).OfType<string>().ToList();
        if (options.Sheets.Except(tabs, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } absent)
        {
            throw new SettingException("sheet", absent, tabs is [] ? "Only a workbook has sheets." : $"Choose from {InputProblem.List(tabs)}.");
        }

        var tables = all.FindAll(table => table.WhyUnread(options) is null) is [_, ..] some ? some : all[..1];
        var headings = tables.SelectMany(table => table.Layout.Headings).Where(heading => heading != "").Distinct().ToList();
        if (options.Stated.Columns.FirstOrDefault(choice => choice.Heading != "" && !headings.Exists(h => Headings.Same(h, choice.Heading))) is { } odd)
        {
            throw new SettingException(
                "column", $"{odd.Field.Name()}={odd.Heading}", $"No column has that heading. Choose from {InputProblem.List(headings)}.");
        }

        if (tables.Find(table => table.Layout.Doubt is not null) is { } unclear)
        {
            throw new InputException(unclear.HeadingLine, null, Misplaced(unclear, lifeTables)
                ?? unclear.Layout.Doubt
                + (tabs.Count > 1 && unclear.Start.Sheet.Tab is not null ? " To leave the sheet out, name the others with --sheet." : ""));
        }

        foreach (var table in all.Except(tables))
        {
            findings.Note(NoteCodes.IgnoredSheets, $"Not read: {table.Name}, since {table.WhyUnread(options)}.");
        }

        tables.ForEach(table => NoteTitles(table, findings));
        return tables;
    }

    // The other command may be able to read it.
    private static string? Misplaced(Table table, bool lifeTables) => table.Kind is not null ? null
        : lifeTables
            ? TableFinder.Find(table.Start.Sheet, lifeTables: false, new()) is { Layout.Kind: { } kind }
                ? $"This file holds {kind.Name()}, not a life table. Give it to 'fleetrel analyze'."
                : null
        : TableFinder.Find(table.Start.Sheet, lifeTables: true, new()) is { Layout.Kind: not null } life
            && (!table.Layout.Has(Field.Serial) || life.Layout.Has(Field.State)) && !table.Layout.Fields.Any(Fields.IsDate)
            && life.Layout.Fields.Index().Any(column => column.Item is Field.Time or Field.Failures
                && table.Scan().Take(5).Any(cells => TableFinder.IsAge(cells.Text(column.Index))))
            ? "This is a life table, which has ages but no dates and belongs to no product. Give it to 'fleetrel fit'."
            : null;

    private static void NoteTitles(Table table, Findings findings)
    {
        // Sorting a sheet with its headings puts them among the records.
        var width = table.Layout.Headings.Count(heading => heading != "");
        var records = table.Start.Titles.Where(row => row.Cells.Count(cell => cell != "") >= Math.Max(2, width - 1) - (width == 1 ? 1 : 0)
            && row.Cells.Zip(table.Layout.Fields).Any(cell => cell.Second is Field.Time or Field.InService or Field.Failed
                && cell.First is [>= '0' and <= '9', ..])).ToList();
        if (records.Count > 2 || (records is [_, ..] && records[^1].Line == table.Start.Line - 1 && width > 2))
        {
            throw new InputException(new Place(table.Name, records[0].Line), null,
                $"This looks like a record, but the headings are below it, on line {table.Start.Line}. Move them to the top, or delete the rows above.");
        }

        foreach (var (line, _) in table.Start.Titles)
        {
            findings.Note(NoteCodes.IgnoredRows, "Title rows above the table are not read", new Place(table.Name, line));
        }
    }
}
