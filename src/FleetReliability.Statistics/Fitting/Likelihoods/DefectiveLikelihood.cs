using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>
/// The log-likelihood where only a fraction p of units can fail. A failure adds ln p to its term among the weak units, and a survivor
/// has the term ln(1 − p F). A point is the weak units' level, the log of their slope, and the root of −ln p.
/// </summary>
internal sealed class DefectiveLikelihood
{
    private readonly LocationScaleLikelihood weak;
    private readonly double failures;

    // Late entry is a survival with a negative count.
    private readonly List<(double X, double Count)> survivals = [];

    public DefectiveLikelihood(StandardFamily family, AgeAxis axis, SampleLikelihood terms)
    {
        weak = new LocationScaleLikelihood(family, axis, new SampleLikelihood(Array.FindAll(terms.Rows, row => row.IsFailure), []));
        foreach (var row in terms.Rows)
        {
            if (row.IsFailure)
            {
                failures += row.Count;
            }
            else
            {
                survivals.Add((axis.X(row.Lower), row.Count));
            }
        }

        foreach (var entry in terms.Entries)
        {
            survivals.Add((axis.X(entry.Lower), -entry.Count));
        }
    }

    public double Value(double[] point)
    {
        var (line, logFraction) = (new PaperLine(point[0], Math.Exp(point[1])), -point[2] * point[2]);
        var (sum, fraction) = (weak.Value(line) + (failures * logFraction), Math.Exp(logFraction));
        foreach (var (x, count) in survivals)
        {
            var logTail = weak.Family.LogTail(line.Level + (line.Slope * x));
            sum += count * (fraction * LogMath.OneMinusExp(logTail) is < 0.5 and var failed
                ? LogMath.Log1p(-failed)
                : LogMath.LogSum(LogMath.LogOneMinusExp(logFraction), logFraction + logTail));
        }

        return sum;
    }

    // The sums are in the level a, the slope b and q = ln p. The chain rule then takes them to the point's own coordinates.
    public (double[] Gradient, double[] Information) Derivatives(double[] point)
    {
        var (line, root) = (new PaperLine(point[0], Math.Exp(point[1])), point[2]);
        var (own, fraction, immune) = (weak.At(line), Math.Exp(-root * root), LogMath.OneMinusExp(-root * root));
        var (a, b, q) = (own.Gradient.Level, own.Gradient.Slope, failures);
        var (aa, ab, bb, aq, bq, qq) = (-own.LevelLevel, -own.LevelSlope, -own.SlopeSlope, 0.0, 0.0, 0.0);
        foreach (var (x, count) in survivals)
        {
            // Of the survivors, this share are weak; and for each survivor, so many have failed.
            var tail = weak.Family.LogSurvival(line.Level + (line.Slope * x));
            var (alive, dead) = (fraction * Math.Exp(tail.Value), fraction * LogMath.OneMinusExp(tail.Value));
            var (share, odds) = (alive / (immune + alive), dead / (immune + alive));
            var (z, zz) = share == 0 ? (0, 0) : (count * share * tail.Slope, count * share * (tail.Curvature + ((1 - share) * tail.Slope * tail.Slope)));
            (a, b, q) = (a + z, b + (z * x), q - (count * odds));
            (aa, ab, bb) = (aa + zz, ab + (zz * x), bb + (zz * x * x));
            (aq, bq, qq) = (aq + (z * (1 + odds)), bq + (z * x * (1 + odds)), qq - (count * odds * (1 + odds)));
        }

        var (s, r) = (line.Slope, -2 * root);
        return (
            [a, s * b, r * q],
            [-aa, -s * ab, -r * aq, -s * ab, -s * (b + (s * bb)), -s * r * bq, -r * aq, -s * r * bq, (2 * q) - (r * r * qq)]);
    }
}
