using FleetReliability.Warranty.Closing;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Warranty.Tests.Fleet;

namespace FleetReliability.Warranty.Tests.Closing;

/// <summary>One product's close, on simulated fleets in which one thing has changed.</summary>
public class RollForwardTests
{
    private const double MeanLife = 10_000;

    private static readonly ClosePeriod Summer = new(Day("2025-07-01"), Day("2025-09-30"), Day("2025-07-01"));
    private static readonly ClosePeriod Autumn = Summer with { From = Day("2025-10-01"), Through = SimulatedFleet.AsOf };

    private static readonly SimulatedFleet Steady = new(30_000, new Wear("seal", 1, MeanLife))
    {
        Options = new() { Backtests = 0, Shape = 1, Effects = EffectSearch.None },
    };

    // At a constant hazard, a unit with d days of cover left claims with the chance 1 − exp(−d / mean life).
    [Fact]
    public void The_lines_are_those_of_a_constant_hazard_worked_unit_by_unit()
    {
        var books = Books(Steady, _ => 100);
        var failed = books.History.Failures.Where(claim => claim.Failed <= Autumn.Through).ToList();
        var starts = books.History.Cohorts.Select(cohort => cohort.Dates.InService!.Value).ToList();
        static double Owed(DateOnly start, int mostDays) =>
            100 * (1 - Math.Exp(-Math.Clamp(start.AddMonths(24).DayNumber - Autumn.Through.DayNumber - 1, 0, mostDays) / MeanLife));
        double Within(int days) => starts.Sum(start => Owed(start, days)) - failed.Sum(claim => Owed(claim.Unit.InService!.Value, days));
        var each = 100 * (1 - Math.Exp(-730 / MeanLife));
        var sold = starts.Count(start => start >= Autumn.From);

        var lines = ProductClosing.Run(books, Autumn with { LedgerStart = Autumn.From }).Figures.Lines;

        Assert.Equal((100m * failed.Count(claim => claim.Failed >= Autumn.From), sold), (lines.Payments, (int)lines.Basis!.UnitsSold));
        Assert.Equal(1, (double)lines.Closing / Within(730), 0.06);
        Assert.Equal(Within(365) / Within(730), (double)(lines.Current / lines.Closing), 0.01);
        Assert.Equal(Within(90) / Within(730), (double)(lines.RunOff[0].Amount / lines.Closing), 0.01);
        Assert.Equal(1, (double)lines.Accruals / (sold * each), 0.06);
        Assert.Equal(1, (double)lines.Basis.RatePerUnit!.Value / each, 0.06);
        Assert.Equal((lines.Closing, 8), (lines.RunOff.Sum(quarter => quarter.Amount), lines.RunOff.Count));

        // The opening foresaw what its analysis gives for the three months.
        var foreseen = FleetAnalysis.Run(books.History, Autumn.DayBefore, Steady.Warranty, Steady.Options).Forecast.Months.Take(3).Sum(month => month.Cost!.Value);
        var incurred = 100 * failed.Count(claim => claim.Failed >= Autumn.From && claim.Unit.InService < Autumn.From);
        Assert.Equal(incurred - foreseen, (double)lines.Change.Claims, 0.003 * foreseen);
        Assert.Equal((0m, 0m), (lines.Change.Records, Math.Round(lines.Change.Cost)));
    }

    [Fact]
    public void A_price_rise_in_the_period_is_a_change_in_the_cost_of_a_claim()
    {
        var lines = Second(Books(Steady, claim => claim.Failed >= Autumn.From ? 150 : 100)).Lines;

        // A third of what earlier sales still owe is the rise.
        Assert.Equal(1 / 3.0, (double)(lines.Change.Cost / (lines.Closing - lines.Accruals)), 0.01);
        Assert.Equal(lines.Adjustments, ChangeInEstimate.Parts.Sum(part => part.Of(lines.Change)));
    }

    [Fact]
    public void A_batch_that_starts_to_fail_is_a_change_in_rates_and_is_named()
    {
        var fleet = new SimulatedFleet(12_000, new Wear("seal", 1, MeanLife), new Wear("fan", 1, 3 * MeanLife)
        {
            OnDay = (unit, day) => unit.Built.IsoMonth() == "2025-08" && day >= Autumn.From ? 25 : 1,
            Peak = 25,
        });

        var lines = Second(Books(fleet, _ => 100)).Lines;

        Assert.Equal("fan", lines.Basis!.RateChanges[0].Mechanism);
        Assert.True(lines.Change.Rates > 0);
        Assert.Contains(lines.Basis.Findings, finding => finding.Contains("August 2025", StringComparison.Ordinal));
    }

    [Fact]
    public void A_longer_warranty_is_a_change_of_settings_by_what_it_adds_to_the_opening()
    {
        var books = Books(Steady, _ => 100);
        var longer = WarrantyTerms.Parse("25m");
        double Opening(WarrantyTerms terms) => FleetAnalysis.Run(books.History, Summer.Through, terms, Steady.Options).Reserve!.Expected;

        var lines = Second(books, books with { Warranty = longer }).Lines;

        Assert.Equal(Opening(longer) - Opening(Steady.Warranty), (double)lines.Change.Records, 0.011);
        Assert.Contains("The setting warranty has gone from '24m' to '25m'.", lines.Basis!.Findings);
    }

    // The present value of what is not yet due grows at the rate, for a quarter of a year.
    [Fact]
    public void A_discounted_reserve_unwinds_and_keeps_its_undiscounted_figure()
    {
        var books = Books(Steady, _ => 100);
        var discounted = Second(books with { Options = books.Options with { Discount = 0.1 } }).Lines;
        var plain = Second(books);

        Assert.Equal(plain.Lines.Closing, discounted.Undiscounted);
        Assert.True(discounted.Closing < 0.96m * discounted.Undiscounted);
        Assert.Equal(Math.Pow(1.1, 0.25) - 1, (double)(discounted.Change.Discount / (discounted.Opening - (discounted.Payments / 2))), 0.003);
        Assert.Equal((double)plain.Lines.Adjustments, (double)Assert.Single(plain.Past).Shortfall, 0.02);
    }

    [Fact]
    public void A_product_that_loses_its_warranty_releases_its_reserve_and_still_pays_its_claims()
    {
        var books = Books(Steady, _ => 100);

        var closed = Second(books, books with { Warranty = null });

        Assert.Equal(100m * books.Claims.Count(claim => claim.Failed >= Autumn.From && claim.Failed <= Autumn.Through), closed.Lines.Payments);
        Assert.Equal((0m, closed.Lines.Payments - closed.Lines.Opening), (closed.Lines.Closing, closed.Lines.Change.Records));
        Assert.Contains("released", closed.LeftOut, StringComparison.Ordinal);
    }

    private static ProductBooks Books(SimulatedFleet fleet, Func<FailureRecord, int> price)
    {
        var (history, _) = fleet.Simulate(seed: 1);
        history = history with { Failures = [.. history.Failures.Select(claim => claim with { Cost = price(claim) })] };
        var claims = history.Failures.Select(claim => new ClaimOnFile(claim.Serial, claim.Unit, claim.Failed) { Cost = price(claim) });
        return new ProductBooks(history, fleet.Warranty, fleet.Options, [.. claims]);
    }

    // Autumn, after summer has been booked.
    private static ProductClose Second(ProductBooks books, ProductBooks? later = null)
    {
        var summer = ProductClosing.Run(books, Summer);
        return ProductClosing.Run((later ?? books) with { Booked = [new(Summer.Through, summer.Figures)], BookedClaims = summer.Claims }, Autumn).Figures;
    }
}
