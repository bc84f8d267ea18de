using FleetReliability.Statistics.Fitting;

namespace FleetReliability.Statistics.Tests;

/// <summary>Asserts agreement to a relative tolerance.</summary>
internal static class Close
{
    public static void To(double expected, double? actual, double tolerance = 1e-6) =>
        Assert.Equal(expected, actual ?? double.NaN, double.IsFinite(expected) ? tolerance * Math.Abs(expected) : 0);

    public static void To(IReadOnlyList<double> expected, IEnumerable<double> actual, double tolerance = 1e-6)
    {
        Assert.Equal(expected.Count, actual.Count());
        Assert.All(expected.Zip(actual), pair => To(pair.First, pair.Second, tolerance));
    }

    public static void ToBounds(double lower, double upper, Bounded actual, double tolerance = 1e-5)
    {
        To(lower, actual.Lower, tolerance);
        To(upper, actual.Upper, tolerance);
    }
}
