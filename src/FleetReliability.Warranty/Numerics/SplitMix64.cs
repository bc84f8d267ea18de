namespace FleetReliability.Warranty.Numerics;

/// <summary>The random numbers of Steele, Lea and Flood (2014).</summary>
/// <remarks>
/// A simulation starts tens of thousands of streams, and the framework's seeded generator takes longer to start than
/// these take to use.
/// </remarks>
internal sealed class SplitMix64(int seed) : Random
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong state = Mix((ulong)seed);

    public override int Next() => (int)(NextBits() >> 33);

    public override double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    protected override double Sample() => NextDouble();

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private ulong NextBits()
    {
        state += Increment;
        return Mix(state);
    }
}
