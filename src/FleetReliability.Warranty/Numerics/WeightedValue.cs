namespace FleetReliability.Warranty.Numerics;

/// <summary>A value and its weight, such as a rate of use and the share of the fleet that has it.</summary>
internal readonly record struct WeightedValue(double Value, double Weight)
{
    // The classes narrow by this power towards the highest values, which matter most and spread furthest.
    private const double Narrowing = 1.5;

    public static double Mean(IReadOnlyList<WeightedValue> values) =>
        values.Sum(item => item.Value * item.Weight) / values.Sum(item => item.Weight);

    /// <summary>The mean squared distance from the mean.</summary>
    public static double Variance(IReadOnlyList<WeightedValue> values)
    {
        var mean = Mean(values);
        return Mean([.. values.Select(item => item with { Value = Math.Pow(item.Value - mean, 2) })]);
    }

    /// <summary>The distinct values in rising order, with weights that add up to 1.</summary>
    /// <param name="mostClasses">
    /// If there are more values, they are cut into this many classes, each at its mean.
    /// </param>
    public static WeightedValue[] Classes(IEnumerable<WeightedValue> values, int mostClasses = int.MaxValue)
    {
        var sorted = values
            .Where(item => item.Weight > 0)
            .AggregateBy(item => item.Value, 0.0, (sum, item) => sum + item.Weight)
            .OrderBy(pair => pair.Key)
            .ToList();
        var total = sorted.Sum(pair => pair.Value);
        WeightedValue[] shares = [.. sorted.Select(pair => new WeightedValue(pair.Key, pair.Value / total))];
        return shares.Length <= mostClasses ? shares : Cut(shares, mostClasses);
    }

    /// <summary>As <see cref="Classes"/>, but with weights that add up to what they did before.</summary>
    public static WeightedValue[] Counts(IReadOnlyList<WeightedValue> values, int mostClasses)
    {
        var total = values.Sum(item => item.Weight);
        return [.. Classes(values, mostClasses).Select(item => item with { Weight = total * item.Weight })];
    }

    // A value whose share straddles the edge of a class is divided between the two sides.
    private static WeightedValue[] Cut(WeightedValue[] shares, int classes)
    {
        double ShareBelow(int index) => 1 - Math.Pow(1 - ((double)index / classes), Narrowing);

        var sums = new double[classes];
        var current = 0;
        var shareDone = 0.0;
        foreach (var (value, share) in shares)
        {
            var shareAfter = shareDone + share;
            while (current < classes - 1 && ShareBelow(current + 1) < shareAfter)
            {
                sums[current] += value * (ShareBelow(current + 1) - shareDone);
                current++;
                shareDone = ShareBelow(current);
            }

            sums[current] += value * (shareAfter - shareDone);
            shareDone = shareAfter;
        }

        var cut = new WeightedValue[classes];
        for (var index = 0; index < classes; index++)
        {
            var share = ShareBelow(index + 1) - ShareBelow(index);
            cut[index] = new WeightedValue(sums[index] / share, share);
        }

        return cut;
    }
}
