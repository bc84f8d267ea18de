namespace FleetReliability.Statistics.Tests;

internal static class Close
{
    /// <summary>Asserts agreement to a relative tolerance.</summary>
    public static void To(double expected, double? actual, double tolerance = 1e-6) =>
        Assert.Equal(expected, actual ?? double.NaN, tolerance * Math.Abs(expected));
}
