using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>
/// A row's term in a log-likelihood is a smooth function of its log age, so the rows of one kind in a narrow panel of ages can be
/// replaced by their <see cref="GaussRule"/>. The error falls as the eighth power of the panel's width.
/// </summary>
/// <param name="cuts">Rising ages that no panel crosses.</param>
/// <param name="widest">The greatest ratio of two ages in a panel.</param>
internal sealed class Condenser(double[] cuts, double widest)
{
    /// <summary>Ages at which the share of failures has moved on by this step in its logit. They crowd where a model can bend most.</summary>
    public static double[] Cuts(FailureAges failures, double step)
    {
        var (cuts, total) = (new List<double>(failures.BandEdges), failures.Passed[^1]);
        for (var logit = -Math.Log(4 * Math.Max(total, failures.Ages.Length)); logit < Math.Log(4 * Math.Max(total, failures.Ages.Length)); logit += step)
        {
            var index = Array.BinarySearch(failures.Passed, total / (1 + Math.Exp(-logit)));
            cuts.Add(failures.Ages[Math.Min(index >= 0 ? index : ~index, failures.Ages.Length - 1)]);
        }

        cuts.Sort();
        return [.. cuts];
    }

    /// <summary>Entry ages are passed over, and so are suspensions that were not watched for any time.</summary>
    /// <param name="rows">Those of each kind and width youngest first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Observation> Condense(ReadOnlySpan<Observation> rows)
    {
        var (found, byWidth) = (new List<Observation>(), new Dictionary<double, Panel>());
        var (exact, left, suspended) = (NewPanel(0), NewPanel(double.NaN), NewPanel(double.PositiveInfinity));
        foreach (ref readonly var row in rows)
        {
            if (double.IsPositiveInfinity(row.Upper))
            {
                (row.Lower > row.Entry ? suspended : null)?.Add(row.Lower, row.Lower, row.Count);
            }
            else if (row.Lower == row.Upper || row.Lower == 0)
            {
                (row.Lower == 0 ? left : exact).Add(row.Upper, row.Upper, row.Count);
            }
            else
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(byWidth, row.Upper - row.Lower, out _) ??= NewPanel(row.Upper - row.Lower))
                    .Add(row.Lower, row.Upper, row.Count);
            }
        }

        foreach (var panel in (Panel[])[exact, left, .. byWidth.Values, suspended])
        {
            panel.Close();
        }

        return found;

        Panel NewPanel(double width) => new(cuts, widest, width, found);
    }

    /// <param name="width">Of its intervals: zero for exact failures, infinite for suspensions, and NaN for those from age zero.</param>
    private sealed class Panel(double[] cuts, double widest, double width, List<Observation> found)
    {
        private double[] ages = new double[2];
        private double[] counts = new double[2];
        private int size;
        private double lastAge;
        private double lastUpper;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double age, double upper, double count)
        {
            if (size == 0 || age > lastAge || upper > lastUpper || age < ages[0])
            {
                Open(age, upper);
            }
            else if (age == ages[size - 1])
            {
                counts[size - 1] += count;
                return;
            }
            else if (size == ages.Length)
            {
                Array.Resize(ref ages, 4 * size);
                Array.Resize(ref counts, 4 * size);
            }

            (ages[size], counts[size++]) = (age, count);
        }

        public void Close()
        {
            var (at, weights) = size > GaussRule.Points ? GaussRule.InLogs(ages.AsSpan(0, size), counts.AsSpan(0, size)) : (ages, counts);
            for (var k = 0; k < Math.Min(size, GaussRule.Points); k++)
            {
                if (weights[k] > 0)
                {
                    found.Add(Observation.Between(double.IsNaN(width) ? 0 : at[k], double.IsNaN(width) ? at[k] : at[k] + width, weights[k]));
                }
            }

            size = 0;
        }

        // An age on a cut belongs below it, but an interval that starts on one lies above it.
        private void Open(double age, double upper)
        {
            Close();
            lastUpper = FirstCutFrom(upper);
            lastAge = Math.Min(age * widest, upper > age ? Math.BitDecrement(FirstCutFrom(Math.BitIncrement(age))) : lastUpper);
        }

        private double FirstCutFrom(double age) =>
            (Array.BinarySearch(cuts, age) is var index && index >= 0 ? index : ~index) is var next && next < cuts.Length ? cuts[next] : double.MaxValue;
    }
}
