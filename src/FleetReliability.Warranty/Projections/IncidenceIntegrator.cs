using System.Collections.Immutable;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Projections;

/// <summary>Adds up the cumulative incidence of each mechanism over one socket's survivors, step by step.</summary>
/// <remarks>
/// A part that has not come back is working, or has failed and is not reported yet, or has failed where no return would
/// follow. Bayes's rule divides each group among these, and among the rates of use. The unreported failures are booked
/// to step 0. The working parts are then carried forward until their cover ends.
/// </remarks>
internal sealed class IncidenceIntegrator(Projection projection, SteppedHazards hazards, ClaimLedger ledger)
{
    // Where retirement's cumulative hazard rises more than this in a step, it matters on which day the units go.
    private const double SteepRetirement = 0.3;
    private const int PiecesOfASteepStep = 10;

    private readonly TimeSteps steps = hazards.Steps;
    private readonly CompetingHazards competing = new(hazards.Mechanisms);
    private readonly WeightedValue[] fleetRates = [.. projection.Usage.Classes];
    private readonly double[] observedHazards = new double[projection.Usage.Classes.Count * projection.Delays.Length];
    private Stratum? stratum;
    private RenewedParts? renewed;

    /// <summary>
    /// Books the claims of the groups with this status, and gives how many of their parts are covered now.
    /// </summary>
    /// <param name="groups">Those of one stratum stand together.</param>
    public double Run(ImmutableArray<SurvivorGroup> groups, SalesStatus status, CancellationToken cancellation)
    {
        var covered = 0.0;
        foreach (ref readonly var group in groups.AsSpan())
        {
            if (group.Status != status)
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            if (group.Stratum != stratum)
            {
                Enter(group.Stratum);
            }

            ReadOnlySpan<WeightedValue> rates = group.DailyUsage is { } own ? [new WeightedValue(own, 1)] : fleetRates;
            var noReturn = ChanceOfNoReturn(group, rates);
            foreach (var rate in rates)
            {
                var atNew = new PartsAtNew(group.Count * rate.Weight / noReturn.Scaled, noReturn.LogScale);
                covered += RunAtRate(group, rate.Value, atNew);
            }
        }

        renewed?.BookRepeats(hazards, competing.Ratios, ledger);
        return covered;
    }

    // A part's successors have its unit's ratios, so they are booked a stratum at a time.
    private void Enter(Stratum next)
    {
        renewed?.BookRepeats(hazards, competing.Ratios, ledger);
        renewed = projection.Renews ? new RenewedParts(steps, projection.Usage) : null;
        competing.Enter(next);
        stratum = next;
    }

    private double RunAtRate(in SurvivorGroup group, double dailyUsage, PartsAtNew atNew)
    {
        NoteExpiry(group, dailyUsage);
        var coverEnd = group.CoverEndAgeAt(dailyUsage);
        var unreported = BookUnreported(group, dailyUsage, coverEnd, atNew);
        if (coverEnd <= group.Age)
        {
            return 0;
        }

        var working = atNew.Surviving(competing.MoveTo(PartAge(group, dailyUsage, group.Age)));
        renewed?.Add(step: 0, coverEnd - group.Age, dailyUsage, unreported);
        BookAhead(group, dailyUsage, coverEnd, working);
        return renewed is null ? working : working + unreported;
    }

    // A part has not come back if it outlasted the as-of date less its delay, or the age at which returns stop. Where
    // the records start late, it may also have failed before they did.
    private ScaledChance ChanceOfNoReturn(in SurvivorGroup group, ReadOnlySpan<WeightedValue> rates)
    {
        var delays = projection.Delays;
        var least = double.MaxValue;
        for (var r = 0; r < rates.Length; r++)
        {
            NoteExpiry(group, rates[r].Value);
            var censoringAge = group.CensoringAgeAt(rates[r].Value);
            var failedUnseen = ChanceFailedUnseen(group, rates[r].Value);
            for (var d = 0; d < delays.Length; d++)
            {
                var lastObserved = Math.Min(ReportedAge(group, delays[d].Value), censoringAge);
                var hazard = competing.MoveTo(PartAge(group, rates[r].Value, Math.Max(group.EntryAge, lastObserved)));
                hazard = failedUnseen > 0 ? -Math.Log(failedUnseen + Math.Exp(-hazard)) : hazard;
                observedHazards[(r * delays.Length) + d] = hazard;
                least = Math.Min(least, hazard);
            }
        }

        var scaled = 0.0;
        for (var r = 0; r < rates.Length; r++)
        {
            for (var d = 0; d < delays.Length; d++)
            {
                var hazard = observedHazards[(r * delays.Length) + d];
                scaled += rates[r].Weight * delays[d].Weight * Math.Exp(least - hazard);
            }
        }

        return new ScaledChance(scaled, LogScale: least);
    }

    private double ChanceFailedUnseen(in SurvivorGroup group, double dailyUsage) =>
        projection.HidesEarlyFailures && group.EntryAge > 0
            ? 1 - Math.Exp(-competing.MoveTo(PartAge(group, dailyUsage, group.EntryAge)))
            : 0;

    // With a delay of d days, the failures of the last d days are not on file yet.
    private double BookUnreported(in SurvivorGroup group, double dailyUsage, double coverEnd, PartsAtNew atNew)
    {
        var lastClaimAge = Math.Min(Math.Min(group.Age, coverEnd), group.CensoringAgeAt(dailyUsage));
        var unreported = 0.0;
        foreach (var delay in projection.Delays)
        {
            var from = Math.Max(group.EntryAge, ReportedAge(group, delay.Value));
            if (from < lastClaimAge)
            {
                var withDelay = atNew with { Scaled = atNew.Scaled * delay.Weight };
                var working = withDelay.Surviving(competing.MoveTo(PartAge(group, dailyUsage, from)));
                var to = PartAge(group, dailyUsage, lastClaimAge);
                unreported += competing.RunTo(to, hazards.Levels[0], 0, ref working, ledger.FirstFailuresIn(step: 0));
            }
        }

        return unreported;
    }

    // The competing hazards must stand at the parts' age on the as-of date.
    private void BookAhead(in SurvivorGroup group, double dailyUsage, double coverEnd, double working)
    {
        var retirement = hazards.Path.Retirement;
        var age = Math.Max(0, group.Age);
        var retiredSoFar = retirement?.Curve.At(age) ?? 0;
        for (var step = 1; step <= steps.LastRead && age < coverEnd; step++)
        {
            var ageAtEnd = Math.Min(group.Age + steps.Ends[step], coverEnd);
            if (ageAtEnd <= age)
            {
                // The units have yet to start.
                continue;
            }

            var retiredAtEnd = retirement?.Curve.At(ageAtEnd) ?? 0;
            var retirementLevel = retirement?.LevelIn(steps.Months[step]) ?? 0;
            renewed?.NoteRetirement(step, working, retirementLevel * (retiredAtEnd - retiredSoFar));

            var claims = ledger.FirstFailuresIn(step);
            var isSteep = retiredAtEnd - retiredSoFar > SteepRetirement && working > 1e-9;
            for (var piecesLeft = isSteep ? PiecesOfASteepStep : 1; piecesLeft > 0; piecesLeft--)
            {
                age = piecesLeft == 1 ? ageAtEnd : age + ((ageAtEnd - age) / piecesLeft);
                var retired = piecesLeft == 1 ? retiredAtEnd : retirement!.Curve.At(age);
                var retirementRise = retirementLevel * (retired - retiredSoFar);
                var partAge = PartAge(group, dailyUsage, age);
                var failed = competing.RunTo(partAge, hazards.Levels[step], retirementRise, ref working, claims);
                renewed?.Add(step, coverEnd - group.Age, dailyUsage, failed);
                retiredSoFar = retired;
            }
        }
    }

    private void NoteExpiry(in SurvivorGroup group, double dailyUsage) =>
        competing.ExpireFrom(PartAge(group, dailyUsage, projection.TimeScale.ExpiryStart(group.CoverEndAge)));

    private double PartAge(in SurvivorGroup group, double dailyUsage, double unitAge) =>
        projection.Usage.AgeingRate(dailyUsage) * (unitAge - group.InstallAge);

    /// <summary>The age up to which a failure with this reporting delay would be on file.</summary>
    private double ReportedAge(in SurvivorGroup group, double delay) => group.Age - (delay * hazards.Path.DelayFactor);

    /// <summary>The chance Scaled · exp(−LogScale), which might underflow if it were multiplied out.</summary>
    private readonly record struct ScaledChance(double Scaled, double LogScale);

    /// <summary>
    /// How many parts must have started, Scaled · exp(LogScale), to leave the number that is still out.
    /// </summary>
    private readonly record struct PartsAtNew(double Scaled, double LogScale)
    {
        public double Surviving(double cumulativeHazard) => Scaled * Math.Exp(LogScale - cumulativeHazard);
    }
}
