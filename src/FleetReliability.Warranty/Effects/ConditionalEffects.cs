using FleetReliability.Warranty.Effects.Search;
using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Effects;

/// <summary>A normal for the coefficients of a structure's effects, given any age curve.</summary>
/// <remarks>
/// Age, build date and calendar date are bound together, so a steeper curve asks for other effects. The mean follows
/// the curve by one step of Newton's method from the structure's mode. The level and the drift are integrated out.
/// </remarks>
internal sealed class ConditionalEffects
{
    private readonly Axis age;
    private readonly PoissonExpansion expansion;
    private readonly Cholesky precision;
    private readonly int firstEffect;
    private readonly double[] meanAtMode;
    private readonly double[] risesAtMode;

    // For each band, how the mean moves when the band's hazard doubles.
    private readonly double[][] responses;

    /// <param name="terms">Age first, then drift, and then the effects.</param>
    /// <param name="expansion">At the structure's mode.</param>
    public ConditionalEffects(ShapedTerm[] terms, PoissonExpansion expansion)
    {
        this.expansion = expansion;
        age = terms[0].Axis;
        var level = terms[0] with { Shape = BaselineTerms.Level(age, age.Of(expansion.LogHazards)) };
        var posterior = new NormalPosterior(expansion, [level, .. terms[1..]]);
        precision = posterior.Precision;
        firstEffect = 1 + terms[1].Shape.Patterns.Length;
        Coefficients = posterior.Coefficients[firstEffect..];
        meanAtMode = OfEffects(posterior.Mean);
        risesAtMode = [.. expansion.LogHazards.Take(age.Size).Select(Math.Exp)];
        responses = [.. Enumerable.Range(0, age.Size).Select(band => ResponseTo(band, posterior.Coefficients))];
    }

    public Coefficient[] Coefficients { get; }

    /// <param name="rises">The rise of the cumulative hazard over each band.</param>
    public double[] MeanGiven(ReadOnlySpan<double> rises)
    {
        var atMode = 0.0;
        var given = 0.0;
        for (var band = 0; band < age.Size; band++)
        {
            atMode += expansion.Expected[band];
            given += expansion.Expected[band] * rises[band] / risesAtMode[band];
        }

        double[] mean = [.. meanAtMode];
        for (var band = 0; band < age.Size; band++)
        {
            var ratio = rises[band] / risesAtMode[band] * atMode / given;
            VectorSums.AddScaled(ratio - 1, responses[band], mean);
        }

        return mean;
    }

    /// <summary>The departure from the mean that these standard normals stand for.</summary>
    public double[] Departure(double[] normals)
    {
        var all = new double[VectorSums.Padded(precision.Size)];
        normals.CopyTo(all, firstEffect);
        precision.Colour(all, from: firstEffect);
        return OfEffects(all);
    }

    private double[] ResponseTo(int band, Coefficient[] all)
    {
        var pull = new double[VectorSums.Padded(all.Length)];
        pull[0] = -expansion.Expected[band] * all[0].Pattern[band];
        for (var k = 1; k < all.Length; k++)
        {
            pull[k] = -VectorSums.Dot(all[k].Pattern, expansion.SharedWithBand(band, all[k].Axis));
        }

        precision.Solve(pull);
        return OfEffects(pull);
    }

    private double[] OfEffects(double[] all)
    {
        var own = new double[VectorSums.Padded(Coefficients.Length)];
        Array.Copy(all, firstEffect, own, 0, Coefficients.Length);
        return own;
    }
}
