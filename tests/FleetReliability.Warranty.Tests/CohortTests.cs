using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

/// <summary>The expected values are worked by hand.</summary>
public class CohortTests
{
    [Fact]
    public void Each_failure_is_shared_among_the_months_by_their_units_at_risk_at_its_age()
    {
        var (january, february) = (new UnitDates(new DateOnly(2025, 1, 1)), new UnitDates(new DateOnly(2025, 2, 1)));
        FailureRecord[] failures =
        [
            new("J", january, new DateOnly(2025, 1, 11)) { FromLot = true, Quantity = 10 },
            new("F", february, new DateOnly(2025, 2, 21)) { FromLot = true, Quantity = 3 },
        ];
        var history = new FleetHistory("P", [new(january, 100), new(february, 300)], failures, []);

        var analysis = FleetAnalysis.Run(history, new DateOnly(2025, 3, 31), WarrantyTerms.Parse("24m"), new() { Model = "exponential", Backtests = 0 });

        var band = analysis.Cohorts.Single(curve => curve.Value == "2025-01").Bands[0];
        Assert.Equal((1, 10), (band.Months, band.Observed));
        Assert.Equal((10 * 100 / 400.0) + (3 * 90 / 390.0), band.Expected, 1e-12);
        Assert.Equal(0.1, band.Cumulative!.Value, 1e-12);
        Assert.Equal(387 / 400.0, analysis.Observed[^1].Reliability.Estimate!.Value, 1e-12);
    }

    [Fact]
    public void A_leading_mechanism_keeps_its_place_when_others_come_and_go()
    {
        static MechanismResult[] Named(string names) => [.. names.Select(name => new MechanismResult($"{name}", 5, FitStatus.Fitted))];

        var places = LeadingMechanisms.Of(Named("ACD"), null, LeadingMechanisms.Of(Named("BC"), null));

        Assert.Equal(["A", "C", "D", null, null, null], places);
    }
}
