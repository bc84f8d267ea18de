using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;

namespace FleetReliability.Charts;

/// <summary>Where each build month stands across a chart. The units with no date come last, set apart.</summary>
internal sealed class BuildMonthAxis
{
    // A long pause in production, or one mistyped year, must not squeeze the other months together.
    private const int WidestGap = 4;
    private const double MostLabels = 10;

    private readonly Dictionary<string, int> places = [];
    private readonly List<(int Month, int Place)> dated = [];

    /// <param name="months">The oldest first.</param>
    public BuildMonthAxis(IReadOnlyList<BuildMonthClaims> months)
    {
        foreach (var month in months.Where(month => month.Month != BuildMonthClaims.Undated))
        {
            var number = Figure.FirstDay(month.Month).MonthNumber();
            var place = dated is [.., var last] ? last.Place + Math.Min(WidestGap, number - last.Month) : 0;
            dated.Add((number, place));
            places.Add(month.Month, place);
        }

        if (months.Count > dated.Count)
        {
            places.Add(BuildMonthClaims.Undated, dated is [.., var last] ? last.Place + 2 + (last.Place / 30) : 0);
        }

        Length = places.Values.Max() + 1;
    }

    /// <summary>Half a bar's width. A few months do not get bars as wide as the chart.</summary>
    public double HalfBar => Math.Min(0.38, 0.05 * Length);

    private int Length { get; }

    public double Place(BuildMonthClaims month) => places[month.Month];

    /// <summary>The left edge of the first month that is not before this date's.</summary>
    public double Before(DateOnly date)
    {
        var first = dated.FindIndex(bar => bar.Month >= date.MonthNumber());
        return first < 0 ? After(date) : dated[first].Place - 0.5;
    }

    /// <summary>The right edge of the last month that is not after this date's.</summary>
    public double After(DateOnly date)
    {
        var last = dated.FindLastIndex(bar => bar.Month <= date.MonthNumber());
        return last < 0 ? -0.5 : dated[last].Place + 0.5;
    }

    /// <summary>Its labels are an even number of months apart, from a January.</summary>
    public MarkedAxis Marked(string title)
    {
        int[] steps = [1, 2, 3, 6, 12, 24, 60, 120];
        var step = steps.FirstOrDefault(months => Length <= months * MostLabels, 240);
        var labels = places
            .Where(bar => bar.Key == BuildMonthClaims.Undated || Figure.FirstDay(bar.Key).MonthNumber() % step == 0)
            .DefaultIfEmpty(places.First())
            .OrderBy(bar => bar.Key != BuildMonthClaims.Undated)
            .Select(bar => ((double)bar.Value, Figure.BuildMonth(bar.Key)));
        return new MarkedAxis(-0.6, Length - 0.4, labels, MostLabels + 1.5) { Title = title };
    }
}
