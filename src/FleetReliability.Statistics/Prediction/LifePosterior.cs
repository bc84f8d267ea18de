using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Prediction;

/// <summary>One account of a mechanism that its data allow.</summary>
internal sealed record LifeDraw(LifeDistribution Life, Drift Drift, DriftState State = default);

/// <summary>Draws models, their parameters and their drift, each as often as the data support it.</summary>
internal static class LifePosterior
{
    // A model this far behind the best, in log weight without drift, is not tried with it. Drift can rescue a simpler model, whose
    // misfit may be the calendar's, but hardly one with more parameters.
    private const double Hopeless = 40;
    private const double HopelessIfLarger = 5;

    private delegate double Likelihood(double[] point, LifeDistribution life, out DriftState state);

    /// <summary>From dated data, with drift.</summary>
    public static LifeDraw[] Draw(IReadOnlyList<Contender> contenders, ExposureTable table, int count, Random random)
    {
        Hill Climb(Contender contender, Drift drift, Hill? steady) =>
            new(contender, drift, (_, life, out state) => table.LogLikelihood(life, drift, out state), steady);

        var steady = contenders.Select(contender => Climb(contender, Drift.None, null)).ToList();
        var best = steady.MaxBy(hill => hill.LogWeight)!;
        var drifting = steady
            .Where(hill => hill.LogWeight > best.LogWeight - (hill.Contender.Start.Length > best.Contender.Start.Length ? HopelessIfLarger : Hopeless))
            .SelectMany(hill => Drift.Kinds.Skip(1).Select(drift => Climb(hill.Contender, drift, hill)));
        return Draw([.. steady, .. drifting], count, random);
    }

    /// <summary>From a life table, which has no calendar.</summary>
    public static LifeDraw[] Draw(IReadOnlyList<Contender> contenders, LifeSample sample, int count, Random random)
    {
        var exact = sample.Terms.Fine;
        var coarse = exact.Coarse();
        Hill Climb(Contender contender)
        {
            // Pooling rows shifts the top of a sharp likelihood. A plane that matches the exact one at the start puts it back.
            double Gap(double[] point) => exact.Of(contender.Space.Distribution(point)) - coarse.Of(contender.Space.Distribution(point));

            var (start, gap) = (Peak.Near(contender.Start), Gap(contender.Start));
            double[] tilt = [.. start.Point.Select((_, k) => (Gap(start.Moved(k, 1e-5)) - Gap(start.Moved(k, -1e-5))) / 2e-5)];
            double Tilted(double[] point, LifeDistribution life, out DriftState state)
            {
                state = default;
                return coarse.Of(life) + (double.IsFinite(gap + tilt.Sum()) ? gap + tilt.Select((s, k) => s * (point[k] - start.Point[k])).Sum() : 0);
            }

            return new Hill(contender, Drift.None, Tilted, null);
        }

        return Draw([.. contenders.Select(Climb)], count, random);
    }

    /// <summary>With no failures: the Weibayes bound at evenly spaced confidence levels. Empty where no unit has been watched.</summary>
    public static LifeDraw[] WithoutFailures(LifeSample sample, double shape, int count)
    {
        // At this confidence the bound is the scale under which one failure was to be expected.
        var unit = Weibayes.LowerBound(sample, shape, 1 - Math.Exp(-1))?.Scale;
        double Scale(int k) => Math.Clamp(unit.Value * Math.Pow(-Math.Log((k + 0.5) / count), -1 / shape), 1e-300, 1e300);

        return unit is null ? [] : [.. Enumerable.Range(0, count).Select(k => new LifeDraw(new Weibull(shape, Scale(k)), Drift.None))];
    }

    private static LifeDraw[] Draw(List<Hill> hills, int count, Random random)
    {
        hills = [.. hills.Where(hill => double.IsFinite(hill.LogWeight))];
        if (hills.Count == 0)
        {
            throw new InvalidOperationException("No fitted model has a finite likelihood at its own estimate.");
        }

        double[] weights = [.. hills.Select(hill => Math.Exp(hill.LogWeight - hills.Max(best => best.LogWeight)))];
        var draws = new List<LifeDraw>(count);
        for (var k = 0; k < hills.Count; k++)
        {
            draws.AddRange(hills[k].Walk((int)Math.Round(count * weights[..(k + 1)].Sum() / weights.Sum()) - draws.Count, random));
        }

        LifeDraw[] shuffled = [.. draws];
        random.Shuffle(shuffled);
        return shuffled;
    }

    /// <summary>The posterior under one model and one kind of drift.</summary>
    private sealed class Hill
    {
        private const int Freedom = 4;

        private readonly Drift drift;
        private readonly Likelihood likelihood;
        private readonly Peak peak;

        /// <param name="steady">The same model without drift. Drift widens the hill, and Laplace's method credits it with that.</param>
        public Hill(Contender contender, Drift drift, Likelihood likelihood, Hill? steady)
        {
            (Contender, this.drift, this.likelihood) = (contender, drift, likelihood);
            peak = HillClimb.Climb(point => At(point).Height, steady?.peak ?? Peak.Near(contender.Start), 1e-3, 30);
            LogWeight = peak.Value + contender.LogOdds + Math.Log(drift.Prior) + LogWidth - (steady ?? this).LogWidth;
        }

        public Contender Contender { get; }

        public double LogWeight { get; }

        private double LogWidth => peak.Point.Select((_, k) => Math.Log(peak.Spread(k))).Sum();

        /// <summary>
        /// A Metropolis chain. Two of each three proposals come afresh from a t distribution around the top, which mixes at once where
        /// the hill is round, and the third is a short step, which follows a curved ridge.
        /// </summary>
        public IEnumerable<LifeDraw> Walk(int count, Random random)
        {
            var (place, here) = (new double[peak.Point.Length], At(peak.Point));
            for (var move = -6; count > 0 && move < 3 * count; move++)
            {
                var isFresh = move % 3 != 0;
                var reach = isFresh ? 1 / Math.Sqrt(random.NextGamma(1, Math.Sqrt(2.0 / Freedom))) : 0.9;
                var (next, step) = (new double[place.Length], new double[place.Length]);
                for (var k = 0; k < next.Length; k++)
                {
                    next[k] = (isFresh ? 0 : place[k]) + (reach * random.NextNormal());
                    step[k] = next[k] * peak.Spread(k);
                }

                var there = At(peak.Along(step, peak.Point));
                if (Math.Log(random.NextDouble()) < there.Height - here.Height + (isFresh ? LogProposal(place) - LogProposal(next) : 0))
                {
                    (place, here) = (next, there);
                }

                if (move % 3 == 2)
                {
                    yield return here.Draw!;
                }
            }
        }

        private static double LogProposal(double[] place) => -(Freedom + place.Length) / 2.0 * Math.Log(1 + (place.Sum(z => z * z) / Freedom));

        private (double Height, LifeDraw? Draw) At(double[] point) =>
            Contender.Space.Distribution(point) is { } life
            && likelihood(point, life, out var state) + Contender.LogPrior(point, life) is var height && double.IsFinite(height)
                ? (height, new LifeDraw(life, drift, state))
                : (double.NegativeInfinity, null);
    }
}
