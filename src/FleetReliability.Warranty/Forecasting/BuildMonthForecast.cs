using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>Each build month's claims, on file and to come.</summary>
/// <remarks>
/// Each month is a projection of its own, run on some of the forecast's paths. The months are then scaled alike, so
/// that they add up to the outstanding claims.
/// </remarks>
internal static class BuildMonthForecast
{
    private const int MostPaths = 250;
    private const int FewestPaths = 40;

    // Paths times sockets.
    private const int AffordableRuns = 2000;
    private const int Outcomes = 2000;

    /// <param name="outstanding">Null where cover has no end.</param>
    public static List<BuildMonthClaims> Of(
        FleetExposure exposure, ExpectedClaims claims, ForecastCount? outstanding, CancellationToken cancellation)
    {
        var months = claims.Draws.Strata!.PartsByMonth()
            .Where(part => part.Units > 0)
            .GroupBy(part => part.Month)
            .OrderBy(month => month.Key ?? DateOnly.MaxValue)
            .ToList();
        var rows = months.ConvertAll(month => OnFile(month.Key, [.. month]));
        if (outstanding is null || !claims.Draws.HasEstimate)
        {
            return rows;
        }

        var paths = Math.Clamp(AffordableRuns / exposure.Sockets.Count, FewestPaths, MostPaths);
        PathHazards[] hazards = [.. Enumerable.Range(0, paths).Select(claims.HazardsOn)];
        var projections = months.ConvertAll(month => FleetProjection.OfParts(claims.Projection, exposure, [.. month]));
        var byPath = new double[months.Count][];
        void Run(int month) => byPath[month] = OnPaths(projections[month], claims.Draws, hazards, cancellation);
        Parallelism.For(months.Count, Environment.ProcessorCount, Run, cancellation);

        var total = byPath.Sum(month => month.Average());
        var scale = total > 0 ? outstanding.Expected / total : 0;
        var level = new IntervalLevel(exposure.RiskSet.Options.Confidence, IsOneSided: false);
        var random = new SplitMix64(claims.Draws.Seed);
        Prediction Remaining(int month)
        {
            var means = Array.ConvertAll(byPath[month], mean => scale * mean);
            return level.OfCounts(means.Average(), Counts(means, projections[month], random));
        }

        return [.. rows.Select((row, month) => WithRemaining(row, Remaining(month), IsWhole(months[month])))];
    }

    private static BuildMonthClaims OnFile(DateOnly? month, List<FleetPart> parts)
    {
        var units = parts.Sum(part => part.Units);
        var failures = parts.SelectMany(part => part.RiskSet.Failures);
        return new BuildMonthClaims
        {
            Month = month?.IsoMonth() ?? BuildMonthClaims.Undated,
            Units = units,
            Failures = parts.Sum(part => part.RiskSet.FailureCount),
            ClaimsPerUnitSoFar = failures.Sum(failure => failure.UnderWarranty ? failure.Quantity : 0.0) / units,
        };
    }

    private static double[] OnPaths(
        Projection projection, HazardDraws draws, PathHazards[] hazards, CancellationToken cancellation)
    {
        if (projection.Sockets.All(socket => socket.Groups.IsEmpty))
        {
            return [0];
        }

        var claims = ExpectedClaims.Of(projection, draws, cancellation: cancellation);
        return Array.ConvertAll(hazards, path => claims.Under(path, cancellation).In(ClaimPeriod.Outstanding));
    }

    // A unit that is removed can fail only once.
    private static IEnumerable<double> Counts(double[] means, Projection projection, Random random)
    {
        var units = (long)Math.Ceiling(projection.Sockets[0].Groups.Sum(group => group.Count));
        double Count(double mean) =>
            projection.Renews ? random.NextPoisson(mean) : random.NextBinomial(units, mean / units);
        return Enumerable.Range(0, Outcomes).Select(outcome => Count(means[outcome % means.Length]));
    }

    // Whether all the claims of these units so far are on record.
    private static bool IsWhole(IEnumerable<FleetPart> parts) => parts.All(part =>
        part.RiskSet.Survivors.Concat(part.RiskSet.FailedUnits.Select(failed => failed.Unit))
            .All(units => part.RiskSet.EntryAge(units) == 0));

    private static BuildMonthClaims WithRemaining(BuildMonthClaims row, Prediction remaining, bool isWhole)
    {
        double PerUnit(double toCome) => row.ClaimsPerUnitSoFar + (toCome / row.Units);
        return row with
        {
            Remaining = remaining,
            ClaimsPerUnit = isWhole
                ? new Prediction(PerUnit(remaining.Expected), PerUnit(remaining.Lower), PerUnit(remaining.Upper))
                : null,
        };
    }
}
