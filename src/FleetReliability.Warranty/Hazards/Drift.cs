using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Warranty.Hazards;

/// <summary>What is known of the lasting part of the log level: it is normal, with this mean and variance.</summary>
internal readonly record struct DriftState(double Mean, double Variance);

/// <summary>One way in which a hazard may wander with the calendar.</summary>
/// <remarks>
/// Each month multiplies the hazard by a level with a long-run mean of 1. The log of the level is a lasting part,
/// x' = Persistence · x + Step · z, plus Shock · z' for that month alone, where z and z' are standard normals.
/// </remarks>
/// <param name="PriorWeight">Among the <see cref="Kinds"/>.</param>
internal sealed record Drift(double Step, double Persistence, double Shock, double PriorWeight)
{
    public static Drift None { get; } = new(Step: 0, Persistence: 0, Shock: 0, PriorWeight: 4);

    /// <summary>From a steady hazard to a wild one. Each product's own months decide among them.</summary>
    public static IReadOnlyList<Drift> Kinds { get; } =
    [
        None,
        new(Step: 0.02, Persistence: 0.98, Shock: 0.02, PriorWeight: 1),
        new(Step: 0.06, Persistence: 0.7, Shock: 0.05, PriorWeight: 1),
        new(Step: 0.12, Persistence: 0.7, Shock: 0.1, PriorWeight: 1),
        new(Step: 0.06, Persistence: 0.99, Shock: 0.02, PriorWeight: 1),
        new(Step: 0.12, Persistence: 0.98, Shock: 0.03, PriorWeight: 1),
        new(Step: 0.25, Persistence: 0.7, Shock: 0.15, PriorWeight: 1),
        new(Step: 0.05, Persistence: 0.7, Shock: 0.3, PriorWeight: 0.7),
        new(Step: 0.25, Persistence: 0.96, Shock: 0.1, PriorWeight: 0.3),
        new(Step: 0.4, Persistence: 0.7, Shock: 0.5, PriorWeight: 0.4),
        new(Step: 0.1, Persistence: 0.7, Shock: 1, PriorWeight: 0.15),
    ];

    /// <summary>Of the lasting part.</summary>
    public double LongRunVariance => Step * Step / (1 - (Persistence * Persistence));

    /// <summary>Is taken from the log level, so that the level's long-run mean is 1.</summary>
    public double LogOffset => (LongRunVariance + (Shock * Shock)) / 2;

    /// <summary>The level to expect, on average over so many months ahead.</summary>
    public double MeanLevel(DriftState state, int months)
    {
        var sum = 0.0;
        for (var month = 1; month <= months; month++)
        {
            var variance = (Persistence * Persistence * state.Variance) + (Step * Step);
            state = new DriftState(Persistence * state.Mean, variance);
            sum += Math.Exp(state.Mean + ((state.Variance + (Shock * Shock)) / 2) - LogOffset);
        }

        return sum / months;
    }

    /// <summary>Draws the level now, and then in each month ahead.</summary>
    /// <param name="shared">
    /// Two standard normals a month, for the step and the shock. All of a product's mechanisms have them in common,
    /// and they give half the variance.
    /// </param>
    public double[] DrawLevels(DriftState state, double[] shared, Random random)
    {
        double Normal(int index) => (shared[index] + random.NextNormal()) * Math.Sqrt(0.5);

        var levels = new double[shared.Length / 2];
        var lasting = state.Mean + (Math.Sqrt(state.Variance) * random.NextNormal());
        for (var month = 0; month < levels.Length; month++)
        {
            if (month > 0)
            {
                lasting = (Persistence * lasting) + (Step * Normal(2 * month));
            }

            levels[month] = Math.Exp(lasting + (Shock * Normal((2 * month) + 1)) - LogOffset);
        }

        return levels;
    }
}
