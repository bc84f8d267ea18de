using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Exposure;

namespace FleetReliability.Warranty.Hazards;

/// <summary>What the dated records say of one mechanism, or of several labels taken as one.</summary>
internal sealed class DatedEvidence(ExposureTable table)
{
    public ExposureTable Table => table;

    public static DatedEvidence Of(SocketExposure socket, IReadOnlyCollection<string> labels) =>
        new(socket.Calendar.TableOf(labels));

    /// <summary>Draws from each life model as often as the data support it, in a random order.</summary>
    public LifeDraw[] Draw(IReadOnlyList<LifePrior> priors, int count, Random random) =>
        ModelAveraging.Draw(priors, table, count, random);
}
