using FleetReliability.Warranty.History;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Strata;

/// <summary>Units that the hazard model takes to be alike: of one build period, and one class of attributes.</summary>
internal readonly record struct Stratum(int Period, int Class);

/// <summary>The units of one stratum, as a risk set of their own.</summary>
/// <param name="Month">Their build month, where the fleet was divided by that too and they have one.</param>
internal sealed record FleetPart(Stratum Stratum, DateOnly? Month, RiskSet RiskSet)
{
    /// <inheritdoc cref="RiskSet.Units"/>
    public long Units { get; } = RiskSet.Units;
}

/// <summary>A fleet divided by build period, and by the attributes that may bear on its hazards.</summary>
internal sealed class FleetStrata
{
    private readonly Lazy<IReadOnlyList<FleetPart>> parts;

    private FleetStrata(RiskSet riskSet, BuildPeriods periods, AttributeClasses classes)
    {
        RiskSet = riskSet;
        Periods = periods;
        Classes = classes;
        parts = new Lazy<IReadOnlyList<FleetPart>>(() => Divide(byMonth: false));
        Changes =
        [
            .. DeclaredChange.Parse(riskSet.Options.Change)
                .Where(change => periods.IndexOf(periods.FirstDayOf(change)) > 0),
        ];
        Latest = LatestBuilds.Of(this);
    }

    public RiskSet RiskSet { get; }

    public BuildPeriods Periods { get; }

    public AttributeClasses Classes { get; }

    /// <summary>The declared changes that come after the first build, the earliest first.</summary>
    public IReadOnlyList<DeclaredChange> Changes { get; }

    /// <summary>One for each stratum that has units, in the order of their periods.</summary>
    public IReadOnlyList<FleetPart> Parts => parts.Value;

    /// <summary>What new units are like.</summary>
    public IReadOnlyList<BuildShare> Latest { get; }

    /// <summary>The breakdown where days or attributes matter, and else the cohorts, which are far fewer.</summary>
    public IEnumerable<UnitCount> Counts => NeedsBreakdown
        ? RiskSet.History.Breakdown
        : RiskSet.History.Cohorts.Select(cohort => new UnitCount { Dates = cohort.Dates, Count = cohort.Count });

    private bool NeedsBreakdown => Classes.Attributes.Count > 0 || Periods.CutsBuildMonths;

    public static FleetStrata Of(RiskSet riskSet)
    {
        var screened = riskSet.Options.Effects == EffectSearch.Auto ? AttributeScreen.Of(riskSet) : [];
        var classes = AttributeClasses.Of(screened, riskSet.History.Breakdown);
        return new FleetStrata(riskSet, BuildPeriods.Of(riskSet), classes);
    }

    /// <summary>How many units have entered service in some of the strata.</summary>
    public long UnitsIn(Func<Stratum, bool> isWanted) => Parts.Sum(part => isWanted(part.Stratum) ? part.Units : 0);

    /// <summary>How many have entered service at each level of one attribute.</summary>
    public long[] UnitsByLevel(int attribute) =>
    [
        .. Enumerable.Range(0, Classes.Attributes[attribute].Levels)
            .Select(level => UnitsIn(stratum => Classes.Levels[stratum.Class][attribute] == level)),
    ];

    /// <summary>The same parts, with each divided again by build month.</summary>
    public IReadOnlyList<FleetPart> PartsByMonth() => Divide(byMonth: true);

    private List<FleetPart> Divide(bool byMonth)
    {
        var needsBreakdown = NeedsBreakdown;
        PartKey KeyOf(UnitDates unit, DateOnly? built, IReadOnlyList<UnitTrait>? traits)
        {
            var period = Periods.IndexOf(Periods.DayOf(unit, needsBreakdown ? built : null));
            return new PartKey(period, Classes.IndexOf(traits), byMonth ? Periods.MonthOf(unit) : null);
        }

        var members = new Dictionary<PartKey, Members>();
        Members MembersOf(PartKey key) =>
            members.TryGetValue(key, out var known) ? known : members[key] = new Members();
        foreach (var units in Counts)
        {
            MembersOf(KeyOf(units.Dates, units.Built, units.Attributes))
                .Cohorts.Add(new Cohort(units.Dates, units.Count));
        }

        foreach (var failed in RiskSet.FailedUnits)
        {
            var first = failed.FirstFailure.Record;
            MembersOf(KeyOf(first.Unit, first.Built, first.Attributes)).Failed.Add(failed);
        }

        foreach (var reading in RiskSet.Readings.All)
        {
            var unit = new UnitDates(reading.InService, reading.Built);
            MembersOf(KeyOf(unit, reading.Built, reading.Attributes)).Readings.Add(reading);
        }

        return
        [
            .. members
                .OrderBy(pair => (pair.Key.Period, pair.Key.Class, pair.Key.Month))
                .Select(pair =>
                    new FleetPart(new Stratum(pair.Key.Period, pair.Key.Class), pair.Key.Month, Within(pair.Value))),
        ];
    }

    // All that was estimated from the whole fleet stays: the delays, the sales lag and the calendar.
    private RiskSet Within(Members members)
    {
        var unreturned = UnreturnedUnits.Of(members.Cohorts, members.Failed, RiskSet.ServiceStarts, RiskSet.TimeScale);
        List<CountedFailure> failures = [.. members.Failed.SelectMany(unit => unit.Failures)];
        return RiskSet with
        {
            Survivors = RiskSet.Readings.Assign(unreturned, members.Failed, members.Readings),
            Returns = RiskSet.Returns with
            {
                Units = members.Failed,
                Failures = failures,
                Quantity = failures.Sum(failure => (long)failure.Quantity),
            },
        };
    }

    private readonly record struct PartKey(int Period, int Class, DateOnly? Month);

    private sealed class Members
    {
        public List<Cohort> Cohorts { get; } = [];

        public List<FailedUnit> Failed { get; } = [];

        public List<UsageRecord> Readings { get; } = [];
    }
}
