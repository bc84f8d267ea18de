using FleetReliability.Charts;
using FleetReliability.Intake.Claims;
using FleetReliability.Reports.Content;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;

namespace FleetReliability.Web.Records;

/// <summary>What the pages say of a claim's lines.</summary>
internal static class ClaimWording
{
    /// <summary>Null for a return that has none.</summary>
    public static TextTable? Lines(Failure failure)
    {
        if (failure.ReadLines() is not [_, ..] lines)
        {
            return null;
        }

        var parts = lines.SelectMany(line => line.Parts ?? []).Select(part => part.Key).Distinct().ToList();
        var attributes = lines.Attributes().Keys.ToList();
        Column? Shown(string heading, Func<ClaimLine, object?> value) => lines.Any(line => value(line) is not null) ? new(heading, false) : null;
        Column?[] columns =
        [
            lines.Count > 1 || lines[0].Number is not null ? new("Line", false) : null, Shown("Type", line => line.Type),
            .. attributes.Select(name => new Column(Heading(name), false)), Shown("Status", line => line.Status), Shown("Paid", line => line.Paid),
            .. parts.Select(name => new Column(Heading(name))), new("Cost"),
        ];
        TableRow Row(ClaimLine line, int index) => new(
        [
            line.Number ?? $"{index + 1}", line.Type ?? (line.IsCredit ? "Credit" : ""),
            .. attributes.Select(name => line.Attributes?.GetValueOrDefault(name) ?? ""), line.Status ?? "", line.Paid?.Iso() ?? "",
            .. parts.Select(name => line.Parts?.TryGetValue(name, out var amount) == true ? $"{amount:N2}" : ""), $"{line.Cost:N2}",
        ]);

        TableRow total = new(["Total", .. Enumerable.Repeat("", columns.Length - 2), $"{lines.Net():N2}"], IsTotal: true);
        var name = failure.Claim is null ? $"The return of {failure.Failed.Iso()}" : $"Claim {failure.Claim}";
        return new TextTable(name, columns, [.. lines.Select(Row), .. lines.Count > 1 ? [total] : (TableRow[])[]])
        {
            Caption = lines.Net() != failure.Cost
                ? $"Its cost has been edited to {(failure.Cost is { } cost ? $"{cost:N2}" : Figure.Missing)}, which is what counts."
                : !lines.AreRejected() && lines.Any(line => line.IsRejected) ? "The rejected lines are not in the total."
                : "",
        };
    }

    /// <summary>Such as "D-12 · 4471", for a list.</summary>
    public static string Details(Failure failure) => Phrase.Cut(string.Join(" · ", failure.ReadLines().Attributes().Values), 60);

    private static string Heading(string name) => Phrase.Capitalised(name.Replace('_', ' '));
}
