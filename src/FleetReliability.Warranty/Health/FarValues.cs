namespace FleetReliability.Warranty.Health;

/// <summary>Finds the few amounts that a wide gap parts from all the others.</summary>
internal static class FarValues
{
    /// <summary>Among many records. More values than this beyond a gap are a kind of their own, and no slips.</summary>
    public const int MostAtOnce = 10;

    private const int MostAmongFew = 3;
    private const int RecordsForEachSlip = 100;

    // A handful of values says little of their spread, so the gap must be this much wider.
    private const int EnoughOthers = 7;
    private const double WideningForFew = 25;
    private const int FewestOthers = 2;

    /// <summary>How many of the largest lie at least a factor above the rest.</summary>
    /// <param name="largest">In falling order, and all above zero.</param>
    /// <param name="all">How many values there are.</param>
    public static int Count(IReadOnlyList<double> largest, long all, double factor)
    {
        var most = (int)Math.Clamp(all / RecordsForEachSlip, MostAmongFew, MostAtOnce);
        for (var far = Math.Min(most, largest.Count - 1); far > 0; far--)
        {
            var others = all - far;
            var needed = others >= EnoughOthers ? factor : factor * WideningForFew;
            if (others >= Math.Max(FewestOthers, 2 * far) && largest[far - 1] >= needed * largest[far])
            {
                return far;
            }
        }

        return 0;
    }

    /// <summary>The places of the values that lie at least a factor above the rest, and the next value.</summary>
    /// <param name="values">Those that are not above zero do not count.</param>
    public static (List<int> Places, double Next) Of(double[] values, double factor)
    {
        var largest = new List<double>();
        var all = 0L;
        foreach (var value in values)
        {
            all += value > 0 ? 1 : 0;
            if (value > (largest.Count > MostAtOnce ? largest[^1] : 0))
            {
                largest.Insert(largest.FindLastIndex(kept => kept >= value) + 1, value);
            }

            if (largest.Count > MostAtOnce + 1)
            {
                largest.RemoveAt(MostAtOnce + 1);
            }
        }

        return Count(largest, all, factor) is > 0 and var far
            ? ([.. Enumerable.Range(0, values.Length).Where(place => values[place] > largest[far])], largest[far])
            : ([], 0);
    }
}
