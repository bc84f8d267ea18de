using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Claims;

/// <summary>Makes one return of the rows that share a claim number and a serial.</summary>
internal sealed class ClaimJoining(Table table, Findings findings)
{
    private static readonly Answer Add = new("Add them up", "claimLines", "add");
    private static readonly Answer Once = new("Count the cost once", "claimLines", "once");

    private readonly List<string> tellers =
    [
        .. table.Holding(Field.ReturnAttribute).Select(column => column.Heading).Where(ClaimHeadings.TellsLinesApart).Select(Headings.AttributeName),
    ];

    private readonly bool areMechanismsParts = ClaimHeadings.TellsLinesApart(table[Field.Mechanism]?.Heading ?? "");

    /// <summary>Whether a claim's status stands on its first line alone, as in a grouped report.</summary>
    private bool AreStatusesOfClaims { get; init; }

    private LineCosts? Chosen => table.Mapping.ClaimLines;

    /// <summary>The returns of one table, in the order of their first rows.</summary>
    /// <exception cref="InputException">Each line seems to repeat its claim's cost.</exception>
    public static List<ReturnRow> Read(Table table, Func<Row, ReturnRow?> read, Findings findings)
    {
        var (rows, spoiled) = (new List<ReturnRow>(), new Dictionary<(string?, string), Place>());
        foreach (var row in table.Rows(findings))
        {
            if (row.IsSound && read(row) is { } sound)
            {
                rows.Add(sound);
            }
            else if (!row.IsSound && row.Cell(Field.Claim) is { } claim)
            {
                spoiled.TryAdd((SerialKey.Of(claim), SerialKey.Of(row.Cell(Field.Serial) ?? "")), row.Place);
            }
        }

        // What is left of a claim would be stored with a part of its cost.
        foreach (var row in spoiled.Count > 0 && findings.IsSkipping ? rows : [])
        {
            if (spoiled.TryGetValue((row.ClaimKey, SerialKey.Of(row.Serial)), out var cause))
            {
                findings.Refuse(row.Place, Field.Claim, $"Another row of the claim {InputProblem.Quote(row.Claim)} was skipped, at {cause}.");
            }
        }

        if (table[Field.Claim] is null)
        {
            return rows;
        }

        var claims = Claims(rows);
        var joining = new ClaimJoining(table, findings)
        {
            AreStatusesOfClaims = claims.TrueForAll(claim => claim.Skip(1).All(row => row.Lines.Status() is null)),
        };
        joining.AskOfRepeatedCosts();
        return [.. claims.Select(claim => claim is [var only] ? only : joining.Join(claim)).OfType<ReturnRow>()];
    }

    /// <summary>The returns of several tables, where a later one may add lines to a claim of an earlier one.</summary>
    public static List<ReturnRow> Across(List<ReturnRow> returns) =>
    [
        .. Claims(returns).SelectMany(claim => claim is [_] || claim.TrueForAll(row => row.Lines.Count == 0) || Dates(claim).Count > 1
            ? claim
            : [claim.Aggregate((earlier, later) => Head([later, earlier]).With(later.LinesOrCost().Over(earlier.LinesOrCost())))]),
    ];

    private static List<List<ReturnRow>> Claims(List<ReturnRow> rows)
    {
        var (claims, byKey) = (new List<List<ReturnRow>>(rows.Count), new Dictionary<(string?, string?, string), List<ReturnRow>>());
        foreach (var row in rows)
        {
            var key = row.Claim is null ? default : (row.Product is null ? null : Label.Key(row.Product), row.ClaimKey, SerialKey.Of(row.Serial));
            if (row.Claim is not null && byKey.TryGetValue(key, out var claim))
            {
                claim.Add(row);
                continue;
            }

            claims.Add([row]);
            if (row.Claim is not null)
            {
                byKey[key] = claims[^1];
            }
        }

        return claims;
    }

    // A credit note may bear its own date.
    private static List<DateOnly> Dates(List<ReturnRow> claim) => [.. claim.Where(row => !row.IsCredit).Select(row => row.Failed).Distinct()];

    private static ReturnRow Head(List<ReturnRow> claim)
    {
        List<ReturnRow> rows = claim.TrueForAll(row => row.IsCredit) ? claim : claim.FindAll(row => !row.IsCredit);
        return rows[0] with
        {
            Mechanism = rows.Find(row => row.Mechanism is not null)?.Mechanism,
            Reported = rows.Min(row => row.Reported),
            Usage = rows.Max(row => row.Usage),
            Quantity = rows.Max(row => row.Quantity),
            Sold = rows.Min(row => row.Sold),
            Note = string.Join("; ", claim.Select(row => row.Note).OfType<string>().Distinct()) is { Length: > 0 } notes
                ? Warranty.Phrase.Cut(notes, Limits.TextLength)
                : null,
        };
    }

    private void AskOfRepeatedCosts()
    {
        if (table.Layout.RepeatedCost is { } index && Chosen is null)
        {
            const string Doubt = "Each claim has the same cost on all its lines, so this may be the whole claim's.";
            throw new InputException(
                table.HeadingLine, table.Columns[index].Heading, $"{Doubt} To count it once, give --claim-lines once. To add the lines up, give --claim-lines add.")
            {
                Questions = [new Question(Doubt, [Once, Add])],
            };
        }
    }

    // Null if it is refused.
    private ReturnRow? Join(List<ReturnRow> claim)
    {
        if (Dates(claim) is [_, var other, ..])
        {
            var row = claim.Find(each => each.Failed == other && !each.IsCredit)!;
            findings.Refuse(row.Place, Field.Claim, $"The return {InputProblem.Quote(row.Claim)} is also at {claim[0].Place}, with another date. "
                + "Give all the lines of a claim the date of its failure, or give each return its own claim number.");
            return null;
        }

        var rows = new List<ReturnRow>();
        foreach (var row in claim)
        {
            if (Chosen is not null || rows.Find(earlier => !AreToldApart(earlier, row)) is not { } twin)
            {
                rows.Add(row);
            }
            else if (twin.SameAs(row))
            {
                findings.Note(NoteCodes.DuplicateRows, "Returns listed twice with the same facts count once", row.Place);
            }
            else
            {
                findings.Refuse(row.Place, Field.Claim, $"The return {InputProblem.Quote(row.Claim)} is also at {twin.Place}, with other facts. "
                    + "Keep the right row, or give each its own claim number. If the rows are lines of one claim, give --claim-lines add.");
                findings.Ask(new Question("Are the rows with one claim number the lines of one claim?", [Add]));
                return null;
            }
        }

        return rows is [var only] ? only : Joined(rows);
    }

    private ReturnRow Joined(List<ReturnRow> rows)
    {
        var lines = rows.ConvertAll(row => row.Lines is [var line] ? line : new ClaimLine { Cost = row.Cost });
        if (Chosen == LineCosts.Once)
        {
            var first = lines.FindIndex(line => line is { Cost: > 0, IsRejected: false });
            lines = [.. lines.Select((line, index) => first >= 0 && index > first && line.Cost == lines[first].Cost
                ? line with { Cost = null, Parts = null }
                : line)];
        }

        var head = Head(rows);
        if (AreStatusesOfClaims && lines[0] is { IsRejected: true, Status: var status })
        {
            findings.Note(NoteCodes.ClaimLines, "Where only first lines give a status, it is that of the whole claim", head.Place);
            lines = lines.ConvertAll(line => line with { Status = status, IsRejected = true });
        }

        if (lines.Exists(line => line.Cost > 0 && !ClaimHeadings.NamesTotal(line.Type)) && lines.RemoveAll(line => ClaimHeadings.NamesTotal(line.Type)) > 0)
        {
            findings.Note(NoteCodes.ClaimLines, "A line that gives its claim's total is not added again", head.Place);
        }

        findings.Note(NoteCodes.ClaimLines, "Claims of several lines are one return each, with the sum of their costs", head.Place);
        if (rows.Exists(row => row.Mechanism is not null && row.MechanismKey != head.MechanismKey))
        {
            findings.Note(NoteCodes.ClaimLines, "Where a claim's lines name different mechanisms, the first counts", head.Place);
        }

        return head.With(LineMerge.InOrder(lines));
    }

    private bool AreToldApart(ReturnRow one, ReturnRow other)
    {
        var (first, second) = (one.Lines is [var own] ? own : null, other.Lines is [var theirs] ? theirs : null);
        return one.IsCredit != other.IsCredit || (one.IsCredit && one.Cost != other.Cost)
            || first?.Number != second?.Number || first?.Type != second?.Type
            || (areMechanismsParts && one.MechanismKey != other.MechanismKey)
            || tellers.Exists(name => first?.Attributes?.GetValueOrDefault(name) != second?.Attributes?.GetValueOrDefault(name));
    }
}
