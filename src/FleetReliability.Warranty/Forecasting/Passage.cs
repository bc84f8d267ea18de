using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Exposure;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>One position's passage through a <see cref="Projection"/>. Step 0 is the unreported past.</summary>
internal sealed class Passage
{
    private const double SteepRetirement = 0.3;
    private const int Pieces = 10;

    private readonly Projection plan;
    private readonly Field field;
    private readonly bool coming;
    private readonly Conditions conditions;
    private readonly Claims claims;
    private readonly HazardCurve[] curves;
    private readonly double[] ends;
    private readonly int[] months;
    private readonly double[][] levels;
    private readonly double[] before;
    private readonly double[] rises;
    private readonly Renewals? renewals;
    private readonly int lastStep;

    public Passage(Projection plan, Field field, bool coming, Conditions conditions, Claims claims)
    {
        (this.plan, this.field, this.coming, this.conditions, this.claims) = (plan, field, coming, conditions, claims);
        var hazards = conditions.Mechanisms[field.FirstMechanism..(field.FirstMechanism + field.Mechanisms)];
        (curves, before, rises) = ([.. hazards.Select(hazard => hazard.Curve)], new double[hazards.Length], new double[hazards.Length]);
        ends = new double[(plan.MonthEnds.Length * plan.StepsAMonth) + 1];
        lastStep = (plan.Through ?? plan.MonthEnds.Length) * plan.StepsAMonth;
        (levels, months) = (new double[ends.Length][], new int[ends.Length]);
        var isSteady = plan.Remedy is null && Array.TrueForAll(hazards, hazard => hazard.Levels is null);
        for (var step = 0; step < ends.Length; step++)
        {
            var month = months[step] = (step + plan.StepsAMonth - 1) / plan.StepsAMonth;
            var start = month < 2 ? 0 : plan.MonthEnds[month - 2];
            ends[step] = step == 0 ? 0 : start + ((plan.MonthEnds[month - 1] - start) * (step - ((month - 1) * plan.StepsAMonth)) / plan.StepsAMonth);
            levels[step] = step > 0 && isSteady ? levels[0] : new double[hazards.Length];
            for (var j = 0; j < hazards.Length; j++)
            {
                var left = step == 0 ? 1 : plan.Remedy?.Invoke(field.FirstMechanism + j, coming, ends[step - 1], ends[step]) ?? 1;
                levels[step][j] = left * (hazards[j].Levels?[month] ?? 1);
            }
        }

        renewals = plan.Renews ? new Renewals(ends, plan.Usage) : null;
    }

    public void Run()
    {
        var unseen = new double[plan.Usage.Classes.Length * plan.Delays.Length];
        foreach (var runner in field.Runners)
        {
            if (runner.IsComing == coming)
            {
                Run(runner, runner.Rate is { } own ? [new Portion(own, 1)] : plan.Usage.Classes, unseen);
            }
        }

        renewals?.AddRepeats(curves, levels, plan.StepsAMonth, (step, j, count) => claims.Row(true, coming, months[step])[field.FirstMechanism + j] += count);
    }

    // A part that has not come back is working, or has failed unreported, or has failed out of sight. Bayes's rule divides the count among
    // these and among the rates of use. Hazards are taken from the least of them, since the chances themselves may underflow.
    private void Run(in Runner runner, ReadOnlySpan<Portion> rates, double[] unseen)
    {
        var (least, index, total) = (double.MaxValue, 0, 0.0);
        foreach (var rate in rates)
        {
            foreach (var delay in plan.Delays)
            {
                var watched = Math.Min(runner.Age - (delay.Value * conditions.DelayFactor), Math.Min(runner.Watched, plan.WatchedUsage / rate.Value));
                least = Math.Min(least, unseen[index++] = Seek(plan.Usage.Pace(rate.Value) * (watched - runner.Born)));
            }
        }

        for (var k = 0; k < index; k++)
        {
            total += rates[k / plan.Delays.Length].Share * plan.Delays[k % plan.Delays.Length].Share * Math.Exp(least - unseen[k]);
        }

        foreach (var (rate, share) in rates)
        {
            var (pace, end, count, lost) = (plan.Usage.Pace(rate), plan.End(runner, rate), runner.Count * share / total, 0.0);
            var seen = Math.Min(Math.Min(runner.Age, end), Math.Min(runner.Watched, plan.WatchedUsage / rate));
            foreach (var delay in plan.Delays)
            {
                if (runner.Age - (delay.Value * conditions.DelayFactor) is var from && from < seen)
                {
                    var working = count * delay.Share * Math.Exp(least - Seek(pace * (from - runner.Born)));
                    lost += Step(0, pace * (seen - runner.Born), ref working, 0);
                }
            }

            if (end > runner.Age)
            {
                var working = count * Math.Exp(least - Seek(pace * (runner.Age - runner.Born)));
                claims.Covered += coming ? 0 : working + (plan.Renews ? lost : 0);
                renewals?.Add(0, end - runner.Age, rate, lost);
                Ahead(runner, rate, end, working);
            }
        }
    }

    private void Ahead(in Runner runner, double rate, double end, double working)
    {
        var (pace, age) = (plan.Usage.Pace(rate), Math.Max(0, runner.Age));
        var retired = conditions.Retirement?.Curve.At(age) ?? 0;
        for (var step = 1; step <= lastStep && age < end; step++)
        {
            if (Math.Min(runner.Age + ends[step], end) is var next && next > age)
            {
                // Where many retire at once, it matters on which day of the step they do.
                var (later, level) = conditions.Retirement is { } leaving ? (leaving.Curve.At(next), leaving.Levels?[months[step]] ?? 1) : (0, 0);
                renewals?.Retire(step, working, level * (later - retired));
                for (var pieces = later - retired > SteepRetirement && working > 1e-9 ? Pieces : 1; pieces > 0; pieces--)
                {
                    age = pieces == 1 ? next : age + ((next - age) / pieces);
                    var gone = pieces == 1 ? later : conditions.Retirement!.Value.Curve.At(age);
                    var failed = Step(step, pace * (age - runner.Born), ref working, level * (gone - retired));
                    renewals?.Add(step, end - runner.Age, rate, failed);
                    retired = gone;
                }
            }
        }
    }

    /// <summary>Moves to an age of the part, and gives its cumulative hazard there.</summary>
    private double Seek(double life)
    {
        var total = 0.0;
        for (var j = 0; j < curves.Length; j++)
        {
            total += before[j] = curves[j].At(life);
        }

        return total;
    }

    /// <summary>Runs on to a later age of the part, books the claims, and gives their number.</summary>
    private double Step(int step, double life, ref double working, double retiring)
    {
        var (failing, level) = (0.0, levels[step]);
        for (var j = 0; j < curves.Length; j++)
        {
            var after = curves[j].At(life);
            failing += rises[j] = Math.Max(0, after - before[j]) * level[j];
            before[j] = after;
        }

        // (1 − e^−x) / x, by its series where the subtraction would cancel.
        var leaving = failing + retiring;
        var each = working * (leaving < 0.01
            ? 1 - (leaving * (0.5 - (leaving * ((1.0 / 6) - (leaving * ((1.0 / 24) - (leaving * (1.0 / 120))))))))
            : (1 - Math.Exp(-leaving)) / leaving);
        var row = claims.Row(false, coming, months[step])[field.FirstMechanism..];
        for (var j = 0; j < curves.Length; j++)
        {
            row[j] += each * rises[j];
        }

        working = Math.Max(0, working - (each * leaving));
        return each * failing;
    }
}
