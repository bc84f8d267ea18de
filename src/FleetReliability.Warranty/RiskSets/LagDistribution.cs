using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>The distribution of a lag in whole days, such as from failure to report, or from build to sale.</summary>
internal sealed record LagDistribution
{
    // The most pairs of a class of lags and a group of units that a stage should have to run through.
    private const long AffordablePairs = 500_000;
    private const int FewestClasses = 4;
    private const int MostClasses = 32;

    private readonly WeightedValue[] lags;
    private readonly double[] cumulative;

    private LagDistribution(WeightedValue[] lags, double[] cumulative, double mean)
    {
        this.lags = lags;
        this.cumulative = cumulative;
        Mean = mean;
    }

    /// <summary>Every lag is zero.</summary>
    public static LagDistribution None { get; } = new([new WeightedValue(0, 1)], cumulative: [1], mean: 0);

    /// <summary>The lags that occur, the shortest first, each with its chance.</summary>
    public IReadOnlyList<WeightedValue> Lags => lags;

    public double Mean { get; }

    public int Longest => (int)lags[^1].Value;

    /// <summary>The standard error of the mean, as a share of it.</summary>
    public double RelativeError { get; init; }

    /// <summary>The lags are about as long as the records are old, so the longest cannot have been seen.</summary>
    public bool IsCutShort { get; init; }

    public static LagDistribution Of(IEnumerable<WeightedValue> weightedLags)
    {
        var lags = WeightedValue.Classes(weightedLags);
        double[] cumulative = [.. lags.Select(lag => lag.Weight)];
        for (var k = 1; k < cumulative.Length; k++)
        {
            cumulative[k] += cumulative[k - 1];
        }

        return new LagDistribution(lags, cumulative, WeightedValue.Mean(lags));
    }

    /// <summary>Each lag made longer by this many days, which are known exactly.</summary>
    public LagDistribution Plus(int days) => days == 0
        ? this
        : Of(lags.Select(lag => lag with { Value = lag.Value + days })) with
        {
            RelativeError = RelativeError * Mean / (Mean + days),
            IsCutShort = IsCutShort,
        };

    /// <summary>The chance of a lag of this many days or fewer.</summary>
    public double ChanceWithin(int days)
    {
        var low = 0;
        var high = lags.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (lags[middle].Value <= days)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low == 0 ? 0 : low == lags.Length ? 1 : cumulative[low - 1];
    }

    /// <summary>The mean of <see cref="ChanceWithin"/> over a range of days, both ends included.</summary>
    public double MeanChanceWithin(int fewestDays, int mostDays) => fewestDays >= Longest
        ? 1
        : Enumerable.Range(fewestDays, mostDays - fewestDays + 1).Average(ChanceWithin);

    /// <summary>As many classes as can be afforded, when each is to be combined with this many groups.</summary>
    public WeightedValue[] ClassesFor(long groups) =>
        Classes((int)Math.Clamp(AffordablePairs / Math.Max(1, groups), FewestClasses, MostClasses));

    /// <summary>A few whole numbers of days that stand for the lags in a range. Empty if it holds none.</summary>
    public WeightedValue[] Classes(int mostClasses, int from = 0, int to = int.MaxValue)
    {
        var classes = WeightedValue.Classes(lags.Where(lag => lag.Value >= from && lag.Value <= to), mostClasses);
        return WeightedValue.Classes(classes.Select(lag => lag with { Value = Math.Round(lag.Value) }), mostClasses);
    }
}
