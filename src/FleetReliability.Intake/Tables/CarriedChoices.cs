using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake.Tables;

/// <summary>
/// What was settled of a table, written into a cell of its skipped rows. A few rows may not show the order of their dates, or which
/// column is the total, and they may come back on another day or to another store.
/// </summary>
/// <param name="Product">For rows that name none.</param>
internal sealed record CarriedChoices(Mapping Mapping, string? Product)
{
    private const string ProductName = "product";

    /// <summary>As a query spells options: dateOrder=dmy&amp;column=cost=Betrag. Empty where nothing was settled.</summary>
    public static string Write(Table table, string? product)
    {
        var mapping = table.Mapping;
        var byValues = table.Columns.Where(column => table.IsOpen(column) && IsByValues(column, table))
            .Select(column => new ColumnChoice(column.Field, column.Heading));
        IEnumerable<(string Name, string? Value)> options =
        [
            (ProductName, product),
            ("dateOrder", (table.Conventions.Order ?? mapping.DateOrder) switch
            {
                DateOrder.DayFirst => "dmy", DateOrder.MonthFirst => "mdy", DateOrder.YearFirst => "ymd", _ => null,
            }),
            ("decimal", (table.Conventions.Mark ?? mapping.DecimalMark)?.ToString().ToLowerInvariant()),
            ("claimLines", mapping.ClaimLines?.ToString().ToLowerInvariant()),
            ("chartColumns", mapping.ChartColumns?.ToString().ToLowerInvariant()),
            .. (mapping.FailureCodes ?? []).Select(code => ("failureCode", (string?)code)),
            .. (mapping.Statuses ?? []).Select(choice => ("status", (string?)$"{choice.Word}={(choice.Counts ? "counts" : "void")}")),
            .. mapping.Columns.Concat(byValues).Select(choice => ("column", (string?)$"{choice.Field.Name()}={choice.Heading}")),
        ];
        return string.Join('&', options.Where(option => option.Value is not null).Select(option => $"{option.Name}={Escape(option.Value!)}"));
    }

    /// <summary>Null unless the headings are those of a download of skipped rows, with such a cell below them.</summary>
    /// <exception cref="InputException">The cell has been changed, and cannot be read.</exception>
    public static CarriedChoices? Read(string[] headings, IEnumerable<(long Line, string[] Cells)> below, string file)
    {
        var column = headings is [Headings.SkippedLine or Headings.SkippedUnit, ..] ? Array.IndexOf(headings, Headings.SkippedChoices) : -1;
        var (line, cells) = below.TakeWhile(row => row.Cells is not [Headings.SkippedLine or Headings.SkippedUnit, ..])
            .FirstOrDefault(row => column >= 0 && !string.IsNullOrEmpty(row.Cells.ElementAtOrDefault(column)));
        if (cells is null)
        {
            return null;
        }

        var pairs = cells[column].Split('&').Select(pair => pair.Split('=', 2))
            .Select(pair => (Name: pair[0], Value: Uri.UnescapeDataString(pair.ElementAtOrDefault(1) ?? ""))).ToList();
        try
        {
            var options = pairs.Where(pair => pair.Name != ProductName).Aggregate(new ReadOptions(), (read, pair) => read.With(pair.Name, pair.Value));
            return new CarriedChoices(options.For(headings), pairs.Find(pair => pair.Name == ProductName).Value);
        }
        catch (SettingException)
        {
            throw new InputException(
                new Place(file, line), Headings.SkippedChoices, "This cell has been changed. Download the rows again, or clear the column.");
        }
    }

    private static bool IsByValues(Column column, Table table) =>
        column.Field is Field.CostPart or Field.Status or Field.Paid or Field.Line or Field.LineType
        || (column.Field == Field.Cost && table.Layout.Has(Field.CostPart));

    private static string Escape(string value) =>
        value.Replace("%", "%25", StringComparison.Ordinal).Replace("&", "%26", StringComparison.Ordinal);
}
