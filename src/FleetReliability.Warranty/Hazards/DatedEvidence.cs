using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Exposure;

namespace FleetReliability.Warranty.Hazards;

/// <summary>What the dated records say of one mechanism, or of several labels taken as one.</summary>
/// <param name="effects">Null where no effect is in play.</param>
internal sealed class DatedEvidence(ExposureTable table, EffectPosterior? effects)
{
    public ExposureTable Table => table;

    public static DatedEvidence Of(EffectFitting socket, IReadOnlyCollection<string> labels)
    {
        var table = socket.Exposure.Calendar.TableOf(labels);
        return new DatedEvidence(table, socket.Fit(labels, table));
    }

    /// <summary>
    /// Draws from each life model and each structure as often as the data support it, in a random order.
    /// </summary>
    public LifeDraw[] Draw(IReadOnlyList<LifePrior> priors, int count, Random random)
    {
        if (effects?.Draw(priors, count, random) is not [_, ..] withEffects)
        {
            return ModelAveraging.Draw(priors, table, count, random);
        }

        var others = count - withEffects.Count;
        LifeDraw[] draws = [.. withEffects, .. others > 0 ? ModelAveraging.Draw(priors, table, others, random) : []];
        random.Shuffle(draws);
        return draws;
    }
}
