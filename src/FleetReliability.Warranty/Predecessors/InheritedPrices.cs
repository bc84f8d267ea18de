using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Predecessors;

/// <summary>Prices a successor's claims from its predecessor's costs, until it has enough of its own.</summary>
internal sealed class InheritedPrices(Inheritance inheritance, ClaimPrices theirs)
{
    // The standard deviation of the log of a claim's mean cost, between one product and the next.
    private const double UsualSpread = 0.25;

    // Costs from a price list do not vary at all, and would leave no way to state the doubt.
    private const double LeastVariation = 0.05;

    /// <summary>Of all the predecessor's returns.</summary>
    public ClaimPrice Overall => theirs.Overall;

    /// <summary>
    /// Null where the predecessor has no costs, has them in another currency, or the successor sets its own.
    /// </summary>
    public static InheritedPrices? Of(Inheritance? inheritance, AnalysisOptions options)
    {
        if (inheritance is not { From: { Prices: { } prices, Options: var theirs } })
        {
            return null;
        }

        var isOtherMoney = options.Currency != "" && theirs.Currency != "" && options.Currency != theirs.Currency;
        var setsOwn = options.ClaimCost is not null && options.ClaimCost != theirs.ClaimCost;
        return isOtherMoney || setsOwn ? null : new InheritedPrices(inheritance, prices);
    }

    /// <summary>The predecessor's mean counts as so many of the successor's own returns.</summary>
    /// <remarks>It counts for less where the two plainly differ, so that a few returns can contradict it.</remarks>
    public static ClaimPrice Blend(ClaimPrice inherited, ClaimPrice? own)
    {
        if (!inherited.IsEstimate || own is { IsEstimate: false })
        {
            return own ?? inherited;
        }

        var returns = own?.Returns ?? 0;
        var variation = Math.Max(LeastVariation, Math.Max(inherited.Variation, own?.Variation ?? 0));
        var within = variation * variation;
        var gap = own is null ? 0 : Math.Pow(Math.Log(own.Mean / inherited.Mean), 2) - (within / returns);
        var worth = within / (Math.Max(UsualSpread * UsualSpread, gap) + (within / inherited.Returns));
        var mean = ((returns * (own?.Mean ?? 0)) + (worth * inherited.Mean)) / (returns + worth);
        return new ClaimPrice(mean, variation, returns + worth);
    }

    /// <param name="own">From the label's own returns.</param>
    /// <param name="ownOverall">From all the successor's returns.</param>
    public ClaimPrice? For(string label, ClaimPrice? own, ClaimPrice? ownOverall)
    {
        if (!inheritance.IsWhole)
        {
            return Theirs(label) is { } inherited ? Blend(inherited, own) : own;
        }

        // The labels keep their differences, and move together.
        var whole = Blend(Overall, ownOverall);
        return own is null || ownOverall is not { IsEstimate: true }
            ? own ?? whole
            : whole with
            {
                Mean = own.Mean * whole.Mean / ownOverall.Mean,
                Returns = own.Returns * whole.Returns / ownOverall.Returns,
            };
    }

    // A price that the predecessor only assumed is not handed on.
    private ClaimPrice? Theirs(string label) =>
        inheritance.From.Mechanisms.GetValueOrDefault(Label.Key(label))?.Name is { } name
        && !theirs.Warnings.Any(warning => warning.Mechanism == name)
            ? theirs.Mechanisms.Zip(theirs.ByMechanism).First(pair => pair.First == name).Second
            : null;
}
