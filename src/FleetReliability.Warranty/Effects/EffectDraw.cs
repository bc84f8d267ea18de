using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Effects;

/// <summary>One term's log ratios on one path, for each class of its axis.</summary>
internal sealed record TermDraw(EffectTerm Term, EffectShape Shape, double[] LogRatios);

/// <summary>How one mechanism's hazard differs among units and seasons, on one path.</summary>
/// <remarks>The ratios multiply the path's life, which is that of the fleet's average unit.</remarks>
internal sealed class EffectDraw
{
    // The standard deviation of the factor on a log ratio, between the ages that showed it and those to come.
    private const double AgeSpread = 0.3;

    private readonly FleetStrata strata;
    private readonly double scale;
    private readonly double? ageScore;
    private readonly double[] byPeriod;
    private readonly double[] byClass;

    /// <param name="terms">Those that are present.</param>
    /// <param name="scale">Brings the mean ratio over the time at risk so far to 1.</param>
    /// <param name="ageScore">The standard normal of <see cref="OfMixedCauses"/>, or null for a single cause.</param>
    public EffectDraw(FleetStrata strata, IReadOnlyList<TermDraw> terms, double scale, double? ageScore = null)
    {
        this.strata = strata;
        this.scale = scale;
        this.ageScore = ageScore;
        Terms = terms;
        byPeriod = new double[strata.Periods.Count];
        byClass = new double[strata.Classes.Levels.Count];
        Array.Fill(byPeriod, scale);
        Array.Fill(byClass, 1);
        foreach (var term in terms)
        {
            switch (term.Term.Kind)
            {
                case TermKind.Season:
                    Seasons = SeasonsOf(term);
                    break;
                case TermKind.ExpiryRush:
                    ExpiryRush = Math.Exp(term.LogRatios[1]);
                    break;
                case TermKind.Attribute:
                    Multiply(byClass, k => term.LogRatios[strata.Classes.Levels[k][term.Term.Subject]]);
                    break;
                case TermKind.Wander:
                    Multiply(byPeriod, period => term.LogRatios[period]);
                    break;
                default:
                    Multiply(byPeriod, period => AtAgesToCome(term.LogRatios[period]));
                    break;
            }
        }
    }

    public IReadOnlyList<TermDraw> Terms { get; }

    /// <summary>By month of the year, with a mean of 1. Null where there is no season.</summary>
    public double[]? Seasons { get; }

    /// <summary>The ratio in the last days of cover.</summary>
    public double ExpiryRush { get; } = 1;

    /// <summary>Whether the ratio differs among strata.</summary>
    public bool DividesUnits => Terms.Any(term => term.Term.Kind >= TermKind.Attribute);

    /// <summary>The mean ratio of the latest builds, and so of a new unit.</summary>
    public double LatestRatio =>
        strata.Latest.Sum(kind => kind.Share * RatioOf(new Stratum(strata.Periods.CountBuilt - 1, kind.Class)));

    public double RatioOf(Stratum stratum) => byPeriod[stratum.Period] * byClass[stratum.Class];

    /// <summary>The same path, had one term been otherwise.</summary>
    public EffectDraw With(TermDraw term, Func<int, double> logRatio)
    {
        var changed = term with { LogRatios = [.. Enumerable.Range(0, term.LogRatios.Length).Select(logRatio)] };
        return new EffectDraw(strata, [.. Terms.Select(each => each == term ? changed : each)], scale, ageScore);
    }

    /// <summary>The same path, with doubt whether its steps and windows hold at the ages to come.</summary>
    /// <remarks>
    /// A change of build reaches one cause as a rule. Among the failures of several, that cause's share changes with
    /// age, and so the ratio does. The doubt leaves the mean ratio as it is.
    /// </remarks>
    public EffectDraw OfMixedCauses(double normalScore) => new(strata, Terms, scale, normalScore);

    private static void Multiply(double[] ratios, Func<int, double> logRatio)
    {
        for (var k = 0; k < ratios.Length; k++)
        {
            ratios[k] *= Math.Exp(logRatio(k));
        }
    }

    private double AtAgesToCome(double logRatio)
    {
        var spread = AgeSpread * logRatio;
        return ageScore is { } score ? logRatio + (spread * score) - (spread * spread / 2) : logRatio;
    }

    // The year's mean goes with the units' ratios, since it holds for their past too.
    private double[] SeasonsOf(TermDraw season)
    {
        double[] ratios = [.. season.LogRatios.Take(TableAxes.NoSeason).Select(Math.Exp)];
        var mean = ratios.Average();
        Multiply(byClass, _ => Math.Log(mean));
        return Array.ConvertAll(ratios, ratio => ratio / mean);
    }
}
