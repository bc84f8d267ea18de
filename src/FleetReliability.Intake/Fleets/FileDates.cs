using FleetReliability.Warranty.Health;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Fleets;

/// <summary>A date of some unit, and where it stands.</summary>
/// <param name="Product">Null where the row names none.</param>
/// <param name="Happening">One of the <see cref="Happenings"/>.</param>
internal sealed record DatedRecord(Place Place, string? Product, string Serial, string Happening, DateOnly Date);

/// <summary>Where the records of some files end, whichever product was kept.</summary>
internal sealed class FileDates
{
    private readonly LastDates dates = new();

    // The latest first. They hold every lone one, and the next.
    private readonly List<DatedRecord> latest = [];
    private readonly List<ReturnRow> returns = [];
    private readonly Dictionary<string, DateOnly> stated = [];
    private (string? Product, DateOnly? Date) lastStated;
    private int lowestKept;

    // Among the returns of tables that do not say how far they are complete.
    private DateOnly? lastUnstated;

    /// <summary>The last day that a chart, or a table of end dates, says was watched.</summary>
    public (DateOnly Date, Place Place)? Watched { get; private set; }

    /// <summary>The date up to which the returns run. A lone late one does not count.</summary>
    public DateOnly? LastReturn => Later(dates.LastReturn, Watched?.Date);

    /// <summary>The last date of any kind. A lone late one does not count.</summary>
    public DateOnly? Last => Later(dates.Last, Watched?.Date);

    /// <summary>Where <see cref="Last"/> stands.</summary>
    public Place LastPlace => Last == Watched?.Date ? Watched?.Place ?? default
        : returns.Find(row => row.Known == Last)?.Place ?? latest.Find(record => record.Date == Last)?.Place ?? default;

    public IEnumerable<ReturnRow> LoneReturns => LastReturn is { } last ? returns.Where(row => row.Known > last && !row.IsRejected) : [];

    public IEnumerable<DatedRecord> LoneRecords => Last is { } last ? latest.Where(record => record.Date > last) : [];

    public static DateOnly? Later(DateOnly? one, DateOnly? other) => one > other ? one : other ?? one;

    public void Watch(DateOnly? through, Place place) =>
        Watched = through is { } date && !(date <= Watched?.Date) ? (date, place) : Watched;

    /// <summary>A credit note bears the date of its booking, which shows nothing of the returns.</summary>
    /// <param name="isStated">Whether their table says how far they are complete.</param>
    public void See(IEnumerable<ReturnRow> rows, bool isStated)
    {
        foreach (var row in rows.Where(row => !row.IsCredit))
        {
            returns.Add(row);
            dates.Returns.Add(row.Known);
            lastUnstated = isStated ? lastUnstated : Later(lastUnstated, row.Known);
        }
    }

    public void See(ServiceEvent row)
    {
        var date = Later(row.Retired, row.UsageDate)!.Value;
        dates.Others.Add(date);
        if (date.DayNumber > lowestKept)
        {
            Keep(new(row.Place, row.Product, row.Serial, date == row.Retired ? Happenings.Retirement : Happenings.Reading, date));
        }
    }

    public void See(UnitCursor unit)
    {
        var day = Math.Max(Day(unit.InService ?? unit.Built), Math.Max(Day(unit.Retired), Day(unit.UsageDate)));
        var date = DateOnly.FromDayNumber(day);
        dates.Others.Add(date);
        if (day > lowestKept)
        {
            var happening = date == unit.InService ? Happenings.Start
                : date == unit.Retired ? Happenings.Retirement
                : date == unit.UsageDate ? Happenings.Reading
                : Happenings.Build;
            Keep(new(unit.Place, unit.Product, unit.Serial, happening, date));
        }

        if (unit.DataThrough is { } through)
        {
            State(unit.Product, through);
        }
    }

    /// <summary>Takes a row's word for how far its product's returns are complete, as an export gives it.</summary>
    public void State(string? product, DateOnly through)
    {
        if ((product, through) != lastStated)
        {
            lastStated = (product, through);
            var key = Label.Key(product ?? "");
            stated[key] = Later(through, stated.GetValueOrDefault(key))!.Value;
        }
    }

    /// <summary>The date that the files state for a product, or a later one if other files bring later returns. Null if they state none.</summary>
    public DateOnly? Through(string product) => stated.TryGetValue(Label.Key(product), out var date) || stated.TryGetValue("", out date)
        ? Later(date, lastUnstated > LastReturn ? LastReturn : lastUnstated)
        : null;

    public DoubtfulValue Doubt(ReturnRow row, string serial) => DoubtfulValue.OfLateReturn(serial, row.Claim, row.Failed, row.Known, LastReturn!.Value);

    public DoubtfulValue Doubt(DatedRecord record) => DoubtfulValue.OfLateDate(record.Serial, record.Happening, record.Date, Last!.Value);

    private static int Day(DateOnly? date) => date.GetValueOrDefault().DayNumber;

    private void Keep(DatedRecord record)
    {
        latest.Insert(latest.FindLastIndex(kept => kept.Date >= record.Date) + 1, record);
        if (latest.Count > DateSeries.MostLone + 1)
        {
            latest.RemoveAt(latest.Count - 1);
            lowestKept = latest[^1].Date.DayNumber;
        }
    }
}
