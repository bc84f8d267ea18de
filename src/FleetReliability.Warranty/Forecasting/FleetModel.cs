using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>All that a product's history teaches, as of one date: its exposure, its mechanisms, and the doubt about them.</summary>
internal sealed class FleetModel
{
    private const int StepsAMonth = 4;
    private const int MostFineMonths = 150;

    private readonly List<(Position Position, int First, int Count)> positions = [];

    public FleetModel(FleetExposure fleet)
    {
        (Fleet, var asOf, var options) = (fleet, fleet.AsOf, fleet.Options);
        var usage = new UsageEstimation(Fleet);
        (Usage, Exposures) = (usage.Rates, usage.Exposures);

        var (fitting, random, causes) = (new MechanismFitting(options, Warnings), new Random(options.Seed), new List<Cause>());
        foreach (var exposure in Exposures)
        {
            var (fits, first) = (fitting.FitAll(exposure.Table), causes.Count);
            Fits.AddRange(fits);
            causes.AddRange(fits.Select(fit => Cause.Of(fit, Fleet.HasExactMonths ? null : () => exposure.ByCalendar(fit.Name), new Random(random.Next())))
                .OfType<Cause>());
            positions.Add((exposure.Position, first, causes.Count - first));
        }

        Simulation = new Simulation(causes, Retirements.Draw(Fleet, Cause.Paths, random), Fleet.Delay.RelativeError, random.Next());
        Warnings.AddRange([.. FitWarnings.UnusedPins(options, Fits), .. Fleet.Warnings, .. usage.Warning is { } warning ? new[] { warning } : []]);
        Warnings.AddRange(LabelWarnings.Of([.. Fits.Select(fit => fit.Name)]));
        Costs = ClaimCosts.Estimate(causes.Select(cause => cause.Name), Fleet.Failures, options.ClaimCost, Warnings);
        MonthEnds = [.. Months.Ends(asOf, asOf.AddMonths(options.HorizonMonths).MonthEnd())];
    }

    public FleetExposure Fleet { get; }

    public UsageRates Usage { get; }

    public IReadOnlyList<PositionExposure> Exposures { get; }

    public List<MechanismFit> Fits { get; } = [];

    public List<AnalysisWarning> Warnings { get; } = [];

    public Simulation Simulation { get; }

    public ClaimCost[]? Costs { get; }

    /// <summary>The last day of each month of the horizon.</summary>
    public IReadOnlyList<DateOnly> MonthEnds { get; }

    public string TimeUnit => Fleet.Clock.IsMonthly ? ProductAnalysis.ByMonths : Usage.DrivesLife ? ProductAnalysis.ByUsage : ProductAnalysis.ByDays;

    /// <summary>What follows an age in a sentence.</summary>
    public string AgeSuffix => Usage.DrivesLife ? " in usage" : $" {TimeUnit}";

    /// <summary>The greatest age to which a part was watched.</summary>
    public double OldestAge => Exposures.Max(exposure => exposure.Table.OldestAge);

    /// <summary>The fleet and its future sales, under its own warranty or another.</summary>
    public Projection Project(WarrantyTerms terms, Remedy? remedy = null)
    {
        List<Spell> sales =
        [
            .. Enumerable.Range(1, Fleet.Options.FutureSales > 0 ? MonthEnds[^1].DayNumber - Fleet.AsOf.DayNumber : 0).Select(Fleet.AsOf.AddDays)
                .Select(day => new Spell(day, null, Fleet.Options.FutureSales / day.MonthEnd().Day) { Clock = Fleet.Clock }),
        ];
        var last = terms.End(Fleet.AsOf) is { } end && end > MonthEnds[^1] ? end : MonthEnds[^1];
        return Project(position => [.. position.Running, .. sales], terms, remedy, [.. Months.Ends(Fleet.AsOf, last)], MonthEnds.Count);
    }

    /// <summary>One unit that starts tomorrow, by whole months of service.</summary>
    public Projection ProjectNewUnit(WarrantyTerms terms, int months, Remedy? remedy = null)
    {
        var unit = new Spell(Fleet.AsOf.AddDays(1), null, 1) { Clock = Fleet.Clock with { Lead = 0 } };
        var projection = Project(_ => [unit], terms, remedy, [.. Enumerable.Range(1, months).Select(k => unit.Start.AddMonths(k).AddDays(-1))], months);
        return projection with { Clock = unit.Clock };
    }

    public Futures Simulate(Projection projection) => new(Simulation, projection, Costs, Fleet.Options.Confidence);

    private Projection Project(Func<Position, IEnumerable<Spell>> spells, WarrantyTerms terms, Remedy? remedy, List<DateOnly> ends, int horizon) => new(
        [.. positions.Select(entry => new Field(Runner.Of(spells(entry.Position), Fleet, terms), entry.First, entry.Count))],
        [.. ends.Select(end => (double)Fleet.Clock.Between(Fleet.AsOf, end))],
        horizon)
    {
        Clock = Fleet.Clock,
        Usage = Usage,
        WatchedUsage = Fleet.WatchedUsage,
        CoveredUsage = terms.UsageLimit ?? double.PositiveInfinity,
        Delays = Fleet.Delay.ClassesFor((long)Fleet.Unfailed.Count * Usage.Classes.Length / 4),
        Renews = Fleet.Renews,
        Remedy = remedy,
        StepsAMonth = (Fleet.Renews || Fits.Count > 1) && ends.Count <= MostFineMonths ? StepsAMonth : 1,
    };
}
