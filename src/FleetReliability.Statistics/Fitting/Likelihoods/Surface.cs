namespace FleetReliability.Statistics.Fitting;

/// <summary>
/// A model as a straight line on its probability paper: z = Level + Slope × x, with x on an <see cref="AgeAxis"/>.
/// Also a step between two such lines.
/// </summary>
internal readonly record struct PaperLine(double Level, double Slope)
{
    public PaperLine Plus(PaperLine step, double length) => new(Level + (length * step.Level), Slope + (length * step.Slope));

    public double Dot(PaperLine other) => (Level * other.Level) + (Slope * other.Slope);
}

/// <summary>The log-likelihood at one line, with its gradient and the observed information (minus the Hessian).</summary>
internal readonly record struct Surface(double Value, PaperLine Gradient, double LevelLevel, double LevelSlope, double SlopeSlope)
{
    public bool IsFinite => double.IsFinite(Value + Gradient.Level + Gradient.Slope + LevelLevel + LevelSlope + SlopeSlope);

    public bool IsConcave => LevelLevel > 0 && Determinant > 0;

    private double Determinant => (LevelLevel * SlopeSlope) - (LevelSlope * LevelSlope);

    /// <summary>The information in one direction: vᵀ I v.</summary>
    public double Information(PaperLine v) =>
        (LevelLevel * v.Level * v.Level) + (2 * LevelSlope * v.Level * v.Slope) + (SlopeSlope * v.Slope * v.Slope);

    /// <summary>I⁻¹ v.</summary>
    public PaperLine Solve(PaperLine v) => new(
        ((SlopeSlope * v.Level) - (LevelSlope * v.Slope)) / Determinant,
        ((LevelLevel * v.Slope) - (LevelSlope * v.Level)) / Determinant);

    /// <summary>The same surface with its diagonal raised until it is concave, so that a Newton step on it leads uphill.</summary>
    public Surface Concave()
    {
        if (IsConcave)
        {
            return this;
        }

        var least = ((LevelLevel + SlopeSlope) / 2) - double.Hypot((LevelLevel - SlopeSlope) / 2, LevelSlope);
        var ridge = (2 * Math.Abs(least)) + (1e-9 * (Math.Abs(LevelLevel) + Math.Abs(SlopeSlope)));
        return this with { LevelLevel = LevelLevel + ridge, SlopeSlope = SlopeSlope + ridge };
    }
}
