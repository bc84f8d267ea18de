using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Prediction;

/// <summary>Draws from a posterior by the Metropolis-Hastings algorithm.</summary>
/// <remarks>
/// Each draw takes three moves. The first is a short random step, which follows a curved ridge. The other two propose
/// a point afresh from a t distribution around the mode, which mixes at once where the posterior is nearly normal.
/// The chain's coordinates are standard errors from the mode, along the axes of the curvature there.
/// </remarks>
internal sealed class MetropolisChain
{
    private const int BurnInMoves = 6;
    private const int MovesPerDraw = 3;
    private const int ProposalFreedom = 4;
    private const double StepLength = 0.9;

    private readonly PosteriorDensity density;
    private readonly Peak mode;
    private readonly Random random;
    private double[] coordinates;
    private WeighedLife current;

    private MetropolisChain(PosteriorDensity density, Peak mode, Random random)
    {
        this.density = density;
        this.mode = mode;
        this.random = random;
        coordinates = new double[mode.Point.Length];
    }

    public static LifeDistribution[] Run(PosteriorDensity density, Peak mode, int count, Random random)
    {
        var chain = new MetropolisChain(density, mode, random) { current = density.At(mode.Point) };
        chain.Move(BurnInMoves);

        var draws = new LifeDistribution[count];
        for (var k = 0; k < count; k++)
        {
            chain.Move(MovesPerDraw);
            draws[k] = chain.current.Life!;
        }

        return draws;
    }

    private static double LogProposalDensity(double[] coordinates)
    {
        var squaredDistance = 0.0;
        foreach (var coordinate in coordinates)
        {
            squaredDistance += coordinate * coordinate;
        }

        return -(ProposalFreedom + coordinates.Length) / 2.0 * Math.Log(1 + (squaredDistance / ProposalFreedom));
    }

    private void Move(int moves)
    {
        for (var move = 0; move < moves; move++)
        {
            if (move % MovesPerDraw == 0)
            {
                Consider(NormalAround(coordinates, StepLength), logProposalRatio: 0);
            }
            else
            {
                var proposal = StudentAroundMode();
                Consider(proposal, LogProposalDensity(coordinates) - LogProposalDensity(proposal));
            }
        }
    }

    // Student's t is a normal whose precision is gamma with a mean of 1.
    private double[] StudentAroundMode()
    {
        var precision = random.NextGamma(mean: 1, variation: Math.Sqrt(2.0 / ProposalFreedom));
        return NormalAround(stackalloc double[coordinates.Length], 1 / Math.Sqrt(precision));
    }

    private double[] NormalAround(ReadOnlySpan<double> centre, double spread)
    {
        var proposal = new double[centre.Length];
        for (var k = 0; k < proposal.Length; k++)
        {
            proposal[k] = centre[k] + (spread * random.NextNormal());
        }

        return proposal;
    }

    private void Consider(double[] proposal, double logProposalRatio)
    {
        Span<double> offset = stackalloc double[proposal.Length];
        for (var k = 0; k < offset.Length; k++)
        {
            offset[k] = proposal[k] * mode.Spread(k);
        }

        var proposed = density.At(mode.Along(offset, mode.Point));
        if (Math.Log(random.NextDouble()) < proposed.LogDensity - current.LogDensity + logProposalRatio)
        {
            coordinates = proposal;
            current = proposed;
        }
    }
}
