using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Hazards;

/// <summary>Fits the mechanisms together, where any of them may have struck before the records began.</summary>
/// <remarks>
/// The likelihood then has a term that they share. Each is fitted in turn with the others held, until none moves, which
/// is the joint maximum. Then each chooses its model, and if any choice is new, it all runs again.
/// </remarks>
internal sealed class JointFitting
{
    private const int MostChoices = 3;
    private const int MostRounds = 60;
    private const int FewestForAShape = 3;

    // The rounds end when no cumulative hazard changes by more than this share of the whole unit's.
    private const double Tolerance = 2e-6;

    private static readonly CompetingRisks NeverFails = new([]);

    private readonly FleetExposure fleet;
    private readonly IReadOnlyList<string> names;
    private readonly LifeModel[] models;
    private readonly LifeDistribution[] lives;
    private SocketExposure exposure;
    private UnseenFailures unseen;

    private JointFitting(FleetExposure fleet)
    {
        this.fleet = fleet;
        exposure = fleet.Sockets[0];
        unseen = UnseenFailures.Of(exposure);
        names = exposure.LifeTable.Mechanisms;
        models = [.. names.Select(FirstModel)];
        lives = [.. names.Select(_ => NeverFails)];
    }

    public static bool IsNeeded(FleetExposure exposure) =>
        exposure.RiskSet is { LateStart.HidesFailures: true, LacksEarlyClaims: true, FailureCount: > 0 };

    /// <summary>The fits, and the exposure of the units that they expect to have been working.</summary>
    public static SocketModel Fit(FleetExposure exposure, MechanismFitting fitting, CancellationToken cancellation)
    {
        var joint = new JointFitting(exposure);
        for (var choice = 1; ; choice++)
        {
            joint.Settle(cancellation);
            var fits = joint.Choose(fitting, cancellation);
            if (choice == MostChoices || !joint.TakeNewModels(fits))
            {
                return new SocketModel(joint.exposure, fits);
            }
        }
    }

    // A Weibull with a given shape is made anew each time, and has the name of the free one.
    private static bool AreAlike(LifeModel x, LifeModel y) =>
        x.Name == y.Name && (x == LifeModel.Weibull) == (y == LifeModel.Weibull);

    private LifeModel FirstModel(string mechanism)
    {
        var showsAShape = exposure.LifeTable.For(mechanism).Failures > FewestForAShape - 0.5;
        return fleet.RiskSet.Options.For(mechanism).NamedModel()
            ?? (showsAShape ? LifeModel.Weibull : LifeModel.WeibullWithShape(1));
    }

    private void Settle(CancellationToken cancellation)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var change = FitInTurn(cancellation);
            var life = new CompetingRisks(lives);
            exposure = SocketExposure.Of(exposure.Socket, fleet.RiskSet, fleet.Usage, life, cancellation);
            unseen = UnseenFailures.Of(exposure);
            if (change <= Tolerance)
            {
                return;
            }
        }
    }

    // Gives the largest change. A mechanism without an estimate keeps the life that it had.
    private double FitInTurn(CancellationToken cancellation)
    {
        var whole = unseen.HazardsOf(new CompetingRisks(lives));
        var change = 0.0;
        for (var j = 0; j < lives.Length; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            var before = unseen.HazardsOf(lives[j]);
            double[] others = [.. whole.Zip(before, (all, own) => Math.Max(0, all - own))];
            var sample = SampleOf(j, own => unseen.LogChance(UnseenFailures.Survivals(own, others)));
            if (models[j].Fit(sample) is LifeFit fit)
            {
                lives[j] = fit.Distribution;
                var after = unseen.HazardsOf(lives[j]);
                whole = [.. others.Zip(after, (rest, own) => rest + own)];
                var moved = before.Zip(after, (x, y) => Math.Abs(x - y)).Sum();
                change = Math.Max(change, moved > 0 ? moved / whole.Sum() : 0);
            }
        }

        return change;
    }

    private List<MechanismFit> Choose(MechanismFitting fitting, CancellationToken cancellation)
    {
        var terms = unseen;
        var none = terms.HazardsOf(NeverFails);
        double Alone(double[] hazards) => terms.LogChance(UnseenFailures.Survivals(hazards, none));

        var shared = Alone(terms.HazardsOf(new CompetingRisks(lives)));
        var failures = exposure.LifeTable.Rows.Where(row => row.Observation.IsFailure).ToList();
        var fits = new List<MechanismFit>();
        for (var j = 0; j < lives.Length; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            var ofOthers = failures.Where(row => row.Mechanism != names[j])
                .Select(row => new WeightedValue(row.Observation.Age, row.Observation.Count))
                .ToList();
            var others = new CompetingRisks(lives.Where((_, k) => k != j));
            var rivals = ofOthers.Count == 0 ? null : new RivalHazards(exposure, unseen, lives[j], others, ofOthers);

            // The shared term is divided as the failures are, so that the log-likelihoods add up to the whole.
            var theirs = shared * ofOthers.Sum(age => age.Weight) / exposure.LifeTable.Pooled.Failures;
            var sample = SampleOf(j, own => (rivals?.LogChance(own) ?? Alone(own)) - theirs);
            fits.Add(fitting.Fit(names[j], sample));
        }

        return fits;
    }

    private bool TakeNewModels(List<MechanismFit> fits)
    {
        var isAnyNew = false;
        for (var j = 0; j < fits.Count; j++)
        {
            if (fits[j].Fit is { } fit)
            {
                isAnyNew |= !AreAlike(fit.Model, models[j]);
                models[j] = fit.Model;
                lives[j] = fit.Distribution;
            }
        }

        return isAnyNew;
    }

    private LifeSample SampleOf(int mechanism, Func<double[], double> logChanceOfNoReturn)
    {
        var terms = unseen;
        return exposure.LifeTable.For(names[mechanism]).WithFactor(life =>
        {
            var hazards = terms.HazardsOf(life);
            return logChanceOfNoReturn(hazards) + terms.LogOfUndoingEntry(life, hazards);
        });
    }
}
