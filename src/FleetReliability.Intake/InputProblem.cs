namespace FleetReliability.Intake;

/// <summary>Where a record was given. A form or a request has neither file nor line.</summary>
/// <param name="File">With the sheet's name, in a workbook.</param>
internal readonly record struct Place(string? File = null, long? Line = null)
{
    public override string ToString() => Line is null ? File ?? "" : $"{File}, line {Line}";
}

/// <summary>A fault in what the user gave. The message names the value and the remedy.</summary>
internal sealed record InputProblem(Place Place, string? Column, string Message)
{
    private const int LongestQuote = 60;
    private const int LongestList = 20;

    /// <summary>A value cut short if it is long, and with nothing in it that could steer a terminal.</summary>
    public static string Tame(string? value)
    {
        var shown = string.Concat((value ?? "").EnumerateRunes().Take(LongestQuote));
        return $"{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}{(shown.Length < value?.Length ? "…" : "")}";
    }

    public static string Quote(string? value) => $"'{Tame(value)}'";

    public static string List(IEnumerable<string> values) =>
        string.Join(", ", values.Take(LongestList + 1).Select((value, index) => index < LongestList ? Quote(value) : "…"));

    public override string ToString() => Place.File is null
        ? $"{Column}{(Column is null ? "" : ": ")}{Message}"
        : $"{Place}{(Column is null ? "" : $", column {Tame(Column)}")}: {Message}";
}
