using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake;

/// <summary>What the user has settled of a table. The store remembers it for the next table with the same headings.</summary>
internal sealed record Mapping
{
    /// <summary>An empty heading says that no column holds the field.</summary>
    public IReadOnlyList<ColumnChoice> Columns { get; init; } = [];

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }
}

internal sealed record ColumnChoice(Field Field, string Heading);

/// <summary>How far a reading has come through one table, from 0 to 1.</summary>
internal readonly record struct ReadProgress(string Table, double Share);

/// <summary>Settles what files leave ambiguous. The command line, the API and the page all go through <see cref="With"/>.</summary>
internal sealed record ReadOptions
{
    public static IReadOnlyList<string> Names { get; } = ["column", "dateOrder", "decimal", "encoding", "sheet", "failureCode"];

    /// <summary>For every table. It overrides <see cref="Mappings"/>.</summary>
    public Mapping Stated { get; init; } = new();

    /// <summary>For single tables, by the <see cref="Headings.Signature"/> of their headings.</summary>
    public IReadOnlyDictionary<string, Mapping> Mappings { get; init; } = new Dictionary<string, Mapping>();

    /// <summary>The code page of text that is not Unicode.</summary>
    public System.Text.Encoding? Encoding { get; init; }

    /// <summary>The sheets of a workbook to read. None means all.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>The values of a life table's state column that mean a failure.</summary>
    public IReadOnlyList<string> FailureCodes { get; init; } = [];

    public Action<ReadProgress>? Progress { get; init; }

    /// <summary>A copy with one option set, or added to where it may repeat.</summary>
    /// <exception cref="SettingException">The option cannot take this value.</exception>
    public ReadOptions With(string name, string text) => (name, text.Trim().ToLowerInvariant()) switch
    {
        ("dateOrder", "dmy" or "day-first") => this with { Stated = Stated with { DateOrder = DateOrder.DayFirst } },
        ("dateOrder", "mdy" or "month-first") => this with { Stated = Stated with { DateOrder = DateOrder.MonthFirst } },
        ("dateOrder", "ymd" or "year-first") => this with { Stated = Stated with { DateOrder = DateOrder.YearFirst } },
        ("dateOrder", _) => throw new SettingException(name, text, "Give dmy (day first), mdy (month first) or ymd."),
        ("decimal", "point" or ".") => this with { Stated = Stated with { DecimalMark = DecimalMark.Point } },
        ("decimal", "comma" or ",") => this with { Stated = Stated with { DecimalMark = DecimalMark.Comma } },
        ("decimal", _) => throw new SettingException(name, text, "Give point or comma."),
        ("encoding", var page) => this with
        {
            Encoding = TextEncoding.Named(page) ?? throw new SettingException(name, text, $"Give a code page, such as {TextEncoding.Examples}."),
        },
        ("column", _) => this with { Stated = Stated with { Columns = [.. Stated.Columns, ReadChoice(text)] } },
        (_, "") => throw new SettingException(name, text, "Give a value, or leave the option out."),
        ("sheet", _) => this with { Sheets = [.. Sheets, text.Trim()] },
        ("failureCode", _) => this with { FailureCodes = [.. FailureCodes, .. text.Split(',', StringSplitOptions.TrimEntries)] },
        _ => throw new SettingException(name, text, $"There is no such option. Use {string.Join(", ", Names)}."),
    };

    /// <summary>All that is settled of a table with these headings.</summary>
    public Mapping For(IReadOnlyList<string> headings)
    {
        var own = Mappings.Count > 0 ? Mappings.GetValueOrDefault(Headings.Signature(headings)) ?? new() : new();
        var stated = Stated.Columns.Where(choice => choice.Heading == "" || headings.Any(heading => Headings.Same(heading, choice.Heading))).ToList();
        bool IsOverridden(ColumnChoice old) =>
            stated.Exists(choice => choice.Field.Displaces(old.Field)
                || (old.Heading != "" && Headings.Same(choice.Heading, old.Heading)));

        return new Mapping
        {
            Columns = [.. own.Columns.Where(choice => !IsOverridden(choice)), .. stated],
            DateOrder = Stated.DateOrder ?? own.DateOrder,
            DecimalMark = Stated.DecimalMark ?? own.DecimalMark,
        };
    }

    private static ColumnChoice ReadChoice(string text) => text.Split('=', 2) is [var name, var heading] && Fields.Named(name) is { } field
        ? new ColumnChoice(field, heading.Trim())
        : throw new SettingException(
            "column", text, $"Give a field and a heading, such as \"failed=Repair date\". The fields are {Fields.List(Enum.GetValues<Field>())}.");
}
