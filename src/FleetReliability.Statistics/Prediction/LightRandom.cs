namespace FleetReliability.Statistics.Prediction;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014). A simulation starts tens of thousands of streams, and the framework's seeded generator
/// takes longer to start than these take to use.
/// </summary>
internal sealed class LightRandom(int seed) : Random
{
    private ulong state = Mix((ulong)seed);

    public override int Next() => (int)(Mix(state += 0x9E3779B97F4A7C15) >> 33);

    public override double NextDouble() => (long)(Mix(state += 0x9E3779B97F4A7C15) >> 11) * (1.0 / (1L << 53));

    protected override double Sample() => NextDouble();

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
