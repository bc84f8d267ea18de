using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Claims;

/// <summary>The first rows of a table of claims as text, by which its columns are settled.</summary>
internal sealed class ClaimSample
{
    private const int MostRows = 5000;

    private readonly List<string[]> rows;

    public ClaimSample(Table table)
    {
        var failed = (table[Field.Failed] ?? table[Field.End])!.Index;
        rows = [.. table.Scan().Where(cells => !cells[failed].IsEmpty).Take(MostRows).Select(cells => cells.Texts())];
        var claim = table[Field.Claim];
        LongClaims =
        [
            .. rows.GroupBy(row => Cell(row, claim)).Where(lines => lines.Key is not null)
                .Select(lines => lines.DistinctBy(row => string.Join('\n', row)).ToList()).Where(lines => lines.Count > 1),
        ];
    }

    public IReadOnlyList<string[]> Rows => rows;

    /// <summary>The different rows of each claim that has several.</summary>
    public IReadOnlyList<List<string[]>> LongClaims { get; }

    /// <summary>Null for a blank.</summary>
    public static string? Cell(string[] row, Column? column) =>
        column is not null && row.ElementAtOrDefault(column.Index) is { Length: > 0 } text && !Spelling.IsBlank(text) ? text : null;

    public List<string> Values(Column column) => [.. rows.Select(row => Cell(row, column)).OfType<string>().Distinct()];

    /// <summary>Whether most of its values pass, which a slip here and there does not change. False for an empty column.</summary>
    public bool Mostly(Column column, Func<string, bool> test) => Values(column) is var values && 2 * values.Count(test) > values.Count;

    public bool VariesWithinClaims(Column column, bool blanksDiffer) =>
        LongClaims.Any(lines => lines.Select(row => Cell(row, column)).Where(text => blanksDiffer || text is not null).Distinct().Skip(1).Any());

    /// <summary>Reads the numbers of these columns under the decimal mark that most of them show.</summary>
    public Func<string[], Column, double?> Amounts(IEnumerable<Column> columns)
    {
        var read = columns.SelectMany(Values).Distinct().ToDictionary(text => text, NumberText.Read);
        var hasCommas = read.Values.Count(number => number.Mark == DecimalMark.Comma) > read.Values.Count(number => number.Mark == DecimalMark.Point);
        return (row, column) => Cell(row, column) is { } text && read[text] is var number
            ? hasCommas ? number.WithComma ?? number.WithPoint : number.WithPoint ?? number.WithComma
            : null;
    }
}
