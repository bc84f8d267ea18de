using System.Text.Json.Serialization;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake;

/// <summary>What the user has settled of a table. The store remembers it for the next table with the same headings.</summary>
internal sealed record Mapping
{
    /// <summary>An empty heading says that no column holds the field.</summary>
    public IReadOnlyList<ColumnChoice> Columns { get; init; } = [];

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LineCosts? ClaimLines { get; init; }

    /// <summary>What the claim statuses of no known meaning stand for. Of two for one word, the later holds.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<StatusChoice>? Statuses { get; init; }

    /// <summary>The values of the state column that mean a failure.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? FailureCodes { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public NumberedColumns? ChartColumns { get; init; }

    /// <summary>These choices, and the older ones where these say nothing.</summary>
    public Mapping Over(Mapping older)
    {
        bool IsOverridden(ColumnChoice old) => Columns.Any(choice =>
            choice.Field.Displaces(old.Field) || (old.Heading != "" && Headings.Same(choice.Heading, old.Heading)));

        List<StatusChoice> statuses =
        [
            .. (older.Statuses ?? []).Where(old => !(Statuses ?? []).Any(choice => Headings.Same(choice.Word, old.Word))),
            .. Statuses ?? [],
        ];
        return new Mapping
        {
            Columns = [.. older.Columns.Where(choice => !IsOverridden(choice)), .. Columns],
            DateOrder = DateOrder ?? older.DateOrder,
            DecimalMark = DecimalMark ?? older.DecimalMark,
            ClaimLines = ClaimLines ?? older.ClaimLines,
            Statuses = statuses is [] ? null : statuses,
            FailureCodes = FailureCodes ?? older.FailureCodes,
            ChartColumns = ChartColumns ?? older.ChartColumns,
        };
    }
}

internal sealed record ColumnChoice(Field Field, string Heading);

internal sealed record StatusChoice(string Word, bool Counts);

/// <summary>What the costs on a claim's rows are.</summary>
internal enum LineCosts
{
    /// <summary>Each is a line's own, whether or not a column tells the rows apart.</summary>
    Add,

    /// <summary>Each repeats the cost of the whole claim.</summary>
    Once,
}

/// <summary>What the numbers over a Nevada chart's columns count.</summary>
internal enum NumberedColumns
{
    Age,
    Calendar,
}
