using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Effects;

/// <summary>Divides a table by age and month among the strata.</summary>
internal sealed class EffectTabulation
{
    private readonly FleetStrata strata;
    private readonly TableAxes axes;
    private readonly int[] seasons;
    private readonly List<CellRun> runs = [];
    private readonly double[] failures;

    private EffectTabulation(FleetStrata strata, ExposureTable whole)
    {
        var months = whole.FailuresByMonth.Length;
        var levels = strata.Classes.Attributes.Select(attribute => attribute.Levels);
        this.strata = strata;
        axes = new TableAxes(whole.Bands.Count, months, levels, strata.Periods.Count);
        seasons = SeasonsOf(months, strata.RiskSet.FirstStart, strata.RiskSet.AsOf);
        failures = new double[axes.Columns];
        whole.FailuresByBand.CopyTo(axes.Age.Of(failures));
        whole.FailuresByMonth.CopyTo(axes.Month.Of(failures));
        for (var month = 0; month < months; month++)
        {
            failures[axes.Season.Start + seasons[month]] += whole.FailuresByMonth[month];
        }
    }

    /// <param name="whole">The table of these labels for the whole fleet. Its bands are kept.</param>
    public static EffectTable Of(
        FleetStrata strata, IEnumerable<StratumExposure> exposures, ExposureTable whole, IReadOnlySet<string> labels)
    {
        var tabulation = new EffectTabulation(strata, whole);
        foreach (var exposure in exposures)
        {
            tabulation.AddTimeAtRisk(exposure, whole.Bands);
            tabulation.AddFailures(exposure.Stratum, exposure.Failures.Where(each => labels.Contains(each.Mechanism)));
        }

        return new EffectTable(tabulation.axes, whole.Bands, [.. tabulation.runs], tabulation.failures);
    }

    // In a long history the first month stands for all before it.
    private static int[] SeasonsOf(int months, DateOnly firstStart, DateOnly asOf)
    {
        var first = asOf.MonthNumber() + 1 - months;
        int[] seasons = [.. Enumerable.Range(first, months).Select(number => number % 12)];
        seasons[0] = firstStart.MonthNumber() < first ? TableAxes.NoSeason : seasons[0];
        return seasons;
    }

    private int[] ColumnsOf(Stratum stratum) =>
    [
        .. axes.Attributes.Zip(strata.Classes.Levels[stratum.Class], (axis, level) => axis.Start + level),
        axes.Build.Start + stratum.Period,
    ];

    private void AddTimeAtRisk(StratumExposure exposure, AgeBands bands)
    {
        var ofStratum = ColumnsOf(exposure.Stratum);
        var all = exposure.All.GridOf(bands);
        var nearExpiry = exposure.NearExpiry?.GridOf(bands);
        void AddRun(int month, int expiryClass, double[] row)
        {
            var first = Array.FindIndex(row, cell => cell > 0);
            if (first >= 0)
            {
                int[] ofTime =
                    [axes.Month.Start + month, axes.Season.Start + seasons[month], axes.Expiry.Start + expiryClass];
                var last = Array.FindLastIndex(row, cell => cell > 0);
                runs.Add(new CellRun([.. ofTime, .. ofStratum], first, row[first..(last + 1)]));
            }
        }

        for (var month = 0; month < all.Months; month++)
        {
            var row = all.Row(month);
            if (nearExpiry?.Row(month) is { } near)
            {
                for (var band = 0; band < row.Length; band++)
                {
                    near[band] = Math.Min(near[band], row[band]);
                    row[band] -= near[band];
                }

                AddRun(month, expiryClass: 1, near);
            }

            AddRun(month, expiryClass: 0, row);
        }
    }

    private void AddFailures(Stratum stratum, IEnumerable<PlacedFailure> own)
    {
        var columns = ColumnsOf(stratum);
        foreach (var failure in own)
        {
            failures[axes.Expiry.Start + (failure.IsNearExpiry ? 1 : 0)] += failure.Quantity;
            foreach (var column in columns)
            {
                failures[column] += failure.Quantity;
            }
        }
    }
}
