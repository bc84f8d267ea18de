using FleetReliability.Warranty;

namespace FleetReliability.Intake.Tables;

/// <summary>One record as text, from a file, a form or a request. A blank cell reads as null, and so does a bad one, which is refused.</summary>
internal sealed class Row(Place place, IReadOnlyDictionary<string, int> columns, string[] cells, Findings findings)
{
    private const int LongestName = 200;
    private const int LongestText = 4000;
    private const int LargestCount = 1_000_000_000;
    private const double LargestAmount = 1e15;

    public Place Place => place;

    /// <summary>False once any cell has been refused.</summary>
    public bool IsSound { get; private set; } = true;

    /// <summary>A heading in lower case, with underscores between its words.</summary>
    public static string Key(string heading) =>
        string.Join('_', heading.ToLowerInvariant().Split([' ', '-', '_', '\u00A0'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The fields of a form or a request, of which only the <paramref name="known"/> ones are accepted.</summary>
    public static Row Of(IReadOnlyDictionary<string, string?> fields, IReadOnlyList<string> known, Findings findings)
    {
        foreach (var name in fields.Keys.Except(known))
        {
            findings.Refuse(default, null, $"{InputProblem.Quote(name)} is not a field here. Use {string.Join(", ", known)}.");
        }

        var columns = fields.Keys.Index().ToDictionary(field => field.Item, field => field.Index);
        return new Row(default, columns, [.. fields.Values.Select(value => value?.Trim() ?? "")], findings);
    }

    /// <summary>Refuses the row if this cell is blank.</summary>
    public void Require(string column, string remedy)
    {
        if (Cell(column) is null)
        {
            Refuse(column, $"The value is missing. {remedy}");
        }
    }

    public void Refuse(string column, string message)
    {
        IsSound = false;
        findings.Refuse(place, column, message);
    }

    public string Quoted(string column) => InputProblem.Quote(Cell(column));

    public string? Cell(string column) => columns.TryGetValue(column, out var index) && cells[index] != "" ? cells[index] : null;

    /// <summary>Short text on one line.</summary>
    public string? Name(string column) => Checked(column, LongestName, char.IsControl);

    public string? Text(string column) => Checked(column, LongestText, letter => letter == '\0');

    public DateOnly? Date(string column) =>
        Read(column, text => Phrase.ReadIsoDate(text), "is not a date between 1900 and 2200. Write it as year-month-day, such as 2025-03-31.");

    /// <summary>An age, a usage or a cost.</summary>
    public double? Amount(string column) => Read(
        column,
        text => Phrase.ReadNumber(text) is { } amount and >= 0 and <= LargestAmount ? Math.Abs(amount) : (double?)null,
        "is not a number from 0 to 1e15. Write it like 1250.5, with no unit and no thousands separator.");

    public int? Count(string column, int least = 1) => Read(
        column,
        text => Phrase.ReadNumber(text) is { } count && double.IsInteger(count) && count >= least && count <= LargestCount ? (int)count : (int?)null,
        $"is not a whole number from {least} to a billion. Write it like 1200, with no thousands separator.");

    private string? Checked(string column, int longest, Func<char, bool> isBarred)
    {
        var text = Cell(column);
        var complaint = text?.Length > longest ? $"is longer than {longest} characters. Shorten it."
            : text?.Any(isBarred) == true ? "holds a line break, a tab or another control character. Remove it."
            : null;
        if (complaint is null)
        {
            return text;
        }

        Refuse(column, $"{Quoted(column)} {complaint}");
        return null;
    }

    private T? Read<T>(string column, Func<string, T?> parse, string complaint)
        where T : struct
    {
        if (Cell(column) is not { } text)
        {
            return null;
        }

        var value = parse(text);
        if (value is null)
        {
            Refuse(column, $"{Quoted(column)} {complaint}");
        }

        return value;
    }
}
