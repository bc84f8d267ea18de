using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Statistics.Fitting;

/// <summary>
/// The log-likelihood of a location-scale model, on the data's own time scale with no constant dropped.
/// In terms of a <see cref="PaperLine"/> it is concave unless units enter late (Burridge 1981).
/// </summary>
internal sealed class LocationScaleLikelihood
{
    // An interval narrower than this, on the age axis, is taken as density times width: its two tail areas would cancel.
    private const double NarrowInterval = 1e-6;

    private readonly List<(double X, double Count)> exact = [];
    private readonly List<(double Lower, double Upper, double Count)> intervals = [];

    // Late entry divides by R(entry), which is a suspension with a negative count.
    private readonly List<(double X, double Count)> survivals = [];
    private readonly double constant;
    private readonly double failures;

    public LocationScaleLikelihood(StandardFamily family, AgeAxis axis, SampleLikelihood terms)
    {
        (Family, Axis) = (family, axis);
        foreach (var row in terms.Rows)
        {
            failures += row.IsFailure ? row.Count : 0;

            // An interval from zero is left-censored, also for a model that allows negative ages.
            var (lower, upper) = (row.Lower == 0 ? double.NegativeInfinity : axis.X(row.Lower), axis.X(row.Upper));
            if (!row.IsFailure)
            {
                survivals.Add((lower, row.Count));
            }
            else if (upper - lower < NarrowInterval)
            {
                exact.Add(((lower + upper) / 2, row.Count));
                constant += row.Count * Math.Log((row.Kind == ObservationKind.Exact ? 1 : row.Upper - row.Lower) * axis.Derivative(row.Age));
            }
            else
            {
                intervals.Add((lower, upper, row.Count));
            }

        }

        foreach (var entry in terms.Entries)
        {
            survivals.Add((axis.X(entry.Lower), -entry.Count));
        }
    }

    public StandardFamily Family { get; }

    public AgeAxis Axis { get; }

    /// <summary>A line of this slope on which a Weibull would expect about as many failures as there were.</summary>
    public PaperLine Start(double slope)
    {
        List<(double X, double Count)> ages = [.. exact, .. survivals];
        intervals.ForEach(row => ages.Add((row.Upper, row.Count)));
        var (oldest, exposure) = (double.NegativeInfinity, 0.0);
        ages.ForEach(row => oldest = Math.Max(oldest, row.X));
        ages.ForEach(row => exposure += row.Count * Math.Exp(slope * (row.X - oldest)));
        return new PaperLine(Math.Log(failures / Math.Max(exposure, 1e-12)) - (slope * oldest), slope);
    }

    /// <summary>Without the derivatives.</summary>
    public double Value(PaperLine line)
    {
        var (sum, logSlope) = (constant, Math.Log(line.Slope));
        foreach (var (x, count) in exact)
        {
            sum += count * (Family.LogDensity(line.Level + (line.Slope * x)).Value + logSlope);
        }

        foreach (var (x, count) in survivals)
        {
            sum += count * Family.LogTail(line.Level + (line.Slope * x));
        }

        foreach (var (lower, upper, count) in intervals)
        {
            sum += count * Family.LogProbability(line.Level + (line.Slope * lower), line.Level + (line.Slope * upper));
        }

        return sum;
    }

    public Surface At(PaperLine line)
    {
        var sum = new Sums { Value = constant };
        var exactCount = 0.0;
        foreach (var (x, count) in exact)
        {
            sum.Add(Family.LogDensity(line.Level + (line.Slope * x)), x, count);
            exactCount += count;
        }

        sum.Value += exactCount * Math.Log(line.Slope);
        sum.Slope += exactCount / line.Slope;
        sum.SlopeSlope -= exactCount / (line.Slope * line.Slope);

        foreach (var (x, count) in survivals)
        {
            sum.Add(Family.LogSurvival(line.Level + (line.Slope * x)), x, count);
        }

        foreach (var (lower, upper, count) in intervals)
        {
            AddInterval(ref sum, line, lower, upper, count);
        }

        return new Surface(sum.Value, new PaperLine(sum.Level, sum.Slope), -sum.LevelLevel, -sum.LevelSlope, -sum.SlopeSlope);
    }

    // With P = F(upper) − F(lower): ∇ln P = ∇P / P, and its Hessian is ∇²P / P minus the gradient's outer product.
    private void AddInterval(ref Sums sum, PaperLine line, double lower, double upper, double count)
    {
        var logProbability = Family.LogProbability(line.Level + (line.Slope * lower), line.Level + (line.Slope * upper));
        var ends = default(Sums);
        foreach (var (x, sign) in (ReadOnlySpan<(double, int)>)[(upper, 1), (lower, -1)])
        {
            var density = Family.LogDensity(line.Level + (line.Slope * x));
            if (Math.Exp(density.Value - logProbability) is > 0 and var ratio)
            {
                ends.Add(new Curve(0, ratio, ratio * density.Slope), x, sign);
            }
        }

        sum.Value += count * logProbability;
        sum.Level += count * ends.Level;
        sum.Slope += count * ends.Slope;
        sum.LevelLevel += count * (ends.LevelLevel - (ends.Level * ends.Level));
        sum.LevelSlope += count * (ends.LevelSlope - (ends.Level * ends.Slope));
        sum.SlopeSlope += count * (ends.SlopeSlope - (ends.Slope * ends.Slope));
    }

    private struct Sums
    {
        public double Value, Level, Slope, LevelLevel, LevelSlope, SlopeSlope;

        public void Add(Curve term, double x, double count)
        {
            Value += count * term.Value;
            Level += count * term.Slope;
            Slope += count * term.Slope * x;
            LevelLevel += count * term.Curvature;
            LevelSlope += count * term.Curvature * x;
            SlopeSlope += count * term.Curvature * x * x;
        }
    }
}
