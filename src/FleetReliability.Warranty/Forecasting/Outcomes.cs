using FleetReliability.Warranty.Costs;
using FleetReliability.Warranty.Projections;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>Stage 6: many ways in which the claims and their cost may turn out.</summary>
/// <param name="Pricing">Null where no cost is known.</param>
/// <param name="Mean">The expected claims over all paths. It is the best forecast, and has no counting noise.</param>
internal sealed record Outcomes(ExpectedClaims Claims, Pricing? Pricing, ClaimTable Mean, IReadOnlyList<Outcome> All)
{
    private const int PerPath = 4;

    public ClaimPrices? Prices => Pricing?.Prices;

    /// <summary>The expected cost of the <see cref="Mean"/>, cell by cell.</summary>
    public ClaimTable? MeanCost { get; } = Pricing?.Cost(Mean);

    public static Outcomes Simulate(
        ExpectedClaims claims,
        ClaimPrices? prices,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        PartsAtRisk[] atRisk = [.. claims.Projection.Sockets.SelectMany(PartsIn)];
        var pricing = prices is null ? null : Pricing.Of(claims, prices, cancellation);
        Outcome[] DrawOutcomes(ClaimTable expected, Random random)
        {
            var outcomes = new Outcome[PerPath];
            for (var k = 0; k < outcomes.Length; k++)
            {
                outcomes[k] = Outcome.Draw(expected, atRisk, pricing, claims.Projection.LastMonthRead, random);
            }

            return outcomes;
        }

        var paths = claims.ReadPaths(DrawOutcomes, progress, cancellation);
        return new Outcomes(claims, pricing, paths.Mean, [.. paths.ByPath.SelectMany(outcomes => outcomes)]);
    }

    private static IEnumerable<PartsAtRisk> PartsIn(SocketSurvivors socket) =>
        socket.Groups.Select(group => (int)group.Status).Distinct().Select(status =>
        {
            var count = socket.Groups.Sum(group => (int)group.Status == status ? group.Count : 0);
            return new PartsAtRisk(socket, (SalesStatus)status, (long)Math.Ceiling(count - 1e-6));
        });
}
