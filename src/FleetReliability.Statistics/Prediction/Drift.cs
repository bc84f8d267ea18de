namespace FleetReliability.Statistics.Prediction;

/// <summary>What is known of the lasting part of the log level after the last month: normal, with this mean and variance.</summary>
internal readonly record struct DriftState(double Mean, double Variance);

/// <summary>
/// One way in which a hazard may wander with the calendar. It is multiplied by a level with a long-run mean of 1, whose logarithm is
/// a lasting part, x' = Persistence · x + Step · z, plus a shock that lasts one month.
/// </summary>
internal sealed record Drift(double Step, double Persistence, double Shock, double Prior)
{
    public static Drift None { get; } = new(0, 0, 0, 4);

    /// <summary>From a steady hazard to a wild one. Each product's own months decide among them.</summary>
    public static IReadOnlyList<Drift> Kinds { get; } =
    [
        None,
        new(0.02, 0.98, 0.02, 1),
        new(0.06, 0.7, 0.05, 1),
        new(0.12, 0.7, 0.1, 1),
        new(0.06, 0.99, 0.02, 1),
        new(0.12, 0.98, 0.03, 1),
        new(0.25, 0.7, 0.15, 1),
        new(0.05, 0.7, 0.3, 0.7),
        new(0.25, 0.96, 0.1, 0.3),
        new(0.4, 0.7, 0.5, 0.4),
        new(0.1, 0.7, 1, 0.15),
    ];

    private double Settled => Step * Step / (1 - (Persistence * Persistence));

    private double Offset => (Settled + (Shock * Shock)) / 2;

    /// <summary>
    /// Runs through the months, oldest first. Each update is the normal nearest to the true posterior (variational Bayes), which
    /// keeps the mean level unbiased at small counts, where a Laplace step runs high.
    /// </summary>
    /// <returns>ln E[Π level^observed · exp(−level · expected)].</returns>
    public double Filter(ReadOnlySpan<double> observed, ReadOnlySpan<double> expected, out DriftState state)
    {
        var (mean, variance, evidence, offset) = (0.0, Settled, 0.0, Offset);
        for (var month = 0; month < observed.Length; month++)
        {
            var (count, due) = (observed[month], expected[month]);
            (mean, variance) = (Persistence * mean, (Persistence * Persistence * variance) + (Step * Step));
            var (before, spread) = (mean - offset, variance + (Shock * Shock));
            if (spread == 0 || !(due > 0))
            {
                evidence -= due;
                continue;
            }

            // A fixed number of Newton steps keeps the result smooth, for the numerical derivatives of a search.
            var level = count > 0 ? before + (spread * count * (Math.Log(count / due) - before) / (1 + (spread * count))) : before;
            var doubt = spread / (1 + (spread * (count + due) / 2));
            for (var step = 0; step < 3; step++)
            {
                var rate = due * Math.Exp(level + (doubt / 2));
                doubt = spread / (1 + (spread * rate));
                level += doubt * (count - rate - ((level - before) / spread));
            }

            var divergence = (((doubt + ((level - before) * (level - before))) / spread) - 1 - Math.Log(doubt / spread)) / 2;
            evidence += (count * level) - (due * Math.Exp(level + (doubt / 2))) - divergence;
            var gain = variance / spread;
            (mean, variance) = (mean + (gain * (level - before)), variance - (gain * gain * (spread - doubt)));
        }

        state = new DriftState(mean, Math.Max(0, variance));
        return evidence;
    }

    /// <summary>The level now, then in each month ahead.</summary>
    /// <param name="shared">Two standard normals a month, which all mechanisms of a product have in common. They give half the variance.</param>
    public double[] Path(DriftState state, double[] shared, Random random)
    {
        double Normal(int index) => (shared[index] + random.NextNormal()) * Math.Sqrt(0.5);

        var levels = new double[shared.Length / 2];
        var lasting = state.Mean + (Math.Sqrt(state.Variance) * random.NextNormal());
        for (var month = 0; month < levels.Length; month++)
        {
            lasting = month == 0 || Step == 0 ? lasting : (Persistence * lasting) + (Step * Normal(2 * month));
            levels[month] = Shock == 0 ? 1 : Math.Exp(lasting + (Shock * Normal((2 * month) + 1)) - Offset);
        }

        return levels;
    }
}
