using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Effects.Search;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Effects;

/// <summary>The likelihood of a life under one structure, and the effects that go with each life.</summary>
/// <remarks>
/// The ratios are scaled so that they leave the total of expected failures as it is. The life is then that of the
/// fleet's average unit, and its level does not depend on the effects.
/// </remarks>
internal sealed class StructureLikelihood
{
    private readonly FleetStrata strata;
    private readonly EffectTable table;
    private readonly LexisLikelihood lexis;
    private readonly ShapedTerm[] effects;
    private readonly ConditionalEffects conditional;
    private readonly double[] priorMean;

    /// <param name="lexis">Of the same bands and months, with the structure's kind of drift.</param>
    /// <param name="terms">Age first, then drift, and then the effects.</param>
    public StructureLikelihood(
        FleetStrata strata, EffectTable table, LexisLikelihood lexis, ShapedTerm[] terms, PoissonExpansion atMode)
    {
        this.strata = strata;
        this.table = table;
        this.lexis = lexis;
        effects = Array.FindAll(terms, term => term.Term.IsEffect && !term.Shape.IsNone);
        conditional = new ConditionalEffects(terms, atMode);
        priorMean = NormalPosterior.PriorMean(effects, table.Axes.Columns);
    }

    /// <summary>With the effects at their best for this life. Up to a constant.</summary>
    public double Log(LifeDistribution life)
    {
        var rises = RisesOf(life);
        return At(rises, conditional.MeanGiven(rises)).LogDensity;
    }

    /// <summary>Gives each life a draw of the effects, and the state of the drift under both.</summary>
    /// <remarks>
    /// The normal is only a guide, since a ratio with few failures behind it is skewed. Each draw takes one step of
    /// elliptical slice sampling (Murray, Adams and MacKay 2010) from the one before, on the true density.
    /// </remarks>
    public List<LifeDraw> Complete(IEnumerable<LifeDistribution> lives, Random random)
    {
        var draws = new List<LifeDraw>();
        double[]? normals = null;
        foreach (var life in lives)
        {
            var rises = RisesOf(life);
            var mean = conditional.MeanGiven(rises);
            var step = Slice(rises, mean, normals ?? Slice(rises, mean, Normals(random), random).Normals, random);
            normals = step.Normals;
            draws.Add(new LifeDraw(life, lexis.Drift, step.Point.Drift) { Effects = DrawAt(step.Point) });
        }

        return draws;
    }

    private SliceStep Slice(double[] rises, double[] mean, double[] from, Random random)
    {
        const double Narrowest = 1e-6;
        SliceStep Try(double[] normals)
        {
            var coefficients = conditional.Departure(normals);
            VectorSums.AddScaled(1, mean, coefficients);
            var point = At(rises, coefficients);
            return new SliceStep(normals, point, point.LogDensity + (normals.Sum(z => z * z) / 2));
        }

        var start = Try(from);
        var height = start.LogOverNormal + Math.Log(random.NextDouble());
        var direction = Normals(random);
        var angle = Math.Tau * random.NextDouble();
        var least = angle - Math.Tau;
        var most = angle;
        while (most - least > Narrowest)
        {
            var step =
                Try([.. from.Zip(direction, (here, there) => (here * Math.Cos(angle)) + (there * Math.Sin(angle)))]);
            if (step.LogOverNormal > height)
            {
                return step;
            }

            least = angle < 0 ? angle : least;
            most = angle < 0 ? most : angle;
            angle = least + ((most - least) * random.NextDouble());
        }

        return start;
    }

    private double[] Normals(Random random) => [.. conditional.Coefficients.Select(_ => random.NextNormal())];

    private double[] RisesOf(LifeDistribution life)
    {
        var rises = new double[table.Axes.Age.Width];
        lexis.FillRises(life, rises);
        return rises;
    }

    private Point At(double[] rises, double[] coefficients)
    {
        Span<double> ratios = stackalloc double[priorMean.Length];
        priorMean.CopyTo(ratios);
        for (var k = 0; k < conditional.Coefficients.Length; k++)
        {
            var (axis, pattern) = conditional.Coefficients[k];
            VectorSums.AddScaled(coefficients[k], pattern, ratios[axis.Start..]);
        }

        var logDensity = VectorSums.WeightedLogs(rises, table.Failures)
            + VectorSums.Dot(ratios, table.Failures)
            - (VectorSums.Dot(coefficients, coefficients) / 2);
        for (var column = table.Axes.Season.Start; column < ratios.Length; column++)
        {
            ratios[column] = ratios[column] == 0 ? 1 : Math.Exp(ratios[column]);
        }

        Span<double> byMonth = stackalloc double[table.Axes.Month.Size];
        var scale = table.ExpectedByMonth(rises, ratios, byMonth);
        var drift = DriftFilter.Run(lexis.Drift, lexis.Table.FailuresByMonth, byMonth);
        logDensity += (table.FailureCount * Math.Log(scale)) + drift.LogEvidence;
        return new Point(
            coefficients, scale, drift.State, double.IsNaN(logDensity) ? double.NegativeInfinity : logDensity);
    }

    private EffectDraw DrawAt(Point point)
    {
        var terms = new List<TermDraw>(effects.Length);
        var next = 0;
        foreach (var (term, shape) in effects)
        {
            double[] logRatios = [.. shape.Mean ?? new double[term.Axis.Width]];
            foreach (var pattern in shape.Patterns)
            {
                VectorSums.AddScaled(point.Coefficients[next++], pattern, logRatios);
            }

            terms.Add(new TermDraw(term, shape, logRatios));
        }

        return new EffectDraw(strata, terms, point.Scale);
    }

    private readonly record struct Point(double[] Coefficients, double Scale, DriftState Drift, double LogDensity);

    /// <param name="LogOverNormal">The log of the true density over that of the guiding normal.</param>
    private sealed record SliceStep(double[] Normals, Point Point, double LogOverNormal);
}
