using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>
/// A sample's likelihood at three costs. A fit is made on the first, and is kept only if the next agrees with it there, as in adaptive
/// quadrature. So the cost of a search, and of every bound, does not grow with the sample. A small one is never condensed.
/// </summary>
internal sealed class SampleTerms
{
    private const int FewRows = 120;
    private const int SliceRows = 1 << 16;
    private const double LogitStep = 0.9;
    private const double LogStep = 0.6;
    private const double Finer = 4;

    private readonly Lazy<SampleLikelihood> whole;
    private readonly SampleLikelihood? fine;
    private readonly SampleLikelihood? quick;

    public SampleTerms(LifeSample sample)
    {
        Observation[] Entries() => !sample.HasLateEntry ? [] : new LifeSample(sample.Observations
            .Where(row => row.Entry > 0 && (row.IsFailure || row.Lower > row.Entry)).Select(row => Observation.Suspension(row.Entry, row.Count)))
            .Rows.ToArray();

        whole = new(() => new(
            new LifeSample(sample.Observations.Where(row => row.IsFailure || row.Lower > row.Entry).Select(row => row.FromBirth())).Rows.ToArray(), Entries()));
        if (sample.Rows.Length > FewRows && sample.Failures > 0)
        {
            Condenser Panels(double share) => new(Condenser.Cuts(sample.FailureAges, share * LogitStep), Math.Exp(share * LogStep));

            // The slices are the same for any number of cores.
            var (narrow, wide, slices) = (Panels(1 / Finer), Panels(1), new List<Observation>[((sample.Rows.Length - 1) / SliceRows) + 1]);
            Cores.For(slices.Length, k => slices[k] = narrow.Condense(sample.Rows[(k * SliceRows)..Math.Min((k + 1) * SliceRows, sample.Rows.Length)]));
            fine = new([.. slices.SelectMany(rows => rows)], [.. narrow.Condense(Entries())]);
            quick = new([.. wide.Condense(fine.Rows)], [.. wide.Condense(fine.Entries)]);
        }
    }

    private SampleTerms(SampleTerms terms, Func<LifeDistribution, double> logFactor)
    {
        whole = new(() => terms.Whole.WithFactor(logFactor));
        fine = terms.fine?.WithFactor(logFactor);
        quick = terms.quick?.WithFactor(logFactor);
    }

    public SampleLikelihood Quick => quick ?? Whole;

    public SampleLikelihood Fine => fine ?? Whole;

    /// <summary>Row by row.</summary>
    public SampleLikelihood Whole => whole.Value;

    public SampleTerms WithFactor(Func<LifeDistribution, double> logFactor) => new(this, logFactor);

    /// <summary>The likelihood to try next, if this one is not close enough to it under the fitted distribution; or else null.</summary>
    public SampleLikelihood? Better(SampleLikelihood used, LifeDistribution fitted, double failures) =>
        (used == quick ? fine : used == fine ? Whole : null) is { } next && !(Math.Abs(next.Of(fitted) - used.Of(fitted)) <= 1e-7 + (1e-9 * failures))
            ? next : null;
}
