using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;

namespace FleetReliability.Warranty.Effects;

/// <summary>The terms that an effect must stand out from: age and drift.</summary>
internal static class BaselineTerms
{
    private const int AgeKnots = 14;
    private const double LevelSpread = 5;
    private const double SlopeSpread = 2;

    // In log age. Over this distance a bend keeps its direction.
    private const double BendLength = 0.9;

    // The first band starts at age zero, where a line in log age does not hold.
    private const double FirstBandSpread = 1;

    // Months older than these share their drift in groups, of which there are at most as many again.
    private const int SingleMonths = 30;

    private static readonly (double Spread, double Prior)[] Bends = [(0.02, 0.55), (0.5, 0.2), (1.5, 0.15), (4, 0.1)];

    /// <summary>A straight line in log hazard against log age, which is a Weibull, and which may bend.</summary>
    /// <remarks>
    /// The search for effects uses this in place of a life model, so that a poor model cannot pass for an effect.
    /// </remarks>
    public static EffectTerm Age(EffectTable table)
    {
        var axis = table.Axes.Age;
        var logAges = LogAges(table.Bands, table.Failures);
        var knots = Knots(axis.Size);
        double Covariance(int first, int second, double bend)
        {
            var distance = Math.Abs(logAges[knots[first]] - logAges[knots[second]]) / BendLength;
            var line = (LevelSpread * LevelSpread)
                + (SlopeSpread * SlopeSpread * logAges[knots[first]] * logAges[knots[second]]);
            var alone = first == 0 && second == 0 ? FirstBandSpread * FirstBandSpread : 0;
            return line + (bend * bend * (1 + distance) * Math.Exp(-distance)) + alone;
        }

        double KnotOf(int band)
        {
            var below = Array.FindLastIndex(knots, knot => knot <= band);
            var start = logAges[knots[below]];
            return knots[below] == band
                ? below
                : below + ((logAges[band] - start) / (logAges[knots[below + 1]] - start));
        }

        var constantHazard = ConstantHazard(table);
        var shapes = Bends.Select(bend =>
            EffectShape.Correlated(bend.Prior, axis, knots.Length, (a, b) => Covariance(a, b, bend.Spread), KnotOf));
        return new EffectTerm(TermKind.Age, axis, [.. shapes.Select(shape => shape with { Mean = constantHazard })]);
    }

    /// <summary>A free level on top of a given curve.</summary>
    public static EffectShape Level(Axis age, ReadOnlySpan<double> logRises) =>
        new(Prior: 1, [EffectShape.Pattern(age, _ => LevelSpread)]) { Mean = logRises.ToArray() };

    /// <summary>One shape for each of <see cref="Drift.Kinds"/>, in their order.</summary>
    public static EffectTerm Drifts(Axis months)
    {
        var older = Math.Max(0, months.Size - SingleMonths);
        var groupLength = Math.Max(1, (older + SingleMonths - 1) / SingleMonths);
        var groups = (older + groupLength - 1) / groupLength;
        int KnotOf(int month) => month < older ? month / groupLength : groups + month - older;
        var members = Enumerable.Range(0, months.Size).GroupBy(KnotOf).Select(group => group.ToArray()).ToArray();
        var centres = Array.ConvertAll(members, group => group.Average());
        EffectShape ShapeOf(Drift drift)
        {
            double Covariance(int first, int second) =>
                (drift.LongRunVariance * Math.Pow(drift.Persistence, centres[first] - centres[second]))
                + (first == second ? drift.Shock * drift.Shock / members[first].Length : 0);
            var prior = drift.PriorWeight / Drift.Kinds.Sum(kind => kind.PriorWeight);
            return drift == Drift.None
                ? EffectShape.None(prior)
                : EffectShape.Correlated(prior, months, members.Length, Covariance, month => KnotOf(month));
        }

        return new EffectTerm(TermKind.Drift, months, [.. Drift.Kinds.Select(ShapeOf)]);
    }

    // From the failures' mean, so that the level is that of a typical age of failure.
    private static double[] LogAges(AgeBands bands, double[] failures)
    {
        double Middle(int band) => bands.UpperEdge(band) - (bands.Width(band) / 2);
        double[] logAges = [.. Enumerable.Range(0, bands.Count).Select(Middle).Select(age => Math.Log(age))];
        double[] weights = [.. logAges.Select((_, band) => failures[band] + (1.0 / bands.Count))];
        var centre = logAges.Zip(weights, (logAge, weight) => logAge * weight).Sum() / weights.Sum();
        return Array.ConvertAll(logAges, logAge => logAge - centre);
    }

    // The first two bands, and others evenly among the rest. The bands already crowd where the failures do.
    private static int[] Knots(int bands) =>
    [
        .. Enumerable.Range(0, AgeKnots - 1)
            .Select(k => 1 + (int)Math.Round((bands - 2.0) * k / (AgeKnots - 2)))
            .Prepend(0)
            .Where(band => band < bands)
            .Distinct()
            .Order(),
    ];

    private static double[] ConstantHazard(EffectTable table)
    {
        var timeAtRisk = table.Runs.Sum(run =>
            run.Exposure.Select((exposure, k) => exposure * table.Bands.Width(run.FirstBand + k)).Sum());
        var rate = (table.FailureCount + 0.5) / timeAtRisk;
        return EffectShape.Pattern(table.Axes.Age, band => Math.Log(rate * table.Bands.Width(band)));
    }
}
