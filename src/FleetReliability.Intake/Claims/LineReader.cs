using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;

namespace FleetReliability.Intake.Claims;

/// <summary>Reads what a row says as a line of a claim: its cost with the parts of it, its status and its attributes.</summary>
internal sealed class LineReader
{
    private readonly Table table;
    private readonly (Column Column, string Name)[] parts;
    private readonly (Column Column, string Name)[] attributes;
    private readonly List<string> partNames;
    private readonly List<Column> credits;
    private readonly Column? sign;
    private readonly Dictionary<string, bool?> statuses = [];

    public LineReader(Table table)
    {
        (Column, string)[] Named(Field field) => [.. table.Holding(field).Select(column => (column, Headings.AttributeName(column.Heading)))];

        (this.table, parts, attributes) = (table, Named(Field.CostPart), Named(Field.ReturnAttribute));
        var unfilled = attributes.Where(each => ClaimHeadings.MoneyOf(each.Column.Heading) is MoneyKind.Repair or MoneyKind.Extra
            && !table.Layout.Stated.Contains(each.Column.Index) && table.Scan().All(cells => cells[each.Column.Index].IsEmpty));
        partNames = [.. parts.Concat(unfilled).Select(part => part.Name)];
        credits = [.. parts.Select(part => part.Column).Where(column => parts.Length > 1 && ClaimHeadings.IsCredit(column.Heading))];
        sign = table.Holding(Field.ReturnAttribute).FirstOrDefault(column => ClaimHeadings.IsSign(column.Heading));
        SaysMoreThanCost = parts.Length + attributes.Length > 0
            || (table[Field.Status] ?? table[Field.Paid] ?? table[Field.Line] ?? table[Field.LineType]) is not null;
    }

    private bool SaysMoreThanCost { get; }

    /// <summary>The line is null where the row has only a cost, and that is no credit.</summary>
    public (double? Cost, ClaimLine? Line) Read(Row row)
    {
        var total = row.Money(table[Field.Cost]);
        if (!SaysMoreThanCost)
        {
            return (total, total < 0 ? new ClaimLine { Cost = total } : null);
        }

        var amounts = ReadParts(row);
        var (cost, type) = (total ?? ClaimLine.Sum(amounts?.Values.Cast<double?>() ?? []), row.Name(Field.LineType));
        cost = cost > 0 ? Signed(row, cost.Value, type) : cost;
        var status = row.Name(Field.Status) is { } word ? ClaimStatuses.Under(table[Field.Status]!.Heading, word) : null;
        var line = new ClaimLine
        {
            Number = row.Name(Field.Line),
            Type = type,
            Cost = cost,
            Status = status,
            IsRejected = status is not null && !Counts(row, status),
            Paid = row.Date(Field.Paid),
            Parts = amounts,
            BlankParts = total is null && amounts?.Count < partNames.Count ? [.. partNames.Except(amounts.Keys)] : null,
            Attributes = ReadAttributes(row),
        };
        return (cost, line == new ClaimLine { Cost = cost } && !line.IsCredit ? null : line);
    }

    // Ledgers often write every amount as positive, and say beside it which way it runs.
    private double Signed(Row row, double amount, string? type)
    {
        if (type is not null && ClaimHeadings.NamesOffset(type))
        {
            row.Note(NoteCodes.UnreadCost, $"The amount on a line of the type {InputProblem.Quote(type)} is no part of the cost");
            return 0;
        }

        var mark = type is not null && ClaimHeadings.NamesCredit(type) ? $"of the type {InputProblem.Quote(type)}"
            : row.Cell(sign) is { } side && ClaimHeadings.MarksCredit(side) ? $"marked {InputProblem.Quote(side)}"
            : null;
        if (mark is null)
        {
            return amount;
        }

        row.Note(NoteCodes.ClaimLines, $"The amount on a line {mark} is taken off its claim");
        return -amount;
    }

    private SortedDictionary<string, double>? ReadParts(Row row)
    {
        SortedDictionary<string, double>? amounts = null;
        foreach (var (column, name) in parts)
        {
            if (row.Money(column) is { } given)
            {
                var amount = given > 0 && credits.Contains(column) ? -given : given;
                amounts ??= new(StringComparer.Ordinal);
                amounts[name] = ClaimLine.Sum([amounts.TryGetValue(name, out var namesake) ? namesake : null, amount])!.Value;
            }
        }

        var signed = parts.Select(part => part.Column).Where(column => column.Unit != "").DistinctBy(column => column.Unit).ToList();
        if (signed is [var one, var other, ..] && row.Cell(other) is not null)
        {
            row.Refuse(other.Heading, $"{InputProblem.Quote(row.Cell(other))} is in {other.Unit}, but {InputProblem.Quote(one.Heading)} is in "
                + $"{one.Unit}. Convert the columns to one currency.");
        }

        return amounts;
    }

    private SortedDictionary<string, string>? ReadAttributes(Row row)
    {
        SortedDictionary<string, string>? values = null;
        foreach (var (column, name) in attributes)
        {
            if (row.Cell(column)?.Replace('\0', ' ') is { } text && row.Fits(column, text))
            {
                values ??= new(StringComparer.Ordinal);
                values[name] = values.TryGetValue(name, out var namesake) ? $"{namesake}, {text}" : text;
            }
        }

        return values;
    }

    private bool Counts(Row row, string status)
    {
        if (!statuses.TryGetValue(status, out var counts))
        {
            statuses[status] = counts = ClaimStatuses.Counts(status, table.Mapping.Statuses);
        }

        if (counts is null && row.Place.Line is null)
        {
            row.Refuse(Field.Status, $"{InputProblem.Quote(status)} is not a known status. Give paid, approved, closed, open or pending; "
                + "or rejected, denied, cancelled or void.");
        }
        else if (counts is null)
        {
            throw Unknown(row, table[Field.Status]!);
        }

        return counts ?? true;
    }

    // Skipping such rows as bad would decide the question, so it is the whole file's.
    private InputException Unknown(Row row, Column column)
    {
        var words = table.Scan().Select(cells => column.Pooled(cells[column.Index])).Distinct(StringComparer.OrdinalIgnoreCase)
            .Where(text => text != "" && !Values.Spelling.IsBlank(text)
                && ClaimStatuses.Counts(ClaimStatuses.Under(column.Heading, text), table.Mapping.Statuses) is null)
            .Take(Limits.StatusWords).ToList();
        var first = InputProblem.Tame(words[0]);
        return new InputException(
            row.Place,
            column.Heading,
            $"It is not known whether a claim counts if its status is {InputProblem.List(words)}. Say so of each, with --status \"{first}=counts\" "
                + $"or --status \"{first}=void\". If every row counts whatever this column says, give --column status=")
        {
            Questions = [.. words.Select(ClaimStatuses.Question)],
        };
    }
}
