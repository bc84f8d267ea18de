using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Warranty.Settings;
using Gaussian = MathNet.Numerics.Distributions.Normal;

namespace FleetReliability.Warranty.Exposure;

/// <summary>
/// Finds the fleet's rates of use. Both sources are biased: a unit must have survived to be read, and must have failed within the
/// limit to come back. The biases depend on the life models, which depend on the rates, so the two are estimated in turn (EM).
/// </summary>
internal sealed class UsageEstimation
{
    private const int FewestRates = 10;
    private const int RateClasses = 40;
    private const int MostRounds = 30;

    // No reading stands for more than e³ = 20 units that did not live to be read.
    private const double HeaviestWeight = 3;

    private readonly FleetExposure fleet;
    private readonly bool drivesLife;
    private readonly List<Portion> returned;

    public UsageEstimation(FleetExposure fleet)
    {
        (this.fleet, drivesLife) = (fleet, fleet.Options.LifeBy == LifeScale.Usage);
        returned = [.. fleet.Failed.Where(unit => unit.Failures[0].Rate > 0).Select(unit => new Portion(Math.Log(unit.Failures[0].Rate!.Value), 1))];
        var (positions, readings) = (Position.Of(fleet), fleet.Readings.All);
        var isRead = readings.Any(reading => reading.Usage > 0) && (readings.Count >= FewestRates || 2 * readings.Sum(r => r.Count) >= fleet.Units);
        if (!fleet.NeedsUsage || fleet.Clock.IsMonthly || (!isRead && returned.Count < FewestRates))
        {
            (Rates, Warning) = (UsageRates.None, fleet.NeedsUsage ? Unknown() : null);
            Exposures = [.. positions.Select(position => new PositionExposure(position, fleet, Rates, null))];
            return;
        }

        var (lives, logRate) = (new LifeDistribution?[positions.Count], isRead ? default : Moments(returned));
        Warning = isRead ? null : FromReturns();
        for (var (round, before) = (0, 0.0); ; round++)
        {
            Rates = new UsageRates(isRead ? FromReadings(lives[0]) : Lognormal(logRate), drivesLife);
            Exposures = [.. positions.Zip(lives, (position, life) => new PositionExposure(position, fleet, Rates, life))];
            lives = [.. Exposures.Select(RoughLife)];
            var now = lives.Sum(life => life!.CumulativeHazard(365 * Rates.Pace(Rates.Typical)));
            if (round == MostRounds || (round > 1 && Math.Abs(now - before) <= 1e-3 * now))
            {
                return;
            }

            (before, logRate) = (now, isRead ? logRate : Unbiased(logRate, new CompetingRisks(lives!)));
        }
    }

    public UsageRates Rates { get; }

    public IReadOnlyList<PositionExposure> Exposures { get; }

    public AnalysisWarning? Warning { get; }

    private static CompetingRisks RoughLife(PositionExposure exposure) => new(exposure.Table.Mechanisms.Select(exposure.Table.For)
        .Select(sample => (sample.Failures >= 5 ? LifeModel.Weibull.Fit(sample) as LifeFit : null) ?? LifeModel.Exponential.Fit(sample) as LifeFit)
        .OfType<LifeFit>().Select(fit => fit.Distribution));

    private static (double Mean, double Spread) Moments(IReadOnlyList<Portion> values) => Portion.Mean(values) is var mean
        ? (mean, Math.Sqrt(Portion.Mean([.. values.Select(p => p with { Value = Math.Pow(p.Value - mean, 2) })])))
        : default;

    private static Portion[] Lognormal((double Mean, double Spread) log) => Portion.Condense(
        Enumerable.Range(-400, 801).Select(k => new Portion(Math.Exp(log.Mean + (log.Spread * k / 100)), Gaussian.PDF(0, 1, k / 100.0))), RateClasses);

    private static AnalysisWarning FromReturns() => new(
        WarningCodes.UsageFromReturns,
        $"Fewer than {FewestRates} units have a usage reading, so rates of use are inferred from the returns, taking them to be lognormal. "
        + "The intervals do not carry that doubt. Add usage and usage_date to some of the units.");

    private AnalysisWarning Unknown() => new(
        WarningCodes.UsageUnknown,
        (fleet.Clock.IsMonthly ? "A Nevada chart holds no usage. " : $"Fewer than {FewestRates} units or returns give a usage above zero. ")
        + (drivesLife ? "Life cannot be measured by usage, so it is measured by time. " : "")
        + (fleet.Warranty.UsageLimit is null ? "" : "A unit without a reading is taken never to reach the usage limit, so the forecast is unreliable. ")
        + "Give the units with usage and usage_date.");

    // A unit that is renewed stays in the fleet, and is read whether or not it has failed.
    private Portion[] FromReadings(LifeDistribution? life) => Portion.Condense(
        fleet.Readings.All.Select(reading => new Portion(OwnReadings.Rate(reading), reading.Count * Math.Exp(life is null || fleet.Renews ? 0 : Math.Min(
            HeaviestWeight,
            life.CumulativeHazard(Math.Min(1, fleet.WatchedUsage / reading.Usage) * (drivesLife ? reading.Usage : OwnReadings.Age(reading))))))),
        RateClasses);

    // Moves the rates until those that would come back match the returns, in the mean and spread of their logarithm.
    private (double Mean, double Spread) Unbiased((double Mean, double Spread) log, LifeDistribution life)
    {
        var ages = Portion.Condense(
            fleet.Unfailed.Concat(fleet.Failed.Select(failed => failed.Unit))
                .Select(unit => new Portion(Math.Clamp(unit.AgeAt(fleet.AsOf) - fleet.Delay.Mean, 0, fleet.WatchedDays(unit)), unit.Count)),
            24);
        double ComesBack(double rate) => ages.Sum(age => age.Share * life.Unreliability(Rates.Pace(rate) * Math.Min(age.Value, fleet.WatchedUsage / rate)));

        var (seen, wanted) = (
            Moments([.. Enumerable.Range(-60, 121).Select(k => (Z: k / 10.0, Log: log.Mean + (log.Spread * k / 10)))
                .Select(c => new Portion(c.Log, Gaussian.PDF(0, 1, c.Z) * ComesBack(Math.Exp(c.Log))))]),
            Moments(returned));
        return seen.Spread > 0 && wanted.Spread > 0
            ? (log.Mean + Math.Clamp(wanted.Mean - seen.Mean, -1, 1), Math.Min(2 * wanted.Spread, log.Spread * wanted.Spread / seen.Spread))
            : log;
    }
}
