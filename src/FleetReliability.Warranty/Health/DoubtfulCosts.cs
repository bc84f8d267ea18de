using System.Runtime.InteropServices;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Health;

/// <summary>Finds the costs that lie far above those of their mechanism, or of all returns where it has few.</summary>
internal static class DoubtfulCosts
{
    private const double Gap = 4;
    private const int EnoughOfItsOwn = 8;

    // Costs have long tails. So a doubtful one also lies this many robust standard deviations above the median, on
    // the log scale, where flat rates count as having the least spread.
    private const double Deviations = 5;
    private const double LeastSpread = 0.5;
    private const double SpreadPerMedianDeviation = 1.4826;

    // A smaller share of all costs cannot move a reserve.
    private const double LeastShare = 0.01;

    public static List<DoubtfulValue> Of(IReadOnlyList<FailureRecord> returns)
    {
        var byLabel = new Dictionary<string, List<FailureRecord>>();
        var total = 0.0;
        foreach (var record in returns)
        {
            if (record.Cost > 0)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(byLabel, record.Mechanism ?? "", out _) ??= []).Add(record);
                total += record.Cost.Value;
            }
        }

        var mechanisms = byLabel.GroupBy(pair => Label.Key(pair.Key), pair => pair.Value)
            .Select(spellings => spellings.SelectMany(records => records).ToList())
            .ToList();
        var doubts = new List<DoubtfulValue>();
        foreach (var own in mechanisms.Where(own => own.Count >= EnoughOfItsOwn))
        {
            doubts.AddRange(Among(own, own, total, own[0].Mechanism is { } name ? $"for '{name}'" : "with no label"));
        }

        if (mechanisms.Where(own => own.Count < EnoughOfItsOwn).SelectMany(own => own).ToList() is [_, ..] rare)
        {
            doubts.AddRange(Among(rare, [.. mechanisms.SelectMany(own => own)], total, "on file"));
        }

        return doubts;
    }

    private static double Each(FailureRecord record) => record.Cost!.Value / (record.FromLot ? record.Quantity : 1);

    private static IEnumerable<DoubtfulValue> Among(
        List<FailureRecord> judged, List<FailureRecord> peers, double total, string whose)
    {
        var costs = new double[peers.Count];
        for (var index = 0; index < costs.Length; index++)
        {
            costs[index] = Each(peers[index]);
        }

        var (places, next) = FarValues.Of(costs, Gap);
        if (places is [])
        {
            return [];
        }

        var logs = Array.ConvertAll(costs, cost => Math.Log(cost));
        var median = Median(logs);
        var spread = SpreadPerMedianDeviation * Median(Array.ConvertAll(logs, log => Math.Abs(log - median)));
        var limit = Math.Exp(median + (Deviations * Math.Max(LeastSpread, spread)));
        var far = places.ConvertAll(place => peers[place]);
        var least = LeastShare * (total - far.Sum(record => record.Cost!.Value));
        return far.Where(record => judged.Contains(record) && Each(record) >= limit && record.Cost >= least)
            .Select(record => Doubt(record, next, whose));
    }

    private static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);

    private static DoubtfulValue Doubt(FailureRecord record, double next, string whose)
    {
        var name = DoubtfulValue.Naming(record.Serial, record.Claim, record.Failed);
        var each = record is { FromLot: true, Quantity: > 1 } ? " for each unit" : "";
        var message = FormattableString.Invariant(
            $"The cost of {name} is {Each(record):N2}{each}, where the next highest {whose} is {next:N2}.");
        return new(DoubtKind.Cost, record.Serial, record.Claim, FormattableString.Invariant($"{record.Cost}"), message)
        {
            Removal = history => history.Replacing(record, record with { Cost = null }),
        };
    }
}
