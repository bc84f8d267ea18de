namespace FleetReliability.Warranty.Numerics;

/// <summary>Searches in values that never fall.</summary>
internal static class RisingValues
{
    /// <summary>The index of the first value that is no less than the one sought, or else their number.</summary>
    public static int FirstAtLeast(this ReadOnlySpan<double> rising, double sought)
    {
        var first = 0;
        for (var length = rising.Length; length > 1; length -= length / 2)
        {
            // A mask in place of a branch, since none could be predicted.
            var half = length / 2;
            first += half & -(rising[first + half - 1] < sought ? 1 : 0);
        }

        return first + (rising[first] < sought ? 1 : 0);
    }
}
