using System.Runtime.CompilerServices;
using System.Text;

namespace FleetReliability.Intake.Sources;

/// <summary>Reads rows of cells as UTF-8, with no string for a cell until one is asked for.</summary>
internal abstract class CellReader : IDisposable
{
    // No-break, narrow, zero-width and ideographic spaces, and a byte order mark where files were joined.
    private static readonly byte[][] WideSpaces = [[0xC2, 0xA0], [0xE2, 0x80, 0xAF], [0xE2, 0x80, 0x8B], [0xE3, 0x80, 0x80], [0xEF, 0xBB, 0xBF]];

    /// <summary>The line of a text file, or the row of a sheet, on which the row starts.</summary>
    public abstract long Line { get; }

    /// <summary>The cells in the row.</summary>
    public int Count { get; protected set; }

    /// <summary>From 0 to 1.</summary>
    public abstract double Progress { get; }

    /// <summary>Without the spaces around it, and empty past the end of the row. It lasts until the next row is read.</summary>
    public ReadOnlySpan<byte> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var cell = index < Count ? Raw(index) : [];
            return cell is [] || (cell[0] is >= (byte)'0' and < 0x7F and not (byte)'=' && cell[^1] is > (byte)' ' and < 0x7F) ? cell : Tidy(cell);
        }
    }

    /// <summary>Moves to the next row that is not blank.</summary>
    /// <exception cref="InputException">The file is damaged, or past a limit.</exception>
    public bool Read()
    {
        while (Advance())
        {
            for (var index = 0; index < Count; index++)
            {
                if (!this[index].IsEmpty)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether a workbook holds the cell as a number or a date, so that its spelling is ours and not the user's.</summary>
    public virtual bool IsTyped(int index) => false;

    /// <summary>The days to add where this cell's number is read as a date, since its workbook counts from 1904.</summary>
    public virtual int DayOffset(int index) => 0;

    /// <summary>Whether a spreadsheet program would not show the row, as under a filter.</summary>
    public virtual bool IsHidden => false;

    /// <summary>Says of each column whether a number merged over several rows belongs to each. By default it does not.</summary>
    public Func<int, bool>? SharesMerged { get; set; }

    public string Text(int index) => Encoding.UTF8.GetString(this[index]);

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(Text)];

    public abstract void Dispose();

    protected abstract bool Advance();

    protected abstract ReadOnlySpan<byte> Raw(int index);

    protected virtual ReadOnlySpan<byte> Tidy(ReadOnlySpan<byte> cell)
    {
        for (var length = -1; cell.Length != length;)
        {
            length = cell.Length;
            cell = cell.Trim(" \t\r\n\0\f\u001A"u8);
            foreach (var space in WideSpaces)
            {
                cell = cell.StartsWith(space) ? cell[space.Length..] : cell.EndsWith(space) ? cell[..^space.Length] : cell;
            }
        }

        return cell;
    }
}
