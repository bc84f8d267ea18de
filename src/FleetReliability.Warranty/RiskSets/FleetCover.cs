using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>How the cover of the units in service ends, under their own terms or else their product's.</summary>
/// <param name="EndlessUnits">Those that can still claim, and whose cover has no end.</param>
/// <param name="HasAnyEnd">Whether the product's terms have an end, or those of any unit.</param>
/// <param name="LastOwnDay">The last day that any unit's own terms cover.</param>
internal sealed record FleetCover(double EndlessUnits, bool HasAnyEnd, DateOnly? LastOwnDay)
{
    /// <summary>Whether all cover ends. Only then is there a remaining warranty, and a reserve.</summary>
    public bool Ends => HasAnyEnd && EndlessUnits == 0;

    /// <summary>Is given where some cover ends, and some does not.</summary>
    public AnalysisWarning? Warning => HasAnyEnd && !Ends
        ? new AnalysisWarning(
            WarningCodes.EndlessCover,
            $"There is no reserve, since the cover of {Phrase.Counted(WholeEndlessUnits, "unit")} has no end. "
                + "Give the product a warranty that ends, and no unit the warranty 'unlimited'; "
                + "or give each such unit a warranty or a warranty_end of its own.")
        : null;

    private long WholeEndlessUnits => Math.Max(1, (long)Math.Round(EndlessUnits));

    /// <param name="terms">The product's, or those that a what-if puts in their place.</param>
    public static FleetCover Of(RiskSet riskSet, WarrantyTerms terms)
    {
        var endless = 0.0;
        var hasAnyEnd = terms.Months is not null;
        DateOnly? lastOwnDay = null;
        void Add(UnitGroup units, bool isInFleet)
        {
            var cover = units.OwnTerms.Over(terms);
            hasAnyEnd |= cover.Ends;
            if (!isInFleet || units.Retired is not null)
            {
                return;
            }

            endless += cover.Ends ? 0 : units.Count;
            if (units.OwnTerms.AreGiven && cover.Through(units.Start) is { } last && !(last <= lastOwnDay))
            {
                lastOwnDay = last;
            }
        }

        foreach (var units in riskSet.Survivors)
        {
            Add(units, isInFleet: units.Start <= riskSet.AsOf);
        }

        foreach (var failed in riskSet.FailedUnits)
        {
            Add(failed.Unit, isInFleet: riskSet.Renews);
        }

        return new FleetCover(endless, hasAnyEnd, lastOwnDay);
    }
}
