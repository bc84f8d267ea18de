using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Exposure;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The parts that will be fitted in place of failed ones, and the claims that they and all their successors will make.</summary>
/// <param name="ends">Of each step, in days after the as-of date. Step 0 has no length.</param>
internal sealed class Renewals(double[] ends, UsageRates usage)
{
    private const int MostNodes = 150;

    // fitted[pace][step][last]: the parts fitted in a step whose cover lasts through a later one.
    private readonly double[]?[]?[] fitted = new double[usage.DrivesLife ? usage.Classes.Length : 1][][];
    private readonly double[] working = new double[ends.Length];
    private readonly double[] retiring = new double[ends.Length];
    private (double Rate, double End, int Class, int Last, double Share) known = (double.NaN, double.NaN, 0, 0, 0);

    /// <param name="end">The day on which their cover ends. They count as covered in that step for its share of the days.</param>
    public void Add(int step, double end, double rate, double count)
    {
        if (known.Rate != rate || known.End != end)
        {
            var last = Math.Clamp(Array.BinarySearch(ends, end) is var index && index >= 0 ? index : ~index, 1, ends.Length - 1);
            known = (rate, end, Nearest(rate), last, Math.Min(1, (end - ends[last - 1]) / (ends[last] - ends[last - 1])));
        }

        var row = (fitted[known.Class] ??= new double[ends.Length][])[step] ??= new double[ends.Length];
        row[known.Last] += count * known.Share;
        row[known.Last - 1] += count * (1 - known.Share);
    }

    /// <summary>New parts retire with their units, at the mean hazard of the parts now fitted.</summary>
    public void Retire(int step, double count, double hazard) => (working[step], retiring[step]) = (working[step] + count, retiring[step] + (count * hazard));

    public void AddRepeats(HazardCurve[] curves, double[][] levels, int stepsAMonth, Action<int, int, double> book)
    {
        var staying = retiring.Select((sum, step) => sum > 0 ? Math.Exp(-sum / working[step] / 2) : 1).ToArray();
        var nodes = Math.Min(2 * (ends.Length - 1), MostNodes * stepsAMonth * stepsAMonth);
        var (repeats, spacing) = (new double[ends.Length, curves.Length], ends[^1] / nodes);
        foreach (var (index, rows) in fitted.Index().Where(entry => entry.Item is not null))
        {
            var mean = RenewalFunction(curves, usage.Pace(usage.Classes[index].Value) * spacing, nodes);
            foreach (var (step, row) in rows!.Index().Where(entry => entry.Item is not null))
            {
                // Parts are taken to be fitted in the middle of their step.
                var (born, covered, stays) = (step == 0 ? 0 : (ends[step - 1] + ends[step]) / 2, row!.Skip(Math.Max(1, step)).Sum(), 1.0);
                for (var later = Math.Max(1, step); later < ends.Length && covered > 1e-12; covered -= row![later++])
                {
                    stays *= later == step ? 1 : staying[later];
                    var (from, to) = (Math.Max(0, ends[later - 1] - born) / spacing, (ends[later] - born) / spacing);
                    for (var j = 0; j < curves.Length; j++)
                    {
                        repeats[later, j] += covered * stays * (Read(mean[j], to) - Read(mean[j], from));
                    }

                    stays *= staying[later];
                }
            }
        }

        for (var step = 1; step < ends.Length; step++)
        {
            for (var j = 0; j < curves.Length; j++)
            {
                book(step, j, Math.Max(0, repeats[step, j]) * levels[step][j]);
            }
        }
    }

    private static double Read(double[] table, double at)
    {
        var k = Math.Min((int)at, table.Length - 2);
        return table[k] + ((at - k) * (table[k + 1] - table[k]));
    }

    // Mⱼ(t) = Fⱼ(t) + ∫ Mⱼ(t − u) dF(u), the mean failures by each mechanism from new, solved by the trapezoid rule on dF (Xie 1989).
    private static double[][] RenewalFunction(HazardCurve[] curves, double spacing, int nodes)
    {
        var (mean, first) = (curves.Select(_ => new double[nodes + 1]).ToArray(), new double[curves.Length]);
        var (failing, before, rises, surviving) = (new double[nodes + 1], new double[curves.Length], new double[curves.Length], 1.0);
        for (var node = 1; node <= nodes; node++)
        {
            var total = 0.0;
            for (var j = 0; j < curves.Length; j++)
            {
                var after = curves[j].At(node * spacing);
                total += rises[j] = Math.Max(0, after - before[j]);
                before[j] = after;
            }

            surviving -= failing[node] = surviving * (1 - Math.Exp(-total));
            for (var j = 0; j < curves.Length; j++)
            {
                var (row, sum) = (mean[j], first[j] += total > 0 ? failing[node] * rises[j] / total : 0);
                for (var k = 1; k <= node; k++)
                {
                    sum += failing[k] * (row[node - k] + row[node - k + 1]) / 2;
                }

                row[node] = sum / (1 - (failing[1] / 2));
            }
        }

        return mean;
    }

    private int Nearest(double rate)
    {
        var nearest = 0;
        for (var k = 1; k < fitted.Length; k++)
        {
            nearest = Math.Abs(usage.Classes[k].Value - rate) < Math.Abs(usage.Classes[nearest].Value - rate) ? k : nearest;
        }

        return nearest;
    }
}
