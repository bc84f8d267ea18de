using FleetReliability.Intake.Writing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Closing;
using static FleetReliability.Store.Closes.CloseWorkbook;

namespace FleetReliability.Store.Closes;

/// <summary>The sheets of a close's workbook that redo each product's <see cref="ChainLadder"/> in formulas.</summary>
internal sealed class TriangleSheets
{
    private const int ToComeColumn = 5;
    private const int FirstAgeColumn = 6;

    private readonly List<IReadOnlyList<object?>> triangles = [];
    private readonly List<IReadOnlyList<object?>> comparison = [];
    private int ages;

    /// <param name="products">Each has an estimate.</param>
    public TriangleSheets(IEnumerable<(RollForward Lines, IReadOnlyList<LedgerEntry> Claims)> products)
    {
        foreach (var (lines, claims) in products)
        {
            var basis = lines.Basis!;
            if (basis.ChainLadder is not { } ladder)
            {
                comparison.Add([lines.Name, lines.Currency, lines.Model]);
                continue;
            }

            var totalRow = Add(lines.Name, ChainLadder.Of(claims, basis.AsOf));
            var row = FirstRow + comparison.Count;
            comparison.Add(
            [
                lines.Name, lines.Currency, lines.Model, new CellFormula($"Triangles!{Cell(ToComeColumn, totalRow)}", ladder),
                new CellFormula($"ROUND(C{row}-D{row},2)", lines.Model - ladder),
            ]);
        }
    }

    public OutputTable Comparison() => new(
        "Chain ladder",
        ["Product", "Currency", "Our reserve", "Chain ladder", "Difference"],
        [
            .. comparison,
            [],
            ["Both are the undiscounted cost of the claims still to be reported, without unpaid claims or management's adjustments."],
            ["A triangle holds the cost reported by the end of each month of age, for each month of sale. Only whole months count."],
            [ChainLadder.Limits],
        ])
    {
        Widths = [NameWidth, 10, MoneyWidth, MoneyWidth, MoneyWidth],
    };

    public OutputTable Triangles() => new(
        "Triangles",
        ["Product", "Month of sale", "So far", "To ultimate", "Still to come", .. Enumerable.Range(0, ages).Select(age => $"Age {age}")],
        triangles)
    {
        Widths = [NameWidth, 22, MoneyWidth, 12, MoneyWidth, .. Enumerable.Repeat(12, ages)],
    };

    // Gives the row of its total.
    private int Add(string product, ChainLadder ladder)
    {
        var first = FirstRow + triangles.Count;
        var factorRow = first + ladder.Triangle.Count;
        var lastAge = ladder.Factors.Count - 1;
        foreach (var (index, month) in ladder.Triangle.Index())
        {
            var (row, age) = (first + index, month.Cumulative.Count - 1);
            var factors = $"{Cell(FirstAgeColumn + age, factorRow)}:{Cell(FirstAgeColumn + lastAge, factorRow)}";
            triangles.Add(
            [
                product,
                month.Month.IsoMonth(),
                new CellFormula(Cell(FirstAgeColumn + age, row), Cents.Of(month.Cumulative[^1])),
                new CellFormula($"PRODUCT({factors})", ladder.ToUltimate(age)),
                new CellFormula($"C{row}*(D{row}-1)", (decimal)ladder.ToCome(month)),
                .. month.Cumulative.Select(cost => (object)Cents.Of(cost)),
            ]);
        }

        // The months that have reached the next age are the oldest, and so the first rows.
        object Factor(double value, int age)
        {
            var last = first + ladder.Triangle.Count(month => month.Cumulative.Count > age + 1) - 1;
            string Sum(int column) => $"SUM({Cell(FirstAgeColumn + column, first)}:{Cell(FirstAgeColumn + column, last)})";
            return last < first ? value : new CellFormula($"IF({Sum(age)}>0,{Sum(age + 1)}/{Sum(age)},1)", value);
        }

        var total = ladder.Triangle is [] ? "0" : $"ROUND(SUM({Cell(ToComeColumn, first)}:{Cell(ToComeColumn, factorRow - 1)}),2)";
        triangles.Add([product, "Factor to the next age", null, null, null, .. ladder.Factors.Select(Factor)]);
        triangles.Add([product, "Chain ladder", null, null, new CellFormula(total, Cents.Of(ladder.Reserve)) { IsTotal = true }]);
        triangles.Add([]);
        ages = Math.Max(ages, ladder.Factors.Count);
        return factorRow + 1;
    }
}
