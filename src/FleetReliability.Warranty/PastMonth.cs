using System.Runtime.InteropServices;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty;

/// <summary>The failures on file for one mechanism.</summary>
public sealed record MechanismTally(string Name, long Failures);

/// <summary>The warranty failures on file for one calendar month, such as 2025-07.</summary>
public sealed record PastMonth(string Month, long Failures, IReadOnlyList<MechanismTally> ByMechanism)
{
    private const int Shown = 12;

    internal static List<PastMonth> Of(RiskSet riskSet)
    {
        var (counts, last) = (new Dictionary<string, long[]>(), riskSet.AsOf.MonthNumber());
        foreach (var failure in riskSet.Failures)
        {
            var own = CollectionsMarshal.GetValueRefOrAddDefault(counts, failure.Mechanism, out _) ??= new long[Shown];
            if (last - failure.Record.Failed.MonthNumber() is >= 0 and < Shown and var back && failure.UnderWarranty)
            {
                own[back] += failure.Quantity;
            }
        }

        var (names, months) = (counts.Keys.Order(StringComparer.OrdinalIgnoreCase).ToList(), new List<PastMonth>());
        var monthsOnRecord = last - riskSet.LateStart?.Date.MonthNumber() + 1;
        for (var back = Math.Min(Shown, monthsOnRecord ?? Shown) - 1; back >= 0; back--)
        {
            var tallies = names.ConvertAll(name => new MechanismTally(name, counts[name][back]));
            months.Add(new PastMonth(riskSet.AsOf.AddMonths(-back).IsoMonth(), tallies.Sum(tally => tally.Failures), tallies));
        }

        return months;
    }
}
