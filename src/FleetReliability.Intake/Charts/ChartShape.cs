using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Charts;

/// <summary>
/// Which cells of a chart are filled. By calendar, each row starts one column later than the one before. By age, it ends one sooner.
/// </summary>
internal sealed class ChartShape
{
    // So many zeros in the right places are no chance.
    private const int TellingZeros = 3;

    private readonly List<Cell> cells;
    private readonly int width;

    /// <param name="rows">Each with the periods from the first shipment to its own.</param>
    public ChartShape(IEnumerable<(int Offset, List<string> Cells)> rows)
    {
        cells =
        [
            .. rows.SelectMany(row => row.Cells.Index()
                .Where(cell => cell.Item != "" && !Spelling.IsBlank(cell.Item))
                .Select(cell => new Cell(row.Offset, cell.Index, cell.Item.Any(letter => letter is >= '1' and <= '9')))),
        ];
        width = cells.Count == 0 ? 0 : cells.Max(cell => cell.Column) + 1;
    }

    /// <summary>A later row has a cell, and no cell lies before its row's own column.</summary>
    public bool IsStaircase => cells.Exists(cell => cell.Offset > 0) && !cells.Exists(cell => cell.IsBelowDiagonal);

    /// <summary>Read by age, no row would reach beyond the first one's last period.</summary>
    public bool FitsAges => cells.TrueForAll(cell => cell.Offset + cell.Column < width);

    public bool HasBlankDiagonal => cells.TrueForAll(cell => cell.Column > cell.Offset);

    /// <summary>It would be a staircase, but that the cells before each row's own column hold zeros.</summary>
    public bool HasZerosForBlanks => cells.Count(cell => cell.IsBelowDiagonal) >= TellingZeros
        && !cells.Exists(cell => cell is { IsBelowDiagonal: true, HasReturns: true })
        && cells.Exists(cell => cell.HasReturns && cell.Offset + cell.Column >= width);

    private sealed record Cell(int Offset, int Column, bool HasReturns)
    {
        public bool IsBelowDiagonal => Column < Offset;
    }
}
