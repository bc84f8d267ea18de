using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Writing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

/// <summary>The flags that stand for <see cref="ReadOptions"/>, and those about bad rows.</summary>
internal sealed class ReadFlags
{
    private const int ReasonsShown = 5;

    private readonly Dictionary<string, Option<string[]>> flags = [];
    private readonly Option<bool> skip = new("--skip-bad-rows") { Description = "Go on without the rows that would be refused." };
    private readonly Option<string> skipped =
        new("--skipped") { HelpName = "FILE", Description = "Write those rows, with the reasons, to this CSV or xlsx file." };

    public ReadFlags(Command command, bool forFleet, bool forStore = false)
    {
        void Add(string name, string value, string description) =>
            command.Add(flags[name] = new Option<string[]>(AnalysisFlags.Flag(name)) { HelpName = value, Description = description });

        Add("column", "FIELD=HEADING", "Say what a column holds, such as \"mechanism=Root cause\". FIELD= says that none does. May repeat.");
        Add("dateOrder", "dmy|mdy|ymd", "How to read dates such as 01/02/2024, where their column does not show it.");
        Add("decimal", "point|comma", "The decimal mark of numbers such as 1.234, where their column does not show it.");
        Add("encoding", "NAME", "The code page of text that is not Unicode, such as windows-1251.");
        Add("sheet", "NAME", "Read only this sheet of a workbook. May repeat.");
        Add("failureCode", "VALUE", "What a state column holds for a failure, such as 1. Any other value is a survivor.");
        if (forStore)
        {
            Add("lookalikes", "same|separate", "Whether returns that resemble stored ones, but for their dates, are those.");
            Add("sameSerials", "allow", "Add units even though another product has their serials and dates.");
        }

        if (forFleet)
        {
            Add("claimLines", "add|once", "Add up the rows of one claim, or count once a cost that each of them repeats.");
            Add("status", "WORD=counts|void", "Say whether claims with this status count, such as \"On hold=counts\". May repeat.");
            Add("firstMonth", "MONTH", "The month in which a Nevada chart's first row starts, where the chart gives no year.");
            Add("chartColumns", "age|calendar", "What the numbered columns of a Nevada chart count.");
            command.Add(skip);
            command.Add(skipped);
        }
    }

    /// <exception cref="SettingException">A flag has a value that it cannot take.</exception>
    public ReadOptions Read(ParseResult parsed) => flags.SelectMany(flag => parsed.GetValue(flag.Value) ?? [], (flag, text) => (flag.Key, text))
        .Aggregate(new ReadOptions(), (options, given) => options.With(given.Key, given.text));

    /// <exception cref="InputException">The file for them cannot be written.</exception>
    public bool SkipsBadRows(ParseResult parsed)
    {
        if (parsed.GetValue(skipped) is { } path)
        {
            OutputFile.Check(parsed.GetValue(skip) ? path : throw new InputException(default, null, "--skipped needs --skip-bad-rows. Add it."));
        }

        return parsed.GetValue(skip);
    }

    /// <summary>Writes the skipped rows if a file was named for them, and says what they were.</summary>
    public async Task<List<AnalysisWarning>> ReportSkippedAsync(ParseResult parsed, IReadOnlyList<SkippedRows> tables, CancellationToken cancel)
    {
        var (rows, path) = (tables.SelectMany(table => table.Rows, (table, row) => $"{table.Table}, line {row.Line}, {row.Reason}").ToList(),
            parsed.GetValue(skipped));
        if (path is not null && rows.Count > 0)
        {
            await OutputFile.WriteAsync(path, (stream, format) => tables.Select(table => table.ToTable()).WriteAsync(stream, format, cancel));
        }

        var rest = path is not null ? $"They are in {path}." : rows.Count > ReasonsShown ? "--skipped FILE lists them all." : "";
        return rows.Count == 0 ? []
            : [new(NoteCodes.SkippedRows, $"Skipped {Phrase.Counted(rows.Count, "bad row")}. {rest}".TrimEnd()), .. rows.Take(ReasonsShown)
                .Select(row => new AnalysisWarning(NoteCodes.SkippedRow, row))];
    }
}
