using System.Text;

namespace FleetReliability.Intake.Sources;

/// <summary>Cells that are already text, such as the fields of a form.</summary>
internal sealed class ListedCells(long line, IEnumerable<IEnumerable<string>> rows) : CellReader
{
    private readonly Queue<byte[][]> left = new(rows.Select(row => row.Select(Encoding.UTF8.GetBytes).ToArray()));
    private byte[][] cells = [];

    public override long Line => line;

    public override double Progress => 1;

    /// <summary>A list that was written across one line, as a column.</summary>
    public static Sheet Down(Sheet sheet, long line, string[] cells) => sheet with { Open = () => new ListedCells(line, cells.Chunk(1)) };

    public override void Dispose()
    {
    }

    protected override ReadOnlySpan<byte> Raw(int index) => cells[index];

    protected override bool Advance()
    {
        (cells, Count) = left.TryDequeue(out var next) ? (next, next.Length) : ([], 0);
        return next is not null;
    }
}
