namespace FleetReliability.Testing;

/// <summary>For a test that gathers all that is wrong before it fails.</summary>
internal static class Faults
{
    private const int MostShown = 30;

    /// <summary>Unlike <c>Assert.Empty</c>, it shows each fault in full.</summary>
    /// <param name="advice">What to do about them.</param>
    public static void AssertNone(IEnumerable<string> faults, string advice = "")
    {
        var found = faults.ToList();
        Assert.True(found.Count == 0, $"{found.Count} in all:\n{string.Join('\n', found.Take(MostShown))}\n{advice}");
    }
}
