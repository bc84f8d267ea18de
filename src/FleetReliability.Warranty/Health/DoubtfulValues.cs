using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Health;

/// <summary>Finds the values in a product's records that may be slips of the hand.</summary>
internal static class DoubtfulValues
{
    private const double Gap = 10;

    // A count is doubtful only if it is this large, and this share of all the others together.
    private const int LeastLot = 100;
    private const int LeastReturned = 20;
    private const double LeastShare = 0.05;

    private const double DelayGap = 4;
    private const int LeastDelay = 300;

    /// <summary>The confirmed ones too, in the order of their kinds.</summary>
    public static List<DoubtfulValue> Of(FleetHistory history)
    {
        var lateReturns = history.Checks.LoneDates.Where(doubt => doubt.Kind == DoubtKind.LateReturn).ToList();
        var delays = Delays(history.Failures)
            .Where(delay => !lateReturns.Exists(late => late.Serial == delay.Serial && late.Value == delay.Value));
        List<DoubtfulValue> doubts =
        [
            .. DoubtfulCosts.Of([.. history.Failures, .. history.ClaimsBeforeDelivery]),
            .. LotSizes(history),
            .. Quantities(history.Failures),
            .. Usages(history),
            .. history.Checks.LoneDates,
            .. delays,
        ];
        return doubts.Count < 2 ? doubts : [.. doubts.OrderBy(doubt => doubt.Kind)];
    }

    /// <summary>The same history, with another return in the place of one.</summary>
    public static FleetHistory Replacing(this FleetHistory history, FailureRecord old, FailureRecord other) =>
        history with { Failures = [.. history.Failures.Select(each => ReferenceEquals(each, old) ? other : each)] };

    private static string Text(double number) => FormattableString.Invariant($"{number}");

    private static string Named(FailureRecord record) =>
        DoubtfulValue.Naming(record.Serial, record.Claim, record.Failed);

    private static double[] Each(IReadOnlyList<FailureRecord> returns, Func<FailureRecord, double> value)
    {
        var values = new double[returns.Count];
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = value(returns[index]);
        }

        return values;
    }

    // Where most single units have failed, they were listed for that, and the lots hold the survivors.
    private static IEnumerable<DoubtfulValue> LotSizes(FleetHistory history)
    {
        var checks = history.Checks;
        if (checks.LargestLots is [])
        {
            return [];
        }

        var singlesAreUsual = checks.SingleUnits > 2L * history.Failures.Count(record => !record.FromLot);
        var sizes = checks.LargestLots.Select(lot => (double)lot.Size).ToList();
        sizes.AddRange(singlesAreUsual ? [1] : []);
        var count = FarValues.Count(sizes, checks.Lots + (singlesAreUsual ? checks.SingleUnits : 0), Gap);
        var far = checks.LargestLots.Take(count).ToList();
        var others = history.Cohorts.Sum(cohort => cohort.Count) - far.Sum(lot => lot.Size);
        DoubtfulValue Doubt(NamedLot lot) => new(
            DoubtKind.LotSize,
            lot.Serial,
            null,
            Text(lot.Size),
            FormattableString.Invariant(
                $"The quantity of '{lot.Serial}' is {lot.Size:N0}, where the next largest is {sizes[count]:N0}."))
        {
            Removal = whole => WithoutLot(whole, lot),
        };

        return far.Where(lot => lot.Size >= Math.Max(LeastLot, LeastShare * others)).Select(Doubt);
    }

    // Its returns need their units, so those stay. A lot of which parts have retired is spread over several cohorts.
    private static FleetHistory WithoutLot(FleetHistory history, NamedLot lot)
    {
        var returned = history.Failures.Where(record => record.Serial == lot.Serial).Sum(record => record.Quantity);
        long Less(UnitDates dates, long count) => dates with { Retired = null } == lot.Dates && 2 * count > lot.Size
            ? Math.Max(count - lot.Size, 0) + returned
            : count;
        List<Cohort> Reduced(IEnumerable<Cohort> cohorts) =>
            [.. cohorts.Select(each => each with { Count = Less(each.Dates, each.Count) })];

        return history with
        {
            Cohorts = Reduced(history.Cohorts),
            Attributes = [.. history.Attributes.Select(group => group with { Cohorts = Reduced(group.Cohorts) })],
            Breakdown =
            [
                .. history.Breakdown.Select(each => each with { Count = Less(each.Dates, each.Count) })
                    .Where(each => each.Count > 0),
            ],
            Readings = [.. history.Readings.Where(reading => reading.Serial != lot.Serial)],
        };
    }

    private static IEnumerable<DoubtfulValue> Quantities(IReadOnlyList<FailureRecord> returns)
    {
        var quantities = Each(returns, record => record.Quantity);
        var (places, next) = FarValues.Of(quantities, Gap);
        var others = places is [] ? 0 : quantities.Sum() - places.Sum(place => quantities[place]);
        DoubtfulValue Doubt(FailureRecord record) => new(
            DoubtKind.ReturnQuantity,
            record.Serial,
            record.Claim,
            Text(record.Quantity),
            FormattableString.Invariant(
                $"The quantity of {Named(record)} is {record.Quantity:N0}, where the next largest is {next:N0}."))
        {
            Removal = history => history.Replacing(record, record with { Quantity = 1 }),
        };

        return places.Select(place => returns[place])
            .Where(record => record.Quantity >= Math.Max(LeastReturned, LeastShare * others))
            .Select(Doubt);
    }

    private static IEnumerable<DoubtfulValue> Usages(FleetHistory history)
    {
        var (returns, readings) = (history.Failures, history.Readings);
        var usages = Each(returns, record => record.Usage ?? 0);
        Array.Resize(ref usages, returns.Count + readings.Count);
        for (var index = 0; index < readings.Count; index++)
        {
            usages[returns.Count + index] = readings[index].Usage;
        }

        var (places, next) = FarValues.Of(usages, Gap);
        DoubtfulValue Doubt(int place)
        {
            var record = place < returns.Count ? returns[place] : null;
            var serial = record?.Serial ?? readings[place - returns.Count].Serial ?? "";
            var name = record is null ? $"'{serial}'" : Named(record);
            var message = FormattableString.Invariant(
                $"The usage of {name} is {usages[place]:N0}, where the next highest is {next:N0}.");
            return new(DoubtKind.Usage, serial, record?.Claim, Text(usages[place]), message)
            {
                Removal = whole => WithoutUsagesAbove(whole, next),
            };
        }

        return places.Select(Doubt);
    }

    private static FleetHistory WithoutUsagesAbove(FleetHistory history, double highest)
    {
        double? Sound(double? usage) => usage > highest ? null : usage;
        FailureRecord Cleared(FailureRecord record) => record.Usage > highest || record.EarlierUsage > highest
            ? record with { Usage = Sound(record.Usage), EarlierUsage = Sound(record.EarlierUsage) }
            : record;

        return history with
        {
            Failures = [.. history.Failures.Select(Cleared)],
            Readings = [.. history.Readings.Where(reading => reading.Usage <= highest)],
        };
    }

    // A day is added, so that a report on the day itself counts among the others.
    private static IEnumerable<DoubtfulValue> Delays(IReadOnlyList<FailureRecord> returns)
    {
        var delays = Each(returns, record => record.Reported?.DayNumber - record.Failed.DayNumber + 1 ?? 0);
        var (places, next) = FarValues.Of(delays, DelayGap);
        DoubtfulValue Doubt(int place)
        {
            var record = returns[place];
            var message = $"{Phrase.Capitalised(Named(record))} is reported on {record.Known.Iso()}, "
                + $"{Phrase.Counted((long)delays[place] - 1, "day")} after its failure, "
                + $"where no other took more than {Phrase.Counted((long)next - 1, "day")}.";
            return new(DoubtKind.ReportingDelay, record.Serial, record.Claim, record.Known.Iso(), message);
        }

        return places.Where(place => delays[place] > LeastDelay).Select(Doubt);
    }
}
