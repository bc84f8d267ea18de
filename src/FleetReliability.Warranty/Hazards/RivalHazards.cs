using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Hazards;

/// <summary>The other mechanisms' hazard, as one mechanism's likelihood sees it where failures went unseen.</summary>
/// <remarks>
/// They share the term F(entry) + R(now), so their estimates bear on each other, and bounds that held the rivals fixed
/// would be too narrow. Their cumulative hazard may thus be multiplied by exp(level + tilt · ln age), which is all
/// the freedom that a Weibull has. One Newton step finds the best level and tilt for each life of the mechanism, which
/// gives its profile likelihood.
/// </remarks>
internal sealed class RivalHazards
{
    private const int AgeClasses = 48;
    private const double DifferenceStep = 1e-4;

    private readonly UnseenFailures unseen;
    private readonly double[] rivals;
    private readonly double[] logAges;

    // All at the estimate: the shared term's slope, and the information in the rivals' own terms and in the whole.
    private readonly Shift sharedSlope;
    private readonly Information ofOwnTerms;
    private readonly Information ofWhole;

    /// <param name="own">The mechanism's estimate.</param>
    /// <param name="others">The other mechanisms' estimates together.</param>
    /// <param name="failures">The ages of the other mechanisms' failures, each with its count.</param>
    public RivalHazards(
        SocketExposure exposure,
        UnseenFailures unseen,
        LifeDistribution own,
        LifeDistribution others,
        IReadOnlyList<WeightedValue> failures)
    {
        this.unseen = unseen;
        rivals = unseen.HazardsOf(others);
        var centre = Math.Log(WeightedValue.Mean(failures));
        logAges = Array.ConvertAll(unseen.LogAges.ToArray(), logAge => logAge - centre);

        var hazards = unseen.HazardsOf(own);
        Shift SlopeUnder(double[] moved) => Slope(UnseenFailures.Survivals(hazards, moved), moved);

        sharedSlope = SlopeUnder(rivals);
        ofOwnTerms = InOwnTerms(exposure, others, failures, centre);
        var byLevel = SlopeUnder(Shifted(new Shift(DifferenceStep, 0))) - sharedSlope;
        var byTilt = SlopeUnder(Shifted(new Shift(0, DifferenceStep))) - sharedSlope;
        ofWhole = new Information(
            ofOwnTerms.Level - (byLevel.Level / DifferenceStep),
            ofOwnTerms.Both - (byLevel.Tilt / DifferenceStep),
            ofOwnTerms.Tilt - (byTilt.Tilt / DifferenceStep));
    }

    /// <summary>The shared term with the rivals at their best, less what that costs them in their own terms.</summary>
    /// <param name="hazards">The mechanism's, as <see cref="UnseenFailures.HazardsOf"/> gives them.</param>
    public double LogChance(double[] hazards)
    {
        var survivals = UnseenFailures.Survivals(hazards, rivals);
        var unshifted = unseen.LogChance(survivals);
        if (!ofWhole.IsPositive)
        {
            return unshifted;
        }

        // At the estimate the slope of the rivals' own terms is the opposite of the shared term's.
        var shift = ofWhole.Solve(Slope(survivals, rivals) - sharedSlope);
        var cost = sharedSlope.Dot(shift) + (ofOwnTerms.Along(shift) / 2);
        var shifted = unseen.LogChance(UnseenFailures.Survivals(hazards, Shifted(shift))) - cost;

        // Far from the estimate one step may overshoot. Near it the two differ by rounding, and the step is kept.
        return shifted > unshifted - 1e-6 && double.IsFinite(shifted) ? shifted : unshifted;
    }

    // The rivals' own terms are Σ ln h over their failures, less Σ H over the units known to have run from new.
    private static Information InOwnTerms(
        SocketExposure exposure, LifeDistribution others, IReadOnlyList<WeightedValue> failures, double centre)
    {
        var fromNew = exposure.LifeTable.Observations
            .Where(row => (row.IsFailure || row.Entry == 0) && row.Age > 0)
            .Select(row => new WeightedValue(row.Age, row.Count))
            .ToList();
        var ages = WeightedValue.Counts(fromNew, AgeClasses);
        double Moment(int power) => ages.Sum(age =>
            age.Weight * others.CumulativeHazard(age.Value) * Math.Pow(Math.Log(age.Value) - centre, power));
        double Shape(double age) => age * others.Hazard(age) / others.CumulativeHazard(age);

        var ofShapes = WeightedValue.Counts(failures, AgeClasses)
            .Sum(age => age.Weight / Math.Pow(Shape(age.Value), 2));
        return new Information(Moment(0), Moment(1), Moment(2) + ofShapes);
    }

    private double[] Shifted(Shift shift)
    {
        var shifted = new double[rivals.Length];
        for (var k = 0; k < shifted.Length; k++)
        {
            shifted[k] = shift.Level + (shift.Tilt * logAges[k]);
        }

        VectorSums.Exponentiate(shifted);
        for (var k = 0; k < shifted.Length; k++)
        {
            shifted[k] *= rivals[k];
        }

        return shifted;
    }

    // Of the shared term, in the level and the tilt.
    private Shift Slope(double[] survivals, double[] others)
    {
        var counts = unseen.Counts;
        var level = 0.0;
        var tilt = 0.0;
        for (var entry = 0; entry < counts.Length; entry++)
        {
            var end = counts.Length + entry;
            var atNew = counts[entry] / (1 - survivals[entry] + survivals[end]);
            var atEntry = atNew * survivals[entry] * others[entry];
            var atEnd = atNew * survivals[end] * others[end];
            level += atEntry - atEnd;
            tilt += (atEntry * logAges[entry]) - (atEnd * logAges[end]);
        }

        return new Shift(level, tilt);
    }

    private readonly record struct Shift(double Level, double Tilt)
    {
        public static Shift operator -(Shift x, Shift y) => new(x.Level - y.Level, x.Tilt - y.Tilt);

        public double Dot(Shift other) => (Level * other.Level) + (Tilt * other.Tilt);
    }

    /// <summary>Minus the second derivatives of a log-likelihood, in the level, in both and in the tilt.</summary>
    private readonly record struct Information(double Level, double Both, double Tilt)
    {
        public bool IsPositive => Level > 0 && Determinant > 0 && double.IsFinite(Determinant);

        private double Determinant => (Level * Tilt) - (Both * Both);

        public double Along(Shift x) =>
            (Level * x.Level * x.Level) + (2 * Both * x.Level * x.Tilt) + (Tilt * x.Tilt * x.Tilt);

        public Shift Solve(Shift slope) => new(
            ((Tilt * slope.Level) - (Both * slope.Tilt)) / Determinant,
            ((Level * slope.Tilt) - (Both * slope.Level)) / Determinant);
    }
}
