namespace FleetReliability.Warranty.Exposure;

/// <summary>A wait that has ended. Had it been longer than <paramref name="Longest"/> days, it would not be on file yet.</summary>
internal readonly record struct Wait(int Days, int Longest, double Count);

/// <summary>The distribution of a wait in whole days, such as from failure to report, or from build to sale.</summary>
internal sealed class Lag
{
    // Where the correction would stretch the mean wait more than this, it rests on next to nothing.
    private const double MostStretch = 3;

    private const long Affordable = 500_000;
    private const int FewestClasses = 4;
    private const int MostClasses = 32;

    private readonly Portion[] days;
    private readonly double[] within;

    public Lag(IEnumerable<Portion> waits)
    {
        days = Portion.Condense(waits, int.MaxValue);
        within = [.. days.Select(day => day.Share)];
        for (var k = 1; k < within.Length; k++)
        {
            within[k] += within[k - 1];
        }

        Mean = Portion.Mean(days);
    }

    private Lag() => (days, within) = ([new Portion(0, 1)], [1]);

    public static Lag None { get; } = new();

    public double Mean { get; }

    public int Longest => (int)days[^1].Value;

    /// <summary>The standard error of the mean, as a share of it.</summary>
    public double RelativeError { get; private init; }

    /// <summary>The waits are about as long as the records are old, so the longest cannot have been seen. They are taken as they stand.</summary>
    public bool IsCutShort { get; private init; }

    /// <summary>
    /// Recent events show only their short waits, so the waits are right-truncated. This is the product-limit estimate in reverse time
    /// (Lynden-Bell 1971; Kalbfleisch and Lawless 1991).
    /// </summary>
    /// <param name="records">How many independent records lie behind the waits.</param>
    public static Lag Estimate(IReadOnlyList<Wait> waits, int records)
    {
        if (waits.Count == 0)
        {
            return None;
        }

        var seen = new Lag(waits.Select(wait => new Portion(wait.Days, wait.Count)));
        var ended = waits.AggregateBy(wait => wait.Days, 0.0, (sum, wait) => sum + wait.Count).OrderByDescending(pair => pair.Key).ToList();
        var joining = new Queue<Wait>(waits.OrderByDescending(wait => wait.Longest));
        var (shares, left, atRisk) = (new List<Portion>(), 1.0, 0.0);
        foreach (var (day, count) in ended)
        {
            while (joining.TryPeek(out var next) && next.Longest >= day)
            {
                atRisk += joining.Dequeue().Count;
            }

            // A wait that stood alone at risk would otherwise take all the probability from the shorter ones.
            var share = day == ended[^1].Key ? left : left * count / (atRisk - count < 1e-6 ? 2 * atRisk : atRisk);
            shares.Add(new Portion(day, share));
            (left, atRisk) = (left - share, atRisk - count);
        }

        var isCutShort = Portion.Mean(shares) > MostStretch * (seen.Mean + 1);
        var chosen = isCutShort ? seen : new Lag(shares);
        var spread = Math.Sqrt(chosen.days.Sum(day => day.Share * Math.Pow(day.Value - chosen.Mean, 2)) / records);
        return new Lag(chosen.days)
        {
            // The error grows with the correction, as the long waits then rest on few records.
            RelativeError = seen.Mean == 0 ? 0 : Math.Min(1, spread / seen.Mean),
            IsCutShort = isCutShort || waits.Sum(wait => wait.Count * chosen.Within(wait.Longest)) < 0.5 * waits.Sum(wait => wait.Count),
        };
    }

    /// <summary>Each wait made longer by this many days, which are known exactly.</summary>
    public Lag Plus(int more) => more == 0 ? this : new(days.Select(day => day with { Value = day.Value + more }))
    {
        RelativeError = RelativeError * Mean / (Mean + more),
        IsCutShort = IsCutShort,
    };

    /// <summary>The chance of a wait of this many days or fewer.</summary>
    public double Within(int wait)
    {
        var (low, high) = (0, days.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = days[middle].Value <= wait ? (middle + 1, high) : (low, middle);
        }

        return low == 0 ? 0 : low == days.Length ? 1 : within[low - 1];
    }

    /// <summary>The mean of <see cref="Within(int)"/> over events that lie from <paramref name="least"/> to <paramref name="most"/> days back.</summary>
    public double Within(int least, int most) => least >= Longest ? 1 : Enumerable.Range(least, most - least + 1).Average(wait => Within(wait));

    /// <summary>As many classes as can be afforded, when each is to be combined with this many groups of units.</summary>
    public Portion[] ClassesFor(long groups) => Classes((int)Math.Clamp(Affordable / Math.Max(1, groups), FewestClasses, MostClasses));

    /// <summary>A few whole numbers of days that stand for the waits in a range. Empty if it holds none.</summary>
    public Portion[] Classes(int most, int from = 0, int to = int.MaxValue) => Portion.Condense(
        Portion.Condense(days.Where(day => day.Value >= from && day.Value <= to), most).Select(p => p with { Value = Math.Round(p.Value) }), most);
}
