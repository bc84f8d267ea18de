namespace FleetReliability.Warranty.Effects;

/// <summary>
/// The shapes that each effect may take, with their prior chances. Every spread is that of a log ratio.
/// </summary>
internal static class EffectTerms
{
    private const double StepChance = 0.13;
    private const double WindowChance = 0.12;
    private const double PlacedSpread = 1.3;

    // The shares of the windows that last one period, two and so on.
    private static readonly double[] WindowLengths = [0.3, 0.25, 0.25, 0.08, 0.06, 0.06];

    /// <summary>A yearly cosine, slight or strong; one with a sharper peak; or a pattern of single months.</summary>
    public static EffectTerm Season(Axis axis)
    {
        double[] Yearly(Func<int, double> value) =>
            EffectShape.Pattern(axis, month => month == TableAxes.NoSeason ? 0 : value(month));
        double[][] Waves(int perYear, double spread) =>
        [
            Yearly(month => spread * double.CosPi(perYear * month / 6.0)),
            Yearly(month => spread * double.SinPi(perYear * month / 6.0)),
        ];
        var singleMonths = Enumerable.Range(0, 12).Select(one => Yearly(month => month == one ? 0.4 : 0));
        EffectShape[] shapes =
        [
            EffectShape.None(0.8),
            new(0.07, Waves(1, 0.15)),
            new(0.08, Waves(1, 0.5)),
            new(0.03, [.. Waves(1, 0.7), .. Waves(2, 0.35)]),
            new(0.02, [.. Waves(1, 0.5), .. singleMonths]),
        ];
        return new EffectTerm(TermKind.Season, axis, shapes);
    }

    /// <summary>Owners bring in what they had put up with, so the ratio is more likely above 1 than below.</summary>
    public static EffectTerm ExpiryRush(Axis axis)
    {
        var rush = new EffectShape(0.1, [EffectShape.Pattern(axis, k => 0.8 * k)])
        {
            Mean = EffectShape.Pattern(axis, k => 0.7 * k),
        };
        return new EffectTerm(TermKind.ExpiryRush, axis, [EffectShape.None(0.9), rush]);
    }

    /// <summary>Each value has a ratio of its own, and they are spread a little, much or very much.</summary>
    /// <param name="searchCost">What is left of the prior odds, once a few values were picked from many.</param>
    public static EffectTerm Attribute(Axis axis, double searchCost)
    {
        EffectShape Spread(double prior, double spread) => new(
            searchCost * prior,
            [.. Enumerable.Range(0, axis.Size).Select(one => EffectShape.Pattern(axis, k => k == one ? spread : 0))]);
        EffectShape[] shapes = [EffectShape.None(0.7), Spread(0.14, 0.25), Spread(0.13, 0.8), Spread(0.03, 1.6)];
        return new EffectTerm(TermKind.Attribute, axis, shapes);
    }

    /// <summary>A step that is certain, and is slight or large.</summary>
    /// <remarks>
    /// Its ratio has a prior mean of 1, so declaring a change widens the range and leaves the forecast.
    /// </remarks>
    public static EffectTerm DeclaredChange(Axis axis, int firstPeriod)
    {
        EffectShape Step(double prior, double spread) =>
            new(prior, [EffectShape.Pattern(axis, period => period >= firstPeriod ? spread : 0)])
            {
                Mean = EffectShape.Pattern(axis, period => period >= firstPeriod ? -spread * spread / 2 : 0),
                FirstPeriod = firstPeriod,
                LastPeriod = axis.Size - 1,
            };
        return new EffectTerm(TermKind.DeclaredChange, axis, [Step(0.4, 0.4), Step(0.6, 1.1)]);
    }

    /// <summary>One step, at the start of a period or within one, whose units then show half of it.</summary>
    /// <param name="periods">Those that have been built. Any later ones are like the last of them.</param>
    public static EffectTerm Step(Axis axis, int periods)
    {
        var places = (2 * periods) - 3;
        var shapes = Enumerable.Range(2, places).Select(half => new EffectShape(
            StepChance / places,
            [EffectShape.Pattern(axis, period => PlacedSpread * Math.Clamp(period + 1 - (half / 2.0), 0, 1))])
        {
            FirstPeriod = half / 2,
            LastPeriod = axis.Size - 1,
        });
        return new EffectTerm(TermKind.Step, axis, [EffectShape.None(1 - StepChance), .. shapes]);
    }

    /// <summary>One run of periods, with others on both sides of it.</summary>
    /// <inheritdoc cref="Step" path="/param"/>
    public static EffectTerm Window(Axis axis, int periods)
    {
        var shapes =
            from length in Enumerable.Range(1, Math.Min(WindowLengths.Length, periods - 2))
            let places = periods - 1 - length
            from first in Enumerable.Range(1, places)
            let pattern = EffectShape.Pattern(axis, k => k >= first && k < first + length ? PlacedSpread : 0)
            select new EffectShape(WindowChance * WindowLengths[length - 1] / places, [pattern])
            {
                FirstPeriod = first,
                LastPeriod = first + length - 1,
            };
        return new EffectTerm(TermKind.Window, axis, [EffectShape.None(1 - WindowChance), .. shapes]);
    }

    /// <summary>Every period differs, a little or much, and is more or less like the one before.</summary>
    public static EffectTerm Wander(Axis axis)
    {
        EffectShape Shape(double prior, double spread, double persistence) => EffectShape.Correlated(
            prior, axis, axis.Size, (first, second) => spread * spread * Math.Pow(persistence, first - second), k => k);
        EffectShape[] shapes =
        [
            EffectShape.None(0.8),
            Shape(0.045, 0.2, 0.3),
            Shape(0.045, 0.2, 0.85),
            Shape(0.04, 0.55, 0.3),
            Shape(0.05, 0.55, 0.85),
            Shape(0.02, 1.1, 0.95),
        ];
        return new EffectTerm(TermKind.Wander, axis, shapes);
    }
}
