using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Numerics;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Exposure;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>
/// Runs a projection once exactly, under the fitted models, and then along many paths, each with its own models, parameters and drift.
/// Each path keeps its random numbers from one projection to the next, so that two scenarios differ only by what was changed.
/// </summary>
/// <param name="retirement">One draw for each path, or null if units do not retire.</param>
/// <param name="delayError">The relative standard error of the reporting delay.</param>
internal sealed class Simulation(IReadOnlyList<Cause> causes, LifeDraw[]? retirement, double delayError, int seed)
{
    private const int Batches = 8;
    private const int Knots = 96;
    private const int RetirementKnots = 384;
    private const int PathRates = 8;
    private const int PathDelays = 3;
    private const double FewClaims = 1e-3;

    private static readonly CompetingRisks Harmless = new([]);

    public IReadOnlyList<Cause> Causes => causes;

    public bool AllowsForRetirement => retirement is not null;

    /// <summary>The claims under the fitted models taken as exact, with no drift and no retirement.</summary>
    public Claims PlugIn(Projection projection) => projection.Run(Fitted(projection, projection.Usage.Classes.Length > 1 ? HazardCurve.MostKnots : 0));

    /// <summary>Lends each path's expected claims to <paramref name="visit"/>, perhaps on several threads, with random numbers of its own.</summary>
    /// <returns>The plug-in claims, and the mean over the paths.</returns>
    public (Claims PlugIn, Claims Mean) Run(Projection fine, Action<int, Claims, Random> visit)
    {
        var rates = Portion.Condense(fine.Usage.Classes, PathRates);
        var coarse = fine with
        {
            Fields = [.. fine.Fields.Select(field => field with { Runners = Runner.Pool(field.Runners, fine, rates.Length) })],
            Usage = new UsageRates(rates, fine.Usage.DrivesLife),
            Delays = Portion.Condense(fine.Delays, PathDelays),
            StepsAMonth = 1,
        };
        var (plugIn, rough, oldest) = (PlugIn(fine), coarse.Run(Fitted(coarse, Knots)), coarse.OldestLife);
        var oldestUnit = coarse.Fields.SelectMany(f => f.Runners).Select(r => Math.Min(r.Covered, r.Age + coarse.MonthEnds[^1])).Append(0).Max();
        var master = new Random(seed);
        int[] seeds = [.. Enumerable.Range(0, Cause.Paths).Select(_ => master.Next())];
        var sums = new double[Batches][];
        Cores.For(Batches, batch =>
        {
            sums[batch] = new double[plugIn.Values.Length];
            HazardCurve[] curves = [.. causes.Select(_ => new HazardCurve(Harmless, oldest, Knots))];
            var (leaving, claims) = (new HazardCurve(Harmless, oldestUnit, retirement is null ? 0 : RetirementKnots), new Claims(plugIn.Months, curves.Length));
            for (var path = batch; path < Cause.Paths; path += Batches)
            {
                var random = new LightRandom(seeds[path]);
                coarse.Run(Draw(path, coarse.MonthEnds.Length, curves, leaving, random), claims);

                // The paths run on pooled units. What that does to the plug-in is undone in each of them.
                for (var k = 0; k < claims.Values.Length; k++)
                {
                    sums[batch][k] += claims.Values[k] = rough.Values[k] == 0
                        ? claims.Values[k] + plugIn.Values[k]
                        : claims.Values[k] * Math.Clamp((plugIn.Values[k] + FewClaims) / (rough.Values[k] + FewClaims), 0.25, 4);
                }

                visit(path, claims, random);
            }
        });

        var mean = new Claims(plugIn.Months, plugIn.Mechanisms);
        for (var k = 0; k < mean.Values.Length; k++)
        {
            mean.Values[k] = sums.Sum(sum => sum[k]) / Cause.Paths;
        }

        return (plugIn, mean);
    }

    private Conditions Fitted(Projection projection, int knots)
    {
        var oldest = projection.OldestLife;
        return new([.. causes.Select(cause => new Hazard(new HazardCurve(cause.Fitted ?? Harmless, oldest, knots)))]);
    }

    private Conditions Draw(int path, int months, HazardCurve[] curves, HazardCurve leaving, Random random)
    {
        double[] Normals(Random source) => [.. Enumerable.Range(0, 2 * (months + 1)).Select(_ => source.NextNormal())];
        Hazard Of(LifeDraw draw, HazardCurve curve, Lazy<double[]> shared, int stream) => new(
            curve.Become(draw.Life),
            draw.Drift == Drift.None ? null : draw.Drift.Path(draw.State, shared.Value, new LightRandom(stream)));
        Lazy<double[]> Shocks(int stream) => new(() => Normals(new LightRandom(stream)), false);

        var common = Shocks(random.Next());
        return new Conditions(
            [.. causes.Select((cause, j) => Of(cause.Draws[path], curves[j], common, random.Next()))],
            retirement is null ? null : Of(retirement[path], leaving, Shocks(random.Next()), random.Next()),
            random.NextGamma(1, delayError));
    }
}
