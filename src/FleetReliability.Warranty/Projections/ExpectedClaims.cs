using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Projections;

/// <summary>What was read from each path, in the order of the paths, and the mean of their claims.</summary>
internal sealed record PathReadings<T>(IReadOnlyList<T> ByPath, ClaimTable Mean);

/// <summary>Stage 5: the claims to expect of a projection, under the fitted models and on each path.</summary>
/// <remarks>
/// The plug-in claims are worked out on every group of survivors. The paths run on coarse groups, and what binning does
/// to the plug-in is undone in each of them. A path's table is made when it is read, since a thousand tables of many
/// mechanisms and months would not fit in memory.
/// </remarks>
internal sealed record ExpectedClaims
{
    // It is the same on any number of cores, so that sums are taken in one order.
    private const int Batches = 8;

    // The correction for binning is a ratio, damped where there are hardly any claims, and bounded.
    private const double FewClaims = 1e-3;
    private const double LargestCorrection = 4;

    public required Projection Projection { get; init; }

    public required HazardDraws Draws { get; init; }

    /// <summary>Under the fitted models taken as exact, with no drift and no retirement.</summary>
    public required ClaimTable PlugIn { get; init; }

    /// <inheritdoc cref="ProjectedClaims.UnitsCovered"/>
    public required double UnitsCovered { get; init; }

    public required Projection Coarse { get; init; }

    /// <summary>Where the draws centre on other lives than the fitted ones, these correct the binning.</summary>
    public ClaimTable? Typical { get; init; }

    /// <summary>The plug-in claims of the coarse groups.</summary>
    public required ClaimTable CoarsePlugIn { get; init; }

    public static ExpectedClaims Of(
        Projection projection,
        HazardDraws draws,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var meter = StageMeter.Start(AnalysisStage.ExpectedClaims, steps: 2, progress, cancellation);
        var plugIn = PlugInOf(projection, draws, cancellation);
        meter.Step();

        var coarse = projection.Coarse();
        var typical = draws.AtTypicalLives();
        var coarsePlugIn = UnderFittedModels(coarse, typical ?? draws, PathHazards.PathKnots, cancellation);
        meter.Step();
        return new ExpectedClaims
        {
            Projection = projection,
            Draws = draws,
            PlugIn = plugIn.Claims,
            UnitsCovered = plugIn.UnitsCovered,
            Typical = typical is null
                ? null
                : UnderFittedModels(projection, typical, HazardCurve.MostKnots, cancellation).Claims,
            Coarse = coarse,
            CoarsePlugIn = coarsePlugIn.Claims,
        };
    }

    /// <summary>The plug-in claims alone.</summary>
    public static ProjectedClaims PlugInOf(Projection projection, HazardDraws draws, CancellationToken cancellation)
    {
        // With many rates of use, exact hazards at every age would take too long.
        var knots = projection.Usage.Classes.Count > 1 ? HazardCurve.MostKnots : HazardCurve.Exact;
        return UnderFittedModels(projection, draws, knots, cancellation);
    }

    /// <summary>
    /// Works out each path's claims, on several cores, and keeps what <paramref name="read"/> makes of them.
    /// </summary>
    /// <param name="read">Also gets the path's random numbers, which are the same in every projection.</param>
    public PathReadings<T> ReadPaths<T>(
        Func<ClaimTable, Random, T> read,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var meter = StageMeter.Start(AnalysisStage.Outcomes, Batches, progress, cancellation);
        var steps = TimeSteps.Of(Coarse);
        var extent = Coarse.Extent();
        var seeds = PathSeeds().ToArray();
        var readings = new T[HazardDraws.Paths];
        var sums = new double[Batches][];
        void RunBatch(int batch)
        {
            sums[batch] = new double[PlugIn.Cells.Length];
            for (var path = batch; path < HazardDraws.Paths; path += Batches)
            {
                var random = new SplitMix64(seeds[path]);
                var hazards = PathHazards.OnPath(Draws, path, extent, random);
                var claims = Corrected(ProjectedClaims.Of(Coarse, steps, hazards, cancellation).Claims);
                AddTo(sums[batch], claims.Cells);
                readings[path] = read(claims, random);
            }

            meter.Step();
        }

        Parallelism.For(Batches, Environment.ProcessorCount, RunBatch, cancellation);
        return new PathReadings<T>(readings, MeanOf(sums));
    }

    /// <summary>The hazards of one path, as <see cref="ReadPaths"/> has them.</summary>
    public PathHazards HazardsOn(int path) =>
        PathHazards.OnPath(Draws, path, Coarse.Extent(), new SplitMix64(PathSeeds().ElementAt(path)));

    /// <summary>The claims under a path's hazards, or under some that differ from them.</summary>
    public ClaimTable Under(PathHazards hazards, CancellationToken cancellation) =>
        Corrected(ProjectedClaims.Of(Coarse, TimeSteps.Of(Coarse), hazards, cancellation).Claims);

    private static ProjectedClaims UnderFittedModels(
        Projection projection, HazardDraws draws, int knots, CancellationToken cancellation)
    {
        var hazards = PathHazards.Fitted(draws, projection.Extent().OldestPartAge, knots);
        return ProjectedClaims.Of(projection, TimeSteps.Of(projection), hazards, cancellation);
    }

    private static void AddTo(double[] sums, ReadOnlySpan<double> cells)
    {
        for (var cell = 0; cell < sums.Length; cell++)
        {
            sums[cell] += cells[cell];
        }
    }

    private IEnumerable<int> PathSeeds()
    {
        var random = new Random(Draws.Seed);
        for (var path = 0; path < HazardDraws.Paths; path++)
        {
            yield return random.Next();
        }
    }

    private ClaimTable Corrected(ClaimTable coarse)
    {
        var cells = coarse.Cells.ToArray();
        var exact = (Typical ?? PlugIn).Cells;
        var rough = CoarsePlugIn.Cells;
        for (var cell = 0; cell < cells.Length; cell++)
        {
            // Binning can empty a cell, as where the last few warranties end. No ratio would fill it again.
            var ratio = (exact[cell] + FewClaims) / (rough[cell] + FewClaims);
            cells[cell] = rough[cell] == 0
                ? cells[cell] + exact[cell]
                : cells[cell] * Math.Clamp(ratio, 1 / LargestCorrection, LargestCorrection);
        }

        return new ClaimTable(coarse.Layout, cells);
    }

    private ClaimTable MeanOf(double[][] sums)
    {
        var total = new double[PlugIn.Cells.Length];
        foreach (var sum in sums)
        {
            AddTo(total, sum);
        }

        return new ClaimTable(PlugIn.Layout, Array.ConvertAll(total, claims => claims / HazardDraws.Paths));
    }
}
