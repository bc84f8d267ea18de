using System.Collections.Immutable;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Projections;

/// <summary>How far a projection reaches, and so how far hazards must be worked out for it.</summary>
internal sealed record ProjectionExtent(int Months, double OldestPartAge, double OldestUnitAge);

/// <summary>
/// A question for the hazards: which parts to carry forward, through which months, and under what cover.
/// </summary>
/// <remarks>
/// Late reports, usage, renewals, sales and what-ifs are all part of it, so any of them work together.
/// </remarks>
/// <param name="MonthEnds">
/// In days after the as-of date. They run on past the horizon until all cover has ended.
/// </param>
internal sealed record Projection(
    IReadOnlyList<SocketSurvivors> Sockets, ImmutableArray<double> MonthEnds, int HorizonMonths)
{
    private const int CoarseRateClasses = 8;
    private const int CoarseDelayClasses = 3;

    public TimeScale TimeScale { get; init; }

    /// <summary>The month of the year, from 0, of the unreported failures and then of each month ahead.</summary>
    public ImmutableArray<int> Seasons { get; init; } = [];

    public UsageRates Usage { get; init; } = UsageRates.Unknown;

    /// <summary>Whether a part may have failed unseen before its entry age. If not, it was working then.</summary>
    public bool HidesEarlyFailures { get; init; }

    /// <summary>The reporting delays in days, each with its chance.</summary>
    public ImmutableArray<WeightedValue> Delays { get; init; } = [new WeightedValue(0, 1)];

    /// <summary>Whether a new part takes the place of a failed one, for the rest of the cover.</summary>
    public bool Renews { get; init; }

    public Remedy? Remedy { get; init; }

    /// <summary>
    /// The last month that will be read, if not all will. Later ones are skipped, to save time.
    /// </summary>
    public int? LastMonthRead { get; init; }

    /// <summary>Within a step, failures divide among the mechanisms as their cumulative hazards rise.</summary>
    public int StepsPerMonth { get; init; } = 1;

    /// <summary>Of the month that holds this day after the as-of date, from 0.</summary>
    public int MonthIndexOf(double daysAhead) => MonthEnds.AsSpan().FirstAtLeast(daysAhead);

    /// <summary>Of a month from 1, in days after the as-of date. The unreported month 0 lies on that date.</summary>
    public double MiddleOf(int month) => month == 0 ? 0 : (MonthEnds[month - 1] + StartOf(month)) / 2;

    /// <summary>Of a month from 1, in days after the as-of date.</summary>
    public double StartOf(int month) => month == 1 ? 0 : MonthEnds[month - 2];

    /// <summary>The same question for some of the parts.</summary>
    public Projection Where(Func<SurvivorGroup, bool> isKept) => this with
    {
        Sockets =
        [
            .. Sockets.Select(socket => socket with
            {
                Groups = [.. socket.Groups.Where(isKept)],
                ByStratum = socket.ByStratum is { } divided ? [.. divided.Where(isKept)] : null,
            }),
        ],
    };

    public ProjectionExtent Extent()
    {
        var oldestPartAge = 0.0;
        var oldestUnitAge = 0.0;
        foreach (var socket in Sockets)
        {
            foreach (var group in socket.Groups)
            {
                // Of unknown rates, the highest ages a part most by usage, and the lowest keeps it covered longest.
                var rate = group.DailyUsage ?? (Usage.DrivesLife ? Usage.Classes[^1].Value : 0);
                var ageAtEnd = group.Age + MonthEnds[^1];
                var lastAge = Math.Min(group.CoverEndAgeAt(rate), ageAtEnd);
                oldestPartAge = Math.Max(oldestPartAge, Usage.AgeingRate(rate) * (lastAge - TimeScale.StartAge));
                oldestUnitAge = Math.Max(oldestUnitAge, Math.Min(group.CoverEndAge, ageAtEnd));
            }
        }

        return new ProjectionExtent(MonthEnds.Length, oldestPartAge, oldestUnitAge);
    }

    /// <summary>The same parts, with few rates, delays and steps.</summary>
    public Projection Rough() => this with
    {
        Usage = new UsageRates(WeightedValue.Classes(Usage.Classes, CoarseRateClasses), Usage.DrivesLife),
        Delays = [.. WeightedValue.Classes(Delays, CoarseDelayClasses)],
        StepsPerMonth = 1,
    };

    /// <summary>A rough likeness that has few groups too.</summary>
    public Projection Coarse()
    {
        var rough = Rough();
        SocketSurvivors Binned(SocketSurvivors socket) => socket with
        {
            Groups = SurvivorBinning.Of(socket.ByStratum ?? socket.Groups, this, rough.Usage.Classes.Count),
            ByStratum = null,
        };

        return rough with { Sockets = [.. Sockets.Select(Binned)] };
    }
}
