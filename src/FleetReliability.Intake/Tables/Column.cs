using System.IO.Hashing;
using System.Text;
using FleetReliability.Intake.Layouts;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake.Tables;

/// <summary>A column of a table, and what reading has learnt of it.</summary>
internal sealed class Column(int index, string heading, Field holds)
{
    private const int MostPooled = 4096;

    private readonly Dictionary<ulong, string> pool = [];
    private readonly string?[] letters = new string[0x80];
    private string last = "";

    public int Index => index;

    public string Heading => heading;

    public Field Field => holds;

    /// <summary>How its values are spelled, where that is worth saying: "day first", "decimal comma".</summary>
    public SortedSet<string> Forms { get; } = new(StringComparer.Ordinal);

    /// <summary>The first currency or unit seen in it.</summary>
    public string Unit { get; set; } = "";

    /// <summary>Its dates that were not ISO, by their text.</summary>
    public Dictionary<string, DateOnly> Dates { get; } = [];

    /// <summary>Its warranty terms, by their text.</summary>
    public Dictionary<string, WarrantyTerms> Terms { get; } = [];

    /// <summary>The last of its pooled strings that passed as a name, unchanged.</summary>
    public string? SoundName { get; set; }

    /// <summary>One string for each of the values that keep coming back.</summary>
    public string Pooled(ReadOnlySpan<byte> cell)
    {
        if (cell is [< 0x80 and var letter])
        {
            return letters[letter] ??= Encoding.UTF8.GetString(cell);
        }

        return cell.Length == last.Length && Ascii.Equals(cell, last) ? last : last = Find(cell);
    }

    private string Find(ReadOnlySpan<byte> cell)
    {
        var hash = XxHash3.HashToUInt64(cell);
        if (!pool.TryGetValue(hash, out var text))
        {
            text = Encoding.UTF8.GetString(cell);
            if (pool.Count < MostPooled)
            {
                pool[hash] = text;
            }
        }

        return text;
    }
}
