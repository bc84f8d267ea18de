using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Strata;

/// <summary>A fleet's builds as a run of periods: the months that hold units, cut where a change is declared.</summary>
internal sealed class BuildPeriods
{
    // Where there are more than twice this many months, the older ones are taken together in this many periods.
    private const int SingleMonths = 24;

    private readonly bool knowsDays;
    private DateOnly[] starts = [];

    private BuildPeriods(BuildBasis basis, int salesLag, bool knowsDays)
    {
        Basis = basis;
        SalesLag = salesLag;
        this.knowsDays = knowsDays;
    }

    public BuildBasis Basis { get; }

    /// <summary>The mean days from build to service, of the units that have both dates.</summary>
    public int SalesLag { get; }

    /// <summary>With those that begin at a change declared for after the latest build.</summary>
    public int Count => starts.Length;

    /// <summary>Up to the one that holds the latest build.</summary>
    public int CountBuilt { get; private set; }

    /// <summary>Whether units of one build month can fall in two periods.</summary>
    public bool CutsBuildMonths => Basis == BuildBasis.Built && Array.Exists(starts, start => start.Day > 1);

    public static BuildPeriods Of(RiskSet riskSet)
    {
        var history = riskSet.History;
        var basis = BasisOf(history);
        var knowsDays = basis == BuildBasis.InService || (basis == BuildBasis.Built && history.Breakdown.Count > 0);
        var periods = new BuildPeriods(basis, MeanSalesLag(history.Cohorts), knowsDays);
        List<DateOnly> days = [.. history.Cohorts.Select(cohort => periods.DayOf(cohort.Dates, built: null))];
        var latest = days.DefaultIfEmpty(riskSet.AsOf).Max();
        var months = days.Append(latest).Select(day => day.MonthStart()).Distinct().Order().ToList();
        var cuts = DeclaredChange.Parse(riskSet.Options.Change).Select(periods.FirstDayOf);
        periods.starts = [.. Thinned(months).Union(cuts.Where(cut => cut > months[0])).Order()];
        periods.CountBuilt = periods.IndexOf(latest.MonthEnd()) + 1;
        return periods;
    }

    public DateOnly StartOf(int period) => starts[period];

    /// <summary>The last day of a period that has been built.</summary>
    public DateOnly EndOf(int period) =>
        period + 1 < CountBuilt ? starts[period + 1].AddDays(-1) : starts[period].MonthEnd();

    /// <summary>A day before the first period belongs to it.</summary>
    public int IndexOf(DateOnly day) => Array.BinarySearch(starts, day) is var place && place >= 0
        ? place
        : Math.Max(0, ~place - 1);

    /// <summary>
    /// The day that stands for a unit's build. A unit that lacks the date is placed by the sales lag.
    /// </summary>
    /// <param name="built">The day within the build month, if it is known.</param>
    public DateOnly DayOf(UnitDates unit, DateOnly? built) => Basis switch
    {
        BuildBasis.Built => built ?? unit.BuildMonth ?? unit.InService!.Value.AddDays(-SalesLag),
        BuildBasis.InService => unit.InService ?? unit.BuildMonth!.Value.AddDays(SalesLag),
        _ => (unit.InService ?? unit.BuildMonth!.Value).MonthStart(),
    };

    /// <summary>The month of the date itself, or null for a unit that lacks it.</summary>
    public DateOnly? MonthOf(UnitDates unit) =>
        Basis == BuildBasis.Built ? unit.BuildMonth : unit.InService?.MonthStart();

    /// <summary>That of a unit still to be sold: the latest that has been built, or that of a change since.</summary>
    public int OfFutureSale(DateOnly sold) =>
        OfNewUnit(Basis == BuildBasis.Built ? sold.AddDays(-SalesLag) : sold);

    /// <summary>That of a unit built on this day, and so after any change declared up to then.</summary>
    public int OfNewUnit(DateOnly built) => Math.Max(CountBuilt - 1, IndexOf(built));

    /// <summary>Where only months are known, a change counts from the nearest start of one.</summary>
    public DateOnly FirstDayOf(DeclaredChange change) => knowsDays ? change.From : change.From.AddDays(15).MonthStart();

    private static BuildBasis BasisOf(FleetHistory history)
    {
        if (history.Chart is not null)
        {
            return BuildBasis.Shipped;
        }

        var withBuildDate = history.Cohorts.Sum(cohort => cohort.Dates.BuildMonth is null ? 0 : cohort.Count);
        var areMost = withBuildDate > 0 && 2 * withBuildDate >= history.Cohorts.Sum(cohort => cohort.Count);
        return areMost ? BuildBasis.Built : BuildBasis.InService;
    }

    // From the middle of the build month.
    private static int MeanSalesLag(IReadOnlyList<Cohort> cohorts)
    {
        var units = 0.0;
        var days = 0.0;
        foreach (var cohort in cohorts)
        {
            if (cohort.Dates is { InService: { } start, BuildMonth: { } built })
            {
                units += cohort.Count;
                days += cohort.Count * (start.DayNumber - built.DayNumber - (Months.MeanDays / 2));
            }
        }

        return units > 0 ? (int)Math.Max(0, Math.Round(days / units)) : 0;
    }

    private static IEnumerable<DateOnly> Thinned(List<DateOnly> months)
    {
        var older = Math.Max(0, months.Count - SingleMonths);
        var length = (older + SingleMonths - 1) / SingleMonths;
        return months.Where((_, index) => index >= older || index % length == 0);
    }
}
