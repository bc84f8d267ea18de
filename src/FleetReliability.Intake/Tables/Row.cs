using System.Runtime.CompilerServices;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake.Tables;

/// <summary>One record, from a file, a form or a request. A blank cell reads as null, and so does a bad one, which is refused.</summary>
internal sealed class Row(Table table, CellReader cells, Findings findings)
{
    public const string DecimalComma = "decimal comma";

    private const int LargestCount = 1_000_000_000;
    private const double LargestAmount = 1e15;

    public Place Place { get; private set; }

    /// <summary>False once any cell has been refused, and for a row that is being skipped.</summary>
    public bool IsSound { get; private set; }

    /// <summary>The fields of a form or a request, of which only the <paramref name="known"/> ones are accepted.</summary>
    public static Row Of(IReadOnlyDictionary<string, string?> fields, IReadOnlyList<Field> known, Findings findings)
    {
        foreach (var name in fields.Keys.Except(known.Select(Fields.Name)))
        {
            findings.Refuse(default, null, $"{InputProblem.Quote(name)} is not a field here. Use {Fields.List(known)}.");
        }

        var layout = new Layout(null, [.. known.Select(Fields.Name)], known);
        var sheet = new Sheet("", () => new ListedCells(1, [layout.Headings.Select(name => fields.GetValueOrDefault(name) ?? "")]));
        var cells = sheet.Open();
        cells.Read();
        var row = new Row(new Table(new TableStart(sheet, layout, 0, []), new ReadOptions()), cells, findings);
        row.MoveTo(default, isSound: true);
        return row;
    }

    public void MoveTo(Place place, bool isSound) => (Place, IsSound) = (place, isSound);

    /// <summary>The share of the table that has been read.</summary>
    public double Progress => cells.Progress;

    public bool HasBlanks => table.Columns.Any(column => Cell(column) is null);

    public Table Table => table;

    public bool Has(Field field) => table[field] is not null;

    /// <summary>Refuses the row if it has no value here.</summary>
    public void Require(Field field, string remedy)
    {
        if (IsBlank(field))
        {
            Refuse(field, $"{(Bytes(field).IsEmpty ? "The value is missing" : $"{Quoted(field)} stands for no value")}. {remedy}");
        }
    }

    public bool IsBlank(Field field) => Bytes(field) is var cell && (cell.IsEmpty || field switch
    {
        Field.Serial => cell.Length <= 7 && cell.IndexOfAnyInRange((byte)'0', (byte)'9') < 0 && Spelling.IsBlank(Cell(field)!),
        _ when field.IsDate() => !DateText.TryReadIso(cell, out _) && Cell(field) is { } text && (Spelling.IsBlank(text) || DateText.IsPlaceholder(text)),
        _ => cell[0] is < (byte)'0' or > (byte)'9' && Spelling.IsBlank(Cell(field)!),
    });

    public void Refuse(Field field, string message) => Refuse(findings.Heading(Place, field), message);

    public void Refuse(string? heading, string message)
    {
        IsSound = false;
        findings.Refuse(Place, heading, message);
    }

    /// <summary>All the rows that were treated alike share one note.</summary>
    public void Note(string code, string treatment) => findings.Note(code, treatment, Place);

    /// <summary>Refuses a text that is too long to keep.</summary>
    public bool Fits(Column column, string text) => Checked(column, text, Limits.TextLength, hasControls: false) is not null;

    public string Quoted(Field field) => InputProblem.Quote(Cell(field));

    public ReadOnlySpan<byte> Bytes(Field field) => table[field] is { } column ? cells[column.Index] : [];

    public string? Cell(Field field) => Cell(table[field]);

    public string? Cell(Column? column) => column is not null && cells[column.Index] is { IsEmpty: false } cell ? column.Pooled(cell) : null;

    /// <summary>The first cell, if its column has one of these headings.</summary>
    public string? Cell(string heading, string other) =>
        table.Columns[0] is var first && (first.Heading == heading || first.Heading == other) ? Cell(first) : null;

    /// <summary>Short text on one line. A line break or a tab in a label reads as a space.</summary>
    public string? Name(Field field) =>
        table[field] is not { } column || Cell(column) is not { } text ? null : ReferenceEquals(text, column.SoundName) ? text : CheckName(column, text);

    public string? Text(Field field) => Text(table[field]);

    public string? Text(Column? column) => Cell(column) is { } text ? Checked(column!, text, Limits.TextLength, text.Contains('\0')) : null;

    /// <summary>It lasts until the next row is read.</summary>
    public ReadOnlySpan<byte> Serial(string remedy)
    {
        var cell = Bytes(Field.Serial);
        if (cell is not [.., >= (byte)'0' and <= (byte)'9'])
        {
            Require(Field.Serial, remedy);
        }

        if (cell.Length > Limits.NameLength || !SerialKey.IsPrintable(cell))
        {
            Name(Field.Serial);
        }
        else if (SerialKey.IsRounded(cell))
        {
            Refuse(Field.Serial, $"{Quoted(Field.Serial)} is a long serial that a spreadsheet has rounded. Export it again with this column as text.");
        }

        return cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DateOnly? Date(Field field) => table[field] is not { } column || cells[column.Index] is not { IsEmpty: false } cell ? null
        : DateText.TryReadIso(cell, out var date) ? date
        : OtherDate(column, column.Pooled(cell));

    public WarrantyTerms? Terms() => Terms(table[Field.Warranty]);

    public WarrantyTerms? Terms(Column? column) => column is null || Cell(column) is not { } text ? null
        : column.Terms.GetValueOrDefault(text) ?? (IsPassedOver(column, text) ? null : ReadTerms(column, text));

    public double? Amount(Field field) => Amount(table[field]);

    /// <summary>An age, a usage or a cost.</summary>
    /// <param name="marks">Signs around it that the caller has read.</param>
    public double? Amount(Column? column, string marks = "") => column is null ? null : Checked(column, Number(column, marks));

    /// <summary>A cost, which is below zero for a credit.</summary>
    public double? Money(Column? column) =>
        column is null ? null : Number(column, "") is var amount && amount < 0 ? -Checked(column, -amount) : Checked(column, amount);

    public int? Count(Field field, int least = 1) => Count(table[field], least);

    public int? Count(Column? column, int least) => column is null ? null : Whole(column, Number(column, ""), least);

    private double? Checked(Column column, double? number) => number switch
    {
        null => null,
        >= 0 and <= LargestAmount and var amount => Math.Abs(amount),
        < 0 => Refused<double>(column, "is negative. Correct it, or leave the row out."),
        _ => Refused<double>(column, "is not a number from 0 to 1e15. Write it like 1250.5."),
    };

    private int? Whole(Column column, double? number, int least) => number switch
    {
        null => null,
        var count when double.IsInteger(count.Value) && count >= least && count <= LargestCount => (int)count,
        _ => Refused<int>(column, $"is not a whole number from {least} to a billion. Correct it."),
    };

    private string? CheckName(Column column, string given)
    {
        if (column.Field != Field.Product && IsPassedOver(column, given))
        {
            return null;
        }

        var isLabel = column.Field is Field.Mechanism or Field.Product && Place.Line is not null;
        var text = isLabel && given.AsSpan().ContainsAny("\r\n\t\u00A0")
            ? string.Join(' ', given.Split(['\r', '\n', '\t', '\u00A0', ' '], StringSplitOptions.RemoveEmptyEntries))
            : given;
        var hasControls = text.AsSpan().ContainsAnyInRange('\0', '\u001F') || text.AsSpan().ContainsAnyInRange('\u007F', '\u009F');
        return column.SoundName = Checked(column, text, Limits.NameLength, hasControls);
    }

    // NaN stands for text that is no number.
    private double? Number(Column column, string marks) =>
        cells[column.Index] is not { IsEmpty: false } cell ? null
        : NumberText.TryReadPlain(cell, out var plain, out _) ? plain
        : ReadNumber(column, marks);

    private double? ReadNumber(Column column, string marks)
    {
        var text = Cell(column)!.Trim([.. marks, ' ']);
        if (IsPassedOver(column, text))
        {
            return null;
        }

        var number = NumberText.Read(text);
        if (number.Unit != "" && (column.Unit = column.Unit == "" ? number.Unit : column.Unit) != number.Unit)
        {
            return Refused<double>(column, $"is in {number.Unit}, but an earlier row is in {column.Unit}. Convert the column to one unit.");
        }

        var mark = !number.IsAmbiguous ? number.Mark
            : cells.IsTyped(column.Index) || (Place.Line is null && !text.Contains(',')) ? DecimalMark.Point
            : Place.Line is null ? null
            : table.Conventions.MarkOf(column);
        if (text.Contains(mark == DecimalMark.Comma ? '.' : ',') || (mark == DecimalMark.Comma && text.Contains(',')))
        {
            column.Forms.Add(mark == DecimalMark.Comma ? DecimalComma : "commas between thousands");
        }

        return number.IsAmbiguous && mark is null ? double.NaN : (mark == DecimalMark.Comma ? number.WithComma : number.WithPoint) ?? double.NaN;
    }

    private DateOnly? OtherDate(Column column, string text) =>
        column.Dates.TryGetValue(text, out var date) ? date : IsPassedOver(column, text) ? null : ReadDate(column, text);

    private DateOnly? ReadDate(Column column, string text)
    {
        var read = DateText.Read(text);
        var isOpen = read.NeedsOrder && (read.DayFirst ?? read.MonthFirst ?? read.YearFirst) is not null;
        var order = isOpen && Place.Line is not null ? table.Conventions.OrderOf(column) : DateOrder.DayFirst;
        var form = isOpen ? order switch { DateOrder.DayFirst => "day first", DateOrder.MonthFirst => "month first", _ => "year first" } : read.Form;
        if (read[order] is not { } date || (Place.Line is null && (isOpen || read.Form == DateText.DayNumbers)))
        {
            return Refused<DateOnly>(column, isOpen && Place.Line is not null
                ? $"is not a date when read {form}, as the column is. Correct it, or give another --date-order."
                : "is not a date between 1900 and 2200. Check its day and month, or write it like 2025-03-31.");
        }

        date = read.Form == DateText.DayNumbers ? date.AddDays(cells.DayOffset(column.Index)) : date;
        if (read.IsMonth && column.Field != Field.Built)
        {
            return Refused<DateOnly>(column, "has no day. Give the whole date, or keep monthly counts as a Nevada chart.");
        }

        column.Forms.UnionWith(form == "" ? [] : [form]);
        return column.Dates.Count < 1 << 16 ? column.Dates[text] = date : date;
    }

    private WarrantyTerms? ReadTerms(Column column, string text)
    {
        var read = TermsText.Read(text, column.Field switch
        {
            Field.WarrantyMonths => 1,
            Field.WarrantyYears => 12,
            _ => WarrantyHeadings.MonthsEach(column.Heading),
        });
        column.Unit = column.Unit == "" ? read.UsageUnit : column.Unit;
        var complaint = read.UsageUnit == "" || read.UsageUnit == column.Unit
            ? read.Complaint
            : $"is in {read.UsageUnit}, but an earlier row is in {column.Unit}. Convert the column to one unit.";
        if (complaint is not null)
        {
            var heading = InputProblem.Tame(column.Heading);
            var choice = read.NeedsUnit && Place.Line is not null
                ? $" Or give --column \"warranty_months={heading}\", \"warranty_years={heading}\" or, if it is no "
                    + $"length of cover, \"attribute={heading}\"."
                : "";
            Refuse(column.Heading, $"{InputProblem.Quote(text)} {complaint}{choice}");
            return null;
        }

        return column.Terms.Count < 1 << 16 ? column.Terms[text] = read.Terms! : read.Terms;
    }

    private bool IsPassedOver(Column column, string text)
    {
        if (!Spelling.IsBlank(text) && !(column.Field.IsDate() && DateText.IsPlaceholder(text)))
        {
            return false;
        }

        findings.Note(NoteCodes.BlankWords, $"{InputProblem.Quote(text)} is read as a blank", Place);
        return true;
    }

    private string? Checked(Column column, string text, int longest, bool hasControls)
    {
        if (text.Length <= longest && !hasControls)
        {
            return text;
        }

        Refused<int>(column, hasControls ? "holds a line break, a tab or another control character. Remove it."
            : $"is longer than {longest} characters. Shorten it.");
        return null;
    }

    private T? Refused<T>(Column column, string complaint)
        where T : struct
    {
        Refuse(column.Heading, $"{InputProblem.Quote(Cell(column))} {complaint}");
        return null;
    }
}
