using System.Text.Json;
using System.Text.Json.Serialization;

namespace FleetReliability.Intake.Claims;

/// <summary>One row of a claim. A return of one row has a line too, if the row says more than a return holds.</summary>
/// <remarks>The store keeps a return's lines as JSON, so a name here is never changed.</remarks>
internal sealed record ClaimLine
{
    private static readonly JsonSerializerOptions Stored = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
    };

    public string? Number { get; init; }

    /// <summary>What it is for: part, labour, freight.</summary>
    public string? Type { get; init; }

    /// <summary>Below zero for a credit.</summary>
    public double? Cost { get; init; }

    /// <summary>As the file spells it.</summary>
    public string? Status { get; init; }

    /// <summary>Whether that status says that it is not owed.</summary>
    public bool IsRejected { get; init; }

    public DateOnly? Paid { get; init; }

    /// <summary>What its cost is made of, by the columns' names. Null stands for none, here and below.</summary>
    public SortedDictionary<string, double>? Parts { get; init; }

    /// <summary>Dealer, part number and the like.</summary>
    public SortedDictionary<string, string>? Attributes { get; init; }

    /// <summary>The parts that its row leaves blank, where no total stands beside them. It is not stored.</summary>
    [JsonIgnore]
    public IReadOnlyList<string>? BlankParts { get; init; }

    [JsonIgnore]
    public bool IsCredit => Cost < 0;

    /// <summary>Null for no lines. Equal lines give equal text.</summary>
    public static string? Write(IReadOnlyList<ClaimLine> lines) => lines.Count == 0 ? null : JsonSerializer.Serialize(lines, Stored);

    public static IReadOnlyList<ClaimLine> Read(string? json) =>
        json is null ? [] : JsonSerializer.Deserialize<List<ClaimLine>>(json, Stored)!;

    /// <summary>Cents add up exactly as decimals. Null where no amount is given.</summary>
    public static double? Sum(IEnumerable<double?> amounts) =>
        amounts.OfType<double>().ToList() is [_, ..] given ? given is [var only] ? only : (double)given.Sum(amount => (decimal)amount) : null;
}

/// <summary>What a claim's lines say together.</summary>
internal static class ClaimLines
{
    /// <summary>Whether no line is owed. A credit alone does not keep a claim alive.</summary>
    public static bool AreRejected(this IReadOnlyList<ClaimLine> lines) =>
        lines.Any(line => line.IsRejected) && lines.All(line => line.IsRejected || line.IsCredit);

    /// <summary>The sum of the lines that are owed, or of a rejected claim what was asked for.</summary>
    public static double? Net(this IReadOnlyList<ClaimLine> lines) =>
        ClaimLine.Sum(lines.Where(line => !line.IsRejected || lines.AreRejected()).Select(line => line.Cost));

    public static string? Status(this IReadOnlyList<ClaimLine> lines) =>
        lines.Where(line => line.IsRejected == lines.AreRejected()).Select(line => line.Status).FirstOrDefault(status => status is not null);

    public static DateOnly? Paid(this IReadOnlyList<ClaimLine> lines) => lines.Max(line => line.Paid);

    /// <summary>Each part of the cost, over the lines that are owed.</summary>
    public static SortedDictionary<string, double> Parts(this IReadOnlyList<ClaimLine> lines) => new(
        lines.Where(line => !line.IsRejected).SelectMany(line => line.Parts ?? []).GroupBy(pair => pair.Key, pair => (double?)pair.Value)
            .ToDictionary(amounts => amounts.Key, amounts => ClaimLine.Sum(amounts)!.Value),
        StringComparer.Ordinal);

    /// <summary>Each attribute with its different values, in the order of the lines.</summary>
    public static SortedDictionary<string, string> Attributes(this IReadOnlyList<ClaimLine> lines) => new(
        lines.SelectMany(line => line.Attributes ?? []).GroupBy(pair => pair.Key, pair => pair.Value)
            .ToDictionary(values => values.Key, values => string.Join(", ", values.Distinct())),
        StringComparer.Ordinal);
}
