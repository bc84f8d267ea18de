using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake;

/// <summary>How far a reading has come through one table, from 0 to 1.</summary>
internal readonly record struct ReadProgress(string Table, double Share);

/// <summary>Settles what files leave ambiguous. The command line, the API and the page all go through <see cref="With"/>.</summary>
internal sealed record ReadOptions
{
    public static IReadOnlyList<string> Names { get; } =
        ["column", "dateOrder", "decimal", "encoding", "sheet", "failureCode", "claimLines", "status", "firstMonth", "chartColumns", "lookalikes", "sameSerials"];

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

    /// <summary>The first ship month of a Nevada chart that does not give its years.</summary>
    public DateOnly? FirstMonth { get; init; }

    /// <summary>Whether a return that resembles a stored one is that one. Null asks.</summary>
    public bool? LookalikesAreSame { get; init; }

    /// <summary>Whether a new product may have the serials and dates of a stored one.</summary>
    public bool AllowsSameSerials { get; init; }

    /// <summary>A month that has not ended by this day is still running. Null takes every month as whole.</summary>
    public DateOnly? Today { get; init; }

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
        ("claimLines", "add") => this with { Stated = Stated with { ClaimLines = LineCosts.Add } },
        ("claimLines", "once") => this with { Stated = Stated with { ClaimLines = LineCosts.Once } },
        ("claimLines", _) => throw new SettingException(name, text, "Give add, or once if each line repeats the claim's whole cost."),
        ("status", _) => this with { Stated = Stated with { Statuses = [.. Stated.Statuses ?? [], ReadStatus(text)] } },
        ("chartColumns", "age") => this with { Stated = Stated with { ChartColumns = NumberedColumns.Age } },
        ("chartColumns", "calendar") => this with { Stated = Stated with { ChartColumns = NumberedColumns.Calendar } },
        ("chartColumns", _) => throw new SettingException(name, text, "Give age or calendar."),
        ("firstMonth", var month) => this with
        {
            FirstMonth = DateText.Read(month) is { IsMonth: true, DayFirst: { } first }
                ? first
                : throw new SettingException(name, text, "Give a month, such as 2025-03."),
        },
        ("lookalikes", "same" or "separate") => this with { LookalikesAreSame = text.Contains("same", StringComparison.OrdinalIgnoreCase) },
        ("lookalikes", _) => throw new SettingException(name, text, "Give same or separate."),
        ("sameSerials", "allow") => this with { AllowsSameSerials = true },
        ("sameSerials", _) => throw new SettingException(name, text, "Give allow, or leave the option out."),
        ("column", _) => this with { Stated = Stated with { Columns = [.. Stated.Columns, ReadChoice(text)] } },
        (_, "") => throw new SettingException(name, text, "Give a value, or leave the option out."),
        ("sheet", _) => this with { Sheets = [.. Sheets, text.Trim()] },
        ("failureCode", _) => this with { FailureCodes = [.. FailureCodes, .. text.Split(',', StringSplitOptions.TrimEntries)] },
        _ => throw new SettingException(name, text, $"There is no such option. Use {string.Join(", ", Names)}."),
    };

    /// <summary>All that is settled of a table with these headings.</summary>
    /// <param name="carried">What its own rows say, if they were skipped by an earlier reading.</param>
    public Mapping For(IReadOnlyList<string> headings, Mapping? carried = null)
    {
        var own = Mappings.Count > 0 ? Mappings.GetValueOrDefault(Headings.Signature(headings)) ?? new() : new();
        var stated = Stated with
        {
            Columns = [.. Stated.Columns.Where(choice => choice.Heading == "" || headings.Any(heading => Headings.Same(heading, choice.Heading)))],
            FailureCodes = FailureCodes.Count > 0 ? FailureCodes : null,
        };
        return stated.Over(carried is null ? own : carried.Over(own));
    }

    private static StatusChoice ReadStatus(string text) =>
        text.LastIndexOf('=') is > 0 and var sign && text[(sign + 1)..].Trim().ToLowerInvariant() is ("counts" or "void") and var meaning
            ? new StatusChoice(text[..sign].Trim(), Counts: meaning == "counts")
            : throw new SettingException("status", text, "Give a word and what it means: \"On hold=counts\" or \"Withdrawn=void\".");

    private static ColumnChoice ReadChoice(string text) => text.Split('=', 2) is [var name, var heading] && Fields.Named(name) is { } field
        ? new ColumnChoice(field, heading.Trim())
        : throw new SettingException(
            "column", text, $"Give a field and a heading, such as \"failed=Repair date\". The fields are {Fields.List(Enum.GetValues<Field>())}.");
}
