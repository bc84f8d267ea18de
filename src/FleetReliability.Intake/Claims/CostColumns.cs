using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;

namespace FleetReliability.Intake.Claims;

/// <summary>Settles which of a table's columns of money is the whole cost, which are its parts, and which are neither.</summary>
internal sealed class CostColumns
{
    // A few rows may have been typed wrongly.
    private const double UsualShare = 0.9;

    // Fewer rows than this could add up, or repeat a figure, by chance.
    private const int TellingRows = 3;

    private readonly Table table;
    private readonly ClaimSample sample;
    private readonly Dictionary<Column, MoneyKind> kinds;
    private readonly Func<string[], Column, double?> amount;

    private CostColumns(Table table, ClaimSample sample, IEnumerable<Column> open)
    {
        (this.table, this.sample) = (table, sample);
        kinds = open.Concat(table.Holding(Field.Cost)).Concat(table.Holding(Field.CostPart)).OrderBy(column => column.Index)
            .Select(column => (column, Kind: KindOf(column))).Where(found => found.Kind is not null)
            .ToDictionary(found => found.column, found => found.Kind!.Value);
        amount = sample.Amounts(kinds.Keys);
    }

    /// <param name="open">The columns that would else be attributes.</param>
    public static Table Settle(Table table, ClaimSample sample, IEnumerable<Column> open, Findings findings) =>
        new CostColumns(table, sample, open).Settle(findings);

    private MoneyKind? KindOf(Column column)
    {
        var kind = ClaimHeadings.MoneyOf(column.Heading);
        return column.Field switch
        {
            Field.CostPart => MoneyKind.Extra,
            Field.Cost => !table.IsOpen(column) ? MoneyKind.Total : kind is MoneyKind.Total ? kind : MoneyKind.Plain,
            _ when !sample.Mostly(column, TableFinder.IsAge) => null,
            _ when ClaimHeadings.IsCredit(column.Heading) && table.Columns.Any(other => ClaimHeadings.IsDebit(other.Heading)) => MoneyKind.Repair,
            _ when kind is not null => kind,
            _ when Headings.Words(column.Heading) is ["part" or "material"] && sample.Mostly(column, HasCents) => MoneyKind.Repair,
            _ => sample.Mostly(column, text => text.Any(ClaimHeadings.IsCurrencySign)) ? MoneyKind.Other : null,
        };
    }

    // The number of a part has none.
    private static bool HasCents(string text) => text is [.., '.' or ',', >= '0' and <= '9', >= '0' and <= '9'];

    private Table Settle(Findings findings)
    {
        var takesNone = table.Mapping.Columns.Contains(new(Field.Cost, ""));
        var costs = kinds.Keys.Where(column => kinds[column] != MoneyKind.Other && !(takesNone && table.IsOpen(column))).ToList();
        var ofWholeClaims = costs.FindAll(column => table.IsOpen(column) && IsRepeatedOnLines(column));
        costs = ofWholeClaims.Count < costs.Count ? [.. costs.Except(ofWholeClaims.Where(column => !IsPart(column)))] : costs;

        var parts = costs.FindAll(IsPart);
        parts = parts.Aggregate(parts, (kept, part) => IsSubtotal(part, kept) ? kept.FindAll(other => other != part) : kept);
        var wholes = costs.FindAll(column => !IsPart(column));
        if (wholes is [var one, var other, ..] && Preferred(wholes, parts) is null)
        {
            return table.Asking($"Both {InputProblem.Quote(one.Heading)} and {InputProblem.Quote(other.Heading)} could be the cost column. "
                + $"Choose one: --column \"cost={InputProblem.Tame(one.Heading)}\".");
        }

        var total = Preferred(wholes, parts);
        List<Column> others = [.. wholes.Where(column => column != total), .. parts];
        parts = total is not null && others.Count > 1 && IsSum(total, others) ? others : parts;
        if (total is not null && IsOnlyAPart(total, parts))
        {
            parts = [total, .. parts];
            total = null;
        }

        Tell(total, parts, findings);
        var released = table.Holding(Field.Cost).Where(column => column != total);
        var settled = table.With(released, Field.ReturnAttribute).With(parts, Field.CostPart).With(total is null ? [] : [total], Field.Cost);
        return (total ?? parts.FirstOrDefault()) is { } read && (total is null ? parts.TrueForAll(IsRepeatedOnLines) : IsRepeatedOnLines(total))
            ? settled.As(settled.Layout with { RepeatedCost = read.Index })
            : settled;
    }

    private bool IsPart(Column column) => kinds[column] is MoneyKind.Repair or MoneyKind.Extra;

    // The user's word, then the sum of the others, then the heading that is surest.
    private Column? Preferred(List<Column> wholes, List<Column> parts)
    {
        int Rank(Column column) => Headings.Same(column.Heading, "cost") ? 0 : FleetHeadings.Rank(Field.Cost, Headings.Words(column.Heading)) ?? 9;

        var surest = wholes.FindAll(column => Rank(column) == wholes.Min(Rank));
        return wholes.Find(column => !table.IsOpen(column))
            ?? wholes.Find(column => wholes.Count + parts.Count > 2 && IsSum(column, [.. wholes.Where(other => other != column), .. parts]))
            ?? (surest.TrueForAll(column => column == surest[0] || IsSum(surest[0], [column])) ? surest.FirstOrDefault() : null);
    }

    // "Cost" beside "Freight" is the repair alone, and so is one that is often less than the other columns.
    private bool IsOnlyAPart(Column total, List<Column> parts)
    {
        if (kinds[total] != MoneyKind.Plain || parts is [] || IsSum(total, parts))
        {
            return false;
        }

        var rows = sample.Rows.Where(row => amount(row, total) > 0).ToList();
        return parts.TrueForAll(part => kinds[part] == MoneyKind.Extra)
            || rows.Count(row => Sum(row, parts) > amount(row, total) + 0.01) > (1 - UsualShare) * rows.Count;
    }

    private bool IsSubtotal(Column part, List<Column> parts)
    {
        var others = parts.FindAll(other => other != part);
        bool AddsUp(List<Column> addends) => sample.Rows.Count(row => addends.TrueForAll(each => amount(row, each) > 0)) >= TellingRows && IsSum(part, addends);

        return table.IsOpen(part) && others.Count > 1
            && (AddsUp(others) || others.Exists(one => others.Exists(other => other.Index > one.Index && AddsUp([one, other]))));
    }

    private bool IsSum(Column total, List<Column> addends)
    {
        var rows = sample.Rows.Where(row => amount(row, total) is not null && addends.Exists(each => amount(row, each) is not (null or 0))).ToList();
        return rows.Count > 0 && rows.Count(row => Math.Abs(amount(row, total)!.Value - Sum(row, addends)) <= 0.01 * addends.Count) >= UsualShare * rows.Count;
    }

    private double Sum(string[] row, List<Column> columns) => columns.Sum(column => amount(row, column) ?? 0);

    // A claim's total may stand on each of its lines.
    private bool IsRepeatedOnLines(Column column)
    {
        var claims = sample.LongClaims.Select(lines => lines.Select(row => amount(row, column)).Where(cost => cost > 0).ToList())
            .Where(costs => costs.Count > 1).ToList();
        return claims.Count >= (kinds[column] == MoneyKind.Total && kinds.Count > 1 ? 1 : TellingRows)
            && claims.Count(costs => costs.Distinct().Count() == 1) >= UsualShare * claims.Count;
    }

    private void Tell(Column? total, List<Column> parts, Findings findings)
    {
        var listed = InputProblem.List(parts.Select(part => part.Heading));
        if (parts is [_, ..])
        {
            findings.Note(NoteCodes.CostColumns, total is null ? $"In {table.Name}, the cost is the sum of {listed}."
                : IsSum(total, parts) ? $"In {table.Name}, {InputProblem.Quote(total.Heading)} is the sum of {listed}, which are not added again."
                : $"In {table.Name}, {InputProblem.Quote(total.Heading)} is taken as the whole cost, though it is not the sum of {listed}. Those are "
                    + $"kept, and are not added to it. To add them all up, give --column \"cost_part={InputProblem.Tame(total.Heading)}\".");
        }

        foreach (var unread in kinds.Keys.Where(column => column != total && !parts.Contains(column)))
        {
            var heading = InputProblem.Tame(unread.Heading);
            findings.Note(
                NoteCodes.UnreadCost,
                $"{InputProblem.Quote(unread.Heading)} in {table.Name} holds money, but is no part of the cost. It is kept with each return. "
                    + $"If it belongs in the reserve, give --column \"cost={heading}\" or --column \"cost_part={heading}\".");
        }
    }
}
