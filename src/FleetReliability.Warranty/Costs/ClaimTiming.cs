using FleetReliability.Warranty.Projections;

namespace FleetReliability.Warranty.Costs;

/// <summary>Claims of one mechanism that fall in one month, on units of about one age.</summary>
/// <param name="Cell">Their place among the first failures of the projection's own <see cref="ClaimLayout"/>.</param>
/// <param name="YearsAhead">From the as-of date to the middle of the month. Zero for the unreported.</param>
/// <param name="Age">Of their units then, in years.</param>
internal readonly record struct TimedClaims(int Cell, double YearsAhead, double Age, double Claims);

/// <summary>When and at what ages a projection's claims fall, which its tables sum over.</summary>
/// <remarks>It serves only to weigh the months and ages within a cell, so a few paths are enough.</remarks>
internal static class ClaimTiming
{
    private const int Paths = 20;

    /// <param name="byAge">Without it, the ages are those of all the units together.</param>
    public static IEnumerable<TimedClaims> Of(ExpectedClaims claims, bool byAge, CancellationToken cancellation)
    {
        var whole = claims.Coarse with { HorizonMonths = claims.Coarse.MonthEnds.Length, LastMonthRead = null };
        var scale = whole.TimeScale;
        var steps = TimeSteps.Of(whole);
        var paths = Enumerable.Range(0, Paths).Select(claims.HazardsOn).ToList();
        double Band(SurvivorGroup group) => byAge ? Math.Floor(group.Age / scale.StepsPerMonth) : 0;

        foreach (var band in whole.Sockets.SelectMany(socket => socket.Groups).GroupBy(Band))
        {
            var age = band.Sum(group => group.Count * group.Age) / band.Sum(group => group.Count);
            var part = whole.Where(group => Band(group) == band.Key);
            var tables = paths.ConvertAll(path => ProjectedClaims.Of(part, steps, path, cancellation).Claims);
            foreach (var status in Enum.GetValues<SalesStatus>())
            {
                for (var month = 0; month <= whole.HorizonMonths; month++)
                {
                    var ahead = whole.MiddleOf(month);
                    for (var j = 0; j < claims.Draws.Mechanisms.Count; j++)
                    {
                        var count = tables.Sum(table => table.Of(status, month, j));
                        if (count > 0)
                        {
                            var cell = claims.PlugIn.Layout.FirstFailures(status, month) + j;
                            yield return new TimedClaims(cell, scale.Years(ahead), scale.Years(age + ahead), count);
                        }
                    }
                }
            }
        }
    }
}
