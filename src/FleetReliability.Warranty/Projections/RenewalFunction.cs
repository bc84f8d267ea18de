namespace FleetReliability.Warranty.Projections;

/// <summary>The mean number of failures by each mechanism from new, where every failure brings a new part.</summary>
/// <remarks>
/// It solves Mⱼ(t) = Fⱼ(t) + ∫ Mⱼ(t − u) dF(u), where Fⱼ is mechanism j's cumulative incidence and F their sum, by the
/// trapezoid rule on dF (Xie 1989). That holds as long as few parts fail twice between two nodes.
/// </remarks>
/// <param name="means">By mechanism and then node.</param>
internal sealed class RenewalFunction(double[][] means)
{
    /// <param name="agePerNode">The nodes are evenly spaced in the part's age, from zero.</param>
    /// <param name="ratios">They multiply the curves.</param>
    public static RenewalFunction Solve(HazardCurve[] curves, ReadOnlySpan<double> ratios, double agePerNode, int nodes)
    {
        var means = Array.ConvertAll(curves, _ => new double[nodes + 1]);
        var cumulativeHazards = new double[curves.Length];
        var rises = new double[curves.Length];
        var incidence = new double[curves.Length];
        var failing = new double[nodes + 1];
        var surviving = 1.0;
        for (var node = 1; node <= nodes; node++)
        {
            var totalRise = 0.0;
            for (var j = 0; j < curves.Length; j++)
            {
                var after = ratios[j] * curves[j].At(node * agePerNode);
                rises[j] = Math.Max(0, after - cumulativeHazards[j]);
                totalRise += rises[j];
                cumulativeHazards[j] = after;
            }

            failing[node] = surviving * (1 - Math.Exp(-totalRise));
            surviving -= failing[node];
            for (var j = 0; j < curves.Length; j++)
            {
                incidence[j] += totalRise > 0 ? failing[node] * rises[j] / totalRise : 0;
                means[j][node] = Next(means[j], node, incidence[j], failing);
            }
        }

        return new RenewalFunction(means);
    }

    /// <summary>Along a straight line between nodes.</summary>
    public double At(double node, int mechanism)
    {
        var mean = means[mechanism];
        var below = Math.Min((int)node, mean.Length - 2);
        return mean[below] + ((node - below) * (mean[below + 1] - mean[below]));
    }

    // The first term of the sum holds the unknown itself, which is still zero in the table. The division allows for it.
    private static double Next(double[] mean, int node, double incidence, double[] failing)
    {
        var sum = incidence;
        for (var k = 1; k <= node; k++)
        {
            sum += failing[k] * (mean[node - k] + mean[node - k + 1]) / 2;
        }

        return sum / (1 - (failing[1] / 2));
    }
}
