using System.Runtime.InteropServices;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Exposure;

/// <summary>One socket's life data, in the two forms that later stages read.</summary>
/// <param name="SurvivorTime">The time at risk of the parts now in service, up to the as-of date.</param>
/// <param name="LifeTable">By age alone. The models that a reader sees are fitted to this.</param>
/// <param name="Calendar">By age and calendar month. The forecast's draws are made from this.</param>
internal sealed record SocketExposure(
    Socket Socket, IReadOnlyList<TimeAtRisk> SurvivorTime, LifeTable LifeTable, CalendarExposure Calendar)
{
    /// <summary>The life by which the survivors were weighed, if any.</summary>
    public LifeDistribution? Life { get; private init; }

    /// <summary>What the life table's suspensions were made from.</summary>
    public IReadOnlyList<WatchedSpan> Watched { get; private init; } = [];

    /// <param name="life">The socket's, as far as it is known, to weigh unknown rates and unseen failures by.</param>
    public static SocketExposure Of(
        Socket socket, RiskSet riskSet, UsageRates usage, LifeDistribution? life, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var survivorTime = SurvivorAges.TimeAtRisk(socket.Survivors, riskSet, usage, life);
        var calendar = new CalendarExposure.Builder(riskSet, riskSet.ReportingDelay);
        foreach (var time in survivorTime)
        {
            calendar.Add(time);
        }

        var failureCounts = new Dictionary<FailureRow, double>();
        void AddFailure(in FailedPart failed, Observation age)
        {
            var failure = failed.Failure;
            var ageingRate = usage.DrivesLife ? age.Age / (failed.DaysSurvived + 0.5) : 1;
            var part = failed.Part;
            var time = new TimeAtRisk(part, riskSet.EntryAge(part), failure.Day + 0.5, ageingRate, age.Count);
            calendar.Add(time);
            calendar.AddFailure(failure.Mechanism, failure.Record.Failed, age.Age, age.Count);
            var row = new FailureRow(Math.Min(time.FirstPartAge, age.Lower), age.Lower, age.Upper, failure.Mechanism);
            CollectionsMarshal.GetValueRefOrAddDefault(failureCounts, row, out _) += age.Count;
        }

        foreach (var failed in socket.FailedParts)
        {
            if (!usage.DrivesLife)
            {
                AddFailure(failed, FailureAges.ByTime(failed, riskSet));
                continue;
            }

            foreach (var age in FailureAges.ByUsage(failed, riskSet, usage, life))
            {
                AddFailure(failed, age);
            }
        }

        var watched = SurvivorAges.Watched(survivorTime, riskSet, usage);
        var rows = new List<LifeRow>(watched.Count + failureCounts.Count);
        foreach (var span in watched.Where(span => span.Working > 0))
        {
            rows.Add(new LifeRow(Observation.Suspension(span.Age, span.Working, span.Entry)));
        }

        foreach (var (row, count) in failureCounts)
        {
            rows.Add(row.Times(count));
        }

        // Bands of age end where days or months do. With same-month returns, a chart's months end at half ages.
        double? edgeOffset = usage.DrivesLife ? null : riskSet.TimeScale.StartAge % 1;
        var lifeTable = new LifeTable(rows, pool: false, socket.Unfailed);
        return new SocketExposure(socket, survivorTime, lifeTable, calendar.Build(edgeOffset))
        {
            Life = life,
            Watched = watched,
        };
    }

    /// <summary>
    /// The failures that a life gives for the survivors, from the end of one date to the end of another.
    /// </summary>
    public double ExpectedFailures(LifeDistribution life, DateOnly from, DateOnly to) => SurvivorTime.Sum(time =>
    {
        var age = time.PartAgeOn(from);
        return time.Count * life.ConditionalUnreliability(age, time.PartAgeOn(to) - age);
    });

    private readonly record struct FailureRow(double Entry, double Lower, double Upper, string Mechanism)
    {
        public LifeRow Times(double count) => new(
            Lower == Upper
                ? Observation.Failure(Upper, count, Entry)
                : Observation.Interval(Lower, Upper, count, Entry),
            Mechanism);
    }
}
