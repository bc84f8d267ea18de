using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Tests;

public class NumericsTests
{
    [Fact]
    public void Vector_sums_match_scalar_arithmetic()
    {
        double[] values = [.. Enumerable.Range(0, 40).Select(k => k / 3.0)];
        double[] weights = [.. Enumerable.Range(0, 40).Select(k => (double)(k % 3))];

        // The first value is zero, and has no weight.
        var logs = values.Zip(weights).Skip(1).Sum(pair => pair.Second * Math.Log(pair.First));
        Assert.Equal(logs, VectorSums.WeightedLogs(values, weights), 1e-12);
        Assert.Equal(values.Zip(weights).Sum(pair => pair.First * pair.Second), VectorSums.Dot(values, weights), 1e-12);
    }

    [Fact]
    public void Classes_keep_the_mean_and_narrow_towards_the_highest_values()
    {
        var classes = WeightedValue.Classes([new(30, 1), new(10, 1), new(20, 1), new(10, 1)], mostClasses: 2);

        // The upper class holds ½^1.5 of the weight: the quarter at 30, and the rest at 20.
        var upper = Math.Pow(0.5, 1.5);
        Assert.Equal(upper, classes[1].Weight, 1e-12);
        Assert.Equal(((0.25 * 30) + ((upper - 0.25) * 20)) / upper, classes[1].Value, 1e-12);
        Assert.Equal(17.5, WeightedValue.Mean(classes), 1e-12);
    }

    [Fact]
    public void The_first_value_at_least_as_large_is_found_among_ties_and_past_the_ends()
    {
        double[] rising = [0, 0, 2, 2, 5];

        Assert.Equal([0, 0, 2, 2, 4, 5], new double[] { -1, 0, 1, 2, 5, 6 }.Select(x => rising.FirstAtLeast(x)));
    }

    [Fact]
    public void The_random_numbers_are_those_published_for_SplitMix64()
    {
        // From a state of zero, which a seed of zero gives, the reference generator begins with these two words.
        var random = new SplitMix64(0);

        Assert.Equal((int)(0xE220A8397B1DCDAF >> 33), random.Next());
        Assert.Equal((0x6E789E6AA1B965F4 >> 11) / Math.Pow(2, 53), random.NextDouble());
    }
}
