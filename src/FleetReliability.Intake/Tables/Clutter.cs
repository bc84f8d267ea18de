using System.Text.RegularExpressions;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Tables;

/// <summary>The rows of a report that are not records: totals, repeated headings, a row of units, footers.</summary>
internal static partial class Clutter
{
    public const string Totals = "Rows of totals";

    /// <summary>What the row is, or null if it should be read as a record.</summary>
    /// <param name="key">The column that every record fills with a date or an age.</param>
    public static string? Of(string[] cells, Layout layout, int key, bool isFirst)
    {
        var filled = cells.Where(cell => cell != "").ToList();
        var keyCell = key < cells.Length ? cells[key] : "";
        var hasState = cells.Zip(layout.Fields).Any(cell => cell.Second == Field.State && LifeTables.StateWords.Read(cell.First) is not null);
        var isRecord = layout.Kind == FileKind.LifeTable ? hasState && TableFinder.IsAge(keyCell) : IsDate(keyCell);
        var serial = cells.Zip(layout.Fields).FirstOrDefault(cell => cell.Second == Field.Serial).First ?? "";
        return !serial.Any(char.IsAsciiDigit) && (Total().IsMatch(serial) || Subtotal().IsMatch(serial)) ? Totals
            : isRecord ? null
            : Total().IsMatch(filled[0]) || Total().IsMatch(keyCell) || (keyCell == "" && Subtotal().IsMatch(filled[0])) ? Totals
            : filled.Count == layout.Headings.Count(heading => heading != "") && cells.Zip(layout.Headings).All(pair => Headings.Same(pair.First, pair.Second))
                ? "Repeated headings"
            : Footer().IsMatch(filled[0]) && (filled.Count == 1 || !filled[0].Any(char.IsLetterOrDigit)) ? "Comments, rules and footers"
            : isFirst && filled.TrueForAll(cell => NumberText.IsUnit(cell) || Spelling.IsBlank(cell) || UnitLabel().IsMatch(cell)) ? "Units under the headings"
            : null;
    }

    private static bool IsDate(string text) => text.Any(char.IsAsciiDigit) && DateText.Read(text) is var date && (date.DayFirst ?? date.MonthFirst) is not null;

    [GeneratedRegex(
        @"^((grand|sub)[ -]?)?(totals?|sum|summe|gesamt|gesamtsumme|gesamtergebnis|totaal|totale|"
        + @"average|mean|median|mtbf|mttf|st(an)?d(ard)?[ .]*dev(iation)?|stdev|min(imum)?|max(imum)?|合计|合計|итого)"
        + @"( (units|returns|failures|rows|records|count|cost))?(:? ?[0-9][0-9,.]*)?:?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex(@"^(sub ?)?total | total$", RegexOptions.IgnoreCase)]
    private static partial Regex Subtotal();

    [GeneratedRegex(@"^(#( .*)?|[-=_*`]{3,}|page [0-9]+( ?(of|/) ?[0-9]+)?|\(?[0-9,.]+ (row|record)\(?s?\)?( [a-z]+)?\)?\.?|end of (report|file|list)|"
        + @"(generated|printed|exported|created|source|notes?)( by| on| at|:) .*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Footer();

    [GeneratedRegex(@"^([(\[][^0-9]*[)\]]|[ymd]+([-./][ymd]+){1,2}|date|text|count|number)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitLabel();
}
