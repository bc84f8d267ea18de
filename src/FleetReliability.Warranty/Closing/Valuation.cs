using FleetReliability.Warranty.Costs;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Closing;

/// <summary>A product's reserve on one date, as its analysis gives it, divided by month and by date of sale.</summary>
internal sealed class Valuation
{
    private readonly AnalysedFleet fleet;
    private readonly CancellationToken cancellation;
    private readonly Projection monthly;
    private readonly List<Scaling> scalings;

    /// <param name="fleet">It has a reserve.</param>
    public Valuation(AnalysedFleet fleet, CancellationToken cancellation)
    {
        this.fleet = fleet;
        this.cancellation = cancellation;
        var projection = fleet.Outcomes.Claims.Projection;
        var inService = projection.Where(group => group.Status == SalesStatus.InService);
        monthly = inService with { HorizonMonths = projection.MonthEnds.Length };

        // Binning is corrected month by month, so more months give a slightly different sum. The analysis's stands.
        var tables = Project(monthly);
        static double Ratio(double wanted, double found) => found > 0 ? wanted / found : 1;
        scalings =
        [
            .. Analysis.Forecast.Outstanding!.ByMechanism.Select((part, j) => new Scaling(
                Ratio(part.Expected, tables.Claims.In(ClaimPeriod.Outstanding, j)),
                Ratio(part.Cost!.Value, tables.Cost.In(ClaimPeriod.Outstanding, j)))),
        ];
        Schedule = ScheduleOf(tables);
    }

    public ProductAnalysis Analysis => fleet.Analysis;

    public RiskSet RiskSet => fleet.Exposure.RiskSet;

    public ReserveSchedule Schedule { get; }

    /// <summary>What is booked: the present value, where a discount rate is set.</summary>
    public Prediction Reserve => Analysis.DiscountedReserve ?? Analysis.Reserve!;

    /// <summary>Of the <see cref="Reserve"/>.</summary>
    public double[] Outcomes =>
        SimulatedTotal.Condense(fleet.Outcomes.All.Select(outcome => outcome.DiscountedReserve));

    /// <summary>What discounting takes off.</summary>
    public double Discount => Analysis.Reserve!.Expected - Reserve.Expected;

    /// <summary>The part for the units that entered service after a date.</summary>
    public ReserveSchedule SoldAfter(DateOnly date)
    {
        var oldest = RiskSet.TimeScale.StepsBetween(date, RiskSet.AsOf);
        return ScheduleOf(Project(monthly.Where(group => group.Age <= oldest)));
    }

    /// <summary>Of a unit like the latest builds, with their mix of terms. Null where some have no end.</summary>
    public double? CostOfNewUnit()
    {
        var draws = fleet.Outcomes.Claims.Draws;
        var months = draws.Strata!.Latest.Select(kind => (kind.Warranty ?? RiskSet.Warranty).Months).ToList();
        if (months is [] || months.Contains(null))
        {
            return null;
        }

        var longest = months.Max()!.Value;
        var unit = FleetProjection.OfNewUnit(fleet.Exposure, draws, RiskSet.Warranty, longest, keepsTerms: true);
        return Project(unit).PresentValue.In(ClaimPeriod.HorizonUnsold);
    }

    private Tables Project(Projection projection)
    {
        var claims = ExpectedClaims.Of(projection, fleet.Outcomes.Claims.Draws, cancellation: cancellation);
        var mean = claims.ReadPaths((_, _) => true, cancellation: cancellation).Mean;
        var pricing = Pricing.Of(claims, fleet.Outcomes.Prices!, cancellation);
        return new Tables(mean, pricing.Cost(mean), pricing.Cost(mean, isDiscounted: true));
    }

    private ReserveSchedule ScheduleOf(Tables tables)
    {
        Owed In(int month, int j) => new(
            scalings[j].OfClaims * tables.Claims.Of(SalesStatus.InService, month, j),
            scalings[j].OfCost * tables.Cost.Of(SalesStatus.InService, month, j),
            scalings[j].OfCost * tables.PresentValue.Of(SalesStatus.InService, month, j));

        var months = Enumerable.Range(0, monthly.HorizonMonths + 1).ToList();
        var byMechanism = fleet.Outcomes.Claims.Draws.Names.Index()
            .ToDictionary(name => name.Item, name => months.Select(month => In(month, name.Index)).ToArray());
        return new ReserveSchedule(RiskSet.AsOf, monthly, byMechanism);
    }

    private sealed record Tables(ClaimTable Claims, ClaimTable Cost, ClaimTable PresentValue);

    private sealed record Scaling(double OfClaims, double OfCost);
}
