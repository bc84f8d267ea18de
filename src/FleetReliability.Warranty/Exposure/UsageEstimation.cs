using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Finds the fleet's rates of use, and the exposure that follows from them.</summary>
/// <remarks>
/// Both sources are biased: a unit must have survived to be read, and must have failed within the limit to come back.
/// The biases depend on the lives, which depend on the rates, so the two are estimated in turn (the EM algorithm).
/// </remarks>
internal static class UsageEstimation
{
    private const int RateClasses = 40;
    private const int AgeClasses = 24;
    private const int MostRounds = 30;
    private const int FewestForAShape = 5;

    // The rounds end when the cumulative hazard of a mean unit's first year changes by less than this share.
    private const double Tolerance = 1e-3;

    // No reading stands for more than e³ = 20 units that did not live to be read.
    private const double LargestLogWeight = 3;

    public static FleetExposure Run(
        RiskSet riskSet, IReadOnlyList<Socket> sockets, UsageEvidence evidence, CancellationToken cancellation)
    {
        var drivesLife = riskSet.Options.LifeBy == LifeScale.Usage;
        var ofReturns = evidence.Source == UsageSource.Returns ? LognormalRates.Fit(evidence.LogRatesOfReturns) : null;
        var ofFleet = ofReturns;
        LifeDistribution[]? lives = null;
        var previousHazard = 0.0;
        for (var round = 0; ; round++)
        {
            var classes = ofFleet?.Classes(RateClasses) ?? FromReadings(riskSet, lives?[0], drivesLife);
            var usage = new UsageRates(classes, drivesLife);
            var exposures = sockets
                .Select((socket, k) => SocketExposure.Of(socket, riskSet, usage, lives?[k], cancellation))
                .ToList();
            lives = [.. exposures.Select(RoughLife)];

            var hazard = lives.Sum(life => life.CumulativeHazard(365 * usage.AgeingRate(usage.Mean)));
            if (round == MostRounds || (round > 1 && Math.Abs(hazard - previousHazard) <= Tolerance * hazard))
            {
                return new FleetExposure(riskSet, usage, exposures, evidence.Warning);
            }

            previousHazard = hazard;
            ofFleet = ofFleet?.MovedToMatch(ofReturns!, ChanceOfReturn(riskSet, usage, new CompetingRisks(lives)));
        }
    }

    private static CompetingRisks RoughLife(SocketExposure exposure)
    {
        var fits = exposure.LifeTable.Mechanisms.Select(exposure.LifeTable.For).Select(RoughFit);
        return new CompetingRisks(fits.OfType<LifeFit>().Select(fit => fit.Distribution));
    }

    private static FitOutcome RoughFit(LifeSample sample) =>
        sample.Failures >= FewestForAShape && LifeModel.Weibull.Fit(sample) is LifeFit weibull
            ? weibull
            : LifeModel.Exponential.Fit(sample);

    // Each reading is weighted by one over the chance that its unit lived to be read.
    private static WeightedValue[] FromReadings(RiskSet riskSet, LifeDistribution? life, bool drivesLife)
    {
        double LogWeight(UsageRecord reading)
        {
            // A unit that is renewed stays in the fleet, and is read whether or not it has failed.
            if (life is null || riskSet.Renews)
            {
                return 0;
            }

            var shareObserved = Math.Min(1, riskSet.CensoringUsage(OwnTerms.Of(reading)) / reading.Usage);
            var age = drivesLife ? reading.Usage : UsageReadings.AgeAt(reading);
            return Math.Min(LargestLogWeight, life.CumulativeHazard(shareObserved * age));
        }

        var rates = riskSet.Readings.All.Select(reading =>
            new WeightedValue(UsageReadings.RateAt(reading), reading.Count * Math.Exp(LogWeight(reading))));
        return WeightedValue.Classes(rates, RateClasses);
    }

    // For a daily usage, the chance that such a unit of this fleet has come back by now: the chance that it has failed,
    // less the chance that it did so before the records began.
    private static Func<double, double> ChanceOfReturn(RiskSet riskSet, UsageRates usage, LifeDistribution life)
    {
        double ReportedAge(UnitGroup units) =>
            Math.Clamp(units.AgeAt(riskSet.AsOf) - riskSet.ReportingDelay.Mean, 0, riskSet.CensoringAge(units));
        double EntryAge(UnitGroup units) => Math.Min(riskSet.EntryAge(units), ReportedAge(units));

        // A list of survivors lacks those that had failed.
        var listsSurvivors = riskSet.LateStart is { HidesFailures: false } && !riskSet.Renews;
        UnitGroup AsSold(UnitGroup units)
        {
            var hazard = listsSurvivors ? life.CumulativeHazard(usage.AgeingRate(usage.Mean) * EntryAge(units)) : 0;
            return units with { Count = units.Count * Math.Exp(Math.Min(LargestLogWeight, hazard)) };
        }

        var fleet = riskSet.Survivors.Concat(riskSet.FailedUnits.Select(failed => failed.Unit)).Select(AsSold).ToList();
        var byNow = ByAge(fleet, ReportedAge, riskSet);
        var byEntry = riskSet.LateStart is null ? [] : ByAge(fleet, EntryAge, riskSet);
        double ShareFailed(List<AgeClass> classes, double dailyUsage) => classes.Sum(units =>
        {
            var daysObserved = Math.Min(units.Age, units.CensoringUsage / dailyUsage);
            return units.Share * life.Unreliability(usage.AgeingRate(dailyUsage) * daysObserved);
        });

        return dailyUsage => Math.Max(0, ShareFailed(byNow, dailyUsage) - ShareFailed(byEntry, dailyUsage));
    }

    private static List<AgeClass> ByAge(List<UnitGroup> fleet, Func<UnitGroup, double> ageOf, RiskSet riskSet)
    {
        var fleetSize = fleet.Sum(units => units.Count);
        return
        [
            .. from sameLimit in fleet.GroupBy(units => riskSet.CensoringUsage(units.OwnTerms))
               let share = sameLimit.Sum(units => units.Count) / fleetSize
               let ages = sameLimit.Select(units => new WeightedValue(ageOf(units), units.Count))
               from age in WeightedValue.Classes(ages, AgeClasses)
               select new AgeClass(age.Value, sameLimit.Key, share * age.Weight),
        ];
    }

    private sealed record AgeClass(double Age, double CensoringUsage, double Share);
}
