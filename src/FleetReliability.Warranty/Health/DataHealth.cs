using System.Text.Json.Serialization;
using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Health;

internal enum ConcernKind
{
    DoubtfulValue,
    Gap,
    Duplicate,
}

/// <summary>Something in a product's records that a person should look at.</summary>
/// <param name="Key">By which it is confirmed.</param>
internal sealed record Concern(ConcernKind Kind, string Key, string Message, bool IsConfirmed)
{
    /// <summary>Null for a gap.</summary>
    public string? Serial { get; init; }

    public string? Claim { get; init; }

    /// <summary>Null unless it is one.</summary>
    [JsonIgnore]
    public RecordGap? Gap { get; init; }
}

/// <summary>What some of the returns or units do not say.</summary>
internal enum MissingFact
{
    Mechanism,
    Cost,
    Reported,
    InService,
    Built,
}

/// <param name="Of">How many returns, or units, there are.</param>
internal sealed record MissingShare(MissingFact Fact, long Missing, long Of);

/// <summary>The state of a product's records, whatever their dates.</summary>
internal sealed record DataHealth(IReadOnlyList<Concern> Concerns, IReadOnlyList<MissingShare> Missing)
{
    public static DataHealth Of(FleetHistory history)
    {
        Concern Raise(ConcernKind kind, string key, string message) =>
            new(kind, key, message, history.Checks.Confirmed.Contains(key));

        var values = DoubtfulValues.Of(history).Select(each =>
            Raise(ConcernKind.DoubtfulValue, each.Key, each.Message) with { Serial = each.Serial, Claim = each.Claim });
        var gaps = RecordGaps.Of(history).Select(gap =>
            Raise(ConcernKind.Gap, gap.Key, gap.Message) with { Gap = gap });
        var duplicates = LikelyDuplicates.Of(history).Select(pair =>
            Raise(ConcernKind.Duplicate, pair.Key, pair.Message) with { Serial = pair.First.Serial });
        return new([.. values.Concat(gaps).Concat(duplicates).DistinctBy(concern => concern.Key)], Shares(history));
    }

    // A chart has no place for any of them.
    private static List<MissingShare> Shares(FleetHistory history)
    {
        MissingShare OfReturns(MissingFact fact, Func<FailureRecord, bool> lacks) =>
            new(fact, history.Failures.Count(lacks), history.Failures.Count);
        MissingShare OfUnits(MissingFact fact, Func<UnitDates, bool> lacks) => new(
            fact,
            history.Cohorts.Where(cohort => lacks(cohort.Dates)).Sum(cohort => cohort.Count),
            history.Cohorts.Sum(cohort => cohort.Count));

        MissingShare[] shares =
        [
            OfReturns(MissingFact.Mechanism, record => record.Mechanism is null),
            OfReturns(MissingFact.Cost, record => record.Cost is null),
            OfReturns(MissingFact.Reported, record => record.Reported is null),
            OfUnits(MissingFact.InService, dates => dates.InService is null),
            OfUnits(MissingFact.Built, dates => dates.BuildMonth is null),
        ];
        return [.. shares.Where(share => share.Of > 0 && history.Chart is null)];
    }
}
