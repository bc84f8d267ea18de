using FleetReliability.Warranty.Health;

namespace FleetReliability.Intake.Fleets;

/// <summary>Keeps the serials of a product's largest lots and earliest units as they pass, in case one is a slip.</summary>
internal sealed class UnitExtremes
{
    private readonly DateSeries starts = DateSeries.Earliest();
    private readonly List<(string Serial, DateOnly Start)> earliest = [];
    private readonly List<NamedLot> largest = [];
    private DateOnly latestKept = DateOnly.MaxValue;
    private long lots;
    private long singleUnits;

    public void See(UnitCursor unit)
    {
        if (unit.InService is { } start)
        {
            SeeStart(unit, start);
        }

        if (unit.Quantity is not (> 1 and var size))
        {
            singleUnits++;
            return;
        }

        lots++;
        if (largest.Count < RecordChecks.LotsKept || size > largest[^1].Size)
        {
            largest.Insert(largest.FindLastIndex(lot => lot.Size >= size) + 1, new NamedLot(unit.Serial, unit.Dates with { Retired = null }, size));
            largest.RemoveRange(Math.Min(largest.Count, RecordChecks.LotsKept), Math.Max(0, largest.Count - RecordChecks.LotsKept));
        }
    }

    /// <param name="lateDates">Those of its records that lie beyond the end of all the files.</param>
    public RecordChecks Checks(IEnumerable<DoubtfulValue> lateDates)
    {
        var first = starts.End;
        var early = earliest.Where(unit => unit.Start < first).Select(unit => DoubtfulValue.OfEarlyDate(unit.Serial, unit.Start, first!.Value));
        return new RecordChecks { LoneDates = [.. lateDates, .. early], LargestLots = largest, Lots = lots, SingleUnits = singleUnits };
    }

    private void SeeStart(UnitCursor unit, DateOnly start)
    {
        starts.Add(start);
        if (start >= latestKept)
        {
            return;
        }

        earliest.Insert(earliest.FindLastIndex(kept => kept.Start <= start) + 1, (unit.Serial, start));
        if (earliest.Count > DateSeries.MostLone)
        {
            earliest.RemoveAt(DateSeries.MostLone);
            latestKept = earliest[^1].Start;
        }
    }
}
