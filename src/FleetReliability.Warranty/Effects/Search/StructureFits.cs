using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Effects.Search;

/// <summary>Fits all the terms of a structure at once, and weighs it by Laplace's marginal likelihood.</summary>
/// <remarks>It remembers each weight, and starts a fit from the last good one. So it serves one thread.</remarks>
internal sealed class StructureFits(EffectTable table, IReadOnlyList<EffectTerm> terms, CancellationToken cancellation)
{
    private const int MostSteps = 60;

    // A step may raise a cell's log hazard by this much at most, since the expansion is poor further out.
    private const double LongestStep = 2;

    // The fit has settled when a step is this short, in squared standard errors.
    private const double Settled = 0.05;

    // A structure this far behind the best is a poor start for the next.
    private const double FarBehind = 6;

    private readonly Dictionary<Structure, double> logWeights = [];
    private PoissonExpansion? start;
    private double bestLogWeight = double.NegativeInfinity;

    public EffectTable Table => table;

    public IReadOnlyList<EffectTerm> Terms => terms;

    /// <summary>How many structures have been weighed.</summary>
    public int Count => logWeights.Count;

    public ShapedTerm[] ShapesOf(Structure structure) =>
        [.. terms.Select((term, k) => new ShapedTerm(term, term.Shapes[structure[k]]))];

    /// <summary>
    /// The log of its prior chance times its marginal likelihood. It is −∞ if the fit does not settle.
    /// </summary>
    public double LogWeight(Structure structure)
    {
        if (!logWeights.TryGetValue(structure, out var logWeight))
        {
            Fit(structure);
            logWeight = logWeights[structure];
        }

        return logWeight;
    }

    /// <summary>The normal that fits the posterior at its mode, or null if the fit does not settle.</summary>
    public NormalPosterior? Fit(Structure structure)
    {
        cancellation.ThrowIfCancellationRequested();
        var shapes = ShapesOf(structure);
        var expansion = start ?? PoissonExpansion.At(table, NormalPosterior.PriorMean(shapes, table.Axes.Columns));
        for (var step = 0; step < MostSteps; step++)
        {
            var posterior = new NormalPosterior(expansion, shapes);
            double[] change = [.. posterior.LogHazards];
            VectorSums.AddScaled(-1, expansion.LogHazards, change);
            var squaredLength = VectorSums.Dot(change, expansion.CurvatureTimes(change));
            var rise = table.LargestRise(change);
            if (squaredLength < Settled && rise < LongestStep / 2)
            {
                var logLikelihood =
                    expansion.LogLikelihood + VectorSums.Dot(expansion.Score(), change) - (squaredLength / 2);
                Remember(structure, LogPrior(shapes, posterior) + logLikelihood, expansion);
                return posterior;
            }

            double[] next = [.. expansion.LogHazards];
            VectorSums.AddScaled(Math.Min(1, LongestStep / rise), change, next);
            expansion = PoissonExpansion.At(table, next);
        }

        logWeights.TryAdd(structure, double.NegativeInfinity);
        return null;
    }

    // With the share of the prior's volume that the posterior keeps.
    private static double LogPrior(ShapedTerm[] shapes, NormalPosterior posterior) =>
        shapes.Sum(term => Math.Log(term.Shape.Prior))
        - (VectorSums.Dot(posterior.Mean, posterior.Mean) / 2)
        - posterior.Precision.LogDeterminant;

    private void Remember(Structure structure, double logWeight, PoissonExpansion expansion)
    {
        logWeights.TryAdd(structure, logWeight);
        bestLogWeight = Math.Max(bestLogWeight, logWeight);
        if (logWeight > bestLogWeight - FarBehind)
        {
            start = expansion;
        }
    }
}
