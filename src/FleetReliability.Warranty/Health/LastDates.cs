namespace FleetReliability.Warranty.Health;

/// <summary>Where some records end. A lone late date does not count: it would pass for months of watching.</summary>
internal sealed class LastDates
{
    /// <summary>The days from which the returns were known.</summary>
    public DateSeries Returns { get; } = DateSeries.Latest();

    /// <summary>Sales, retirements and readings.</summary>
    public DateSeries Others { get; } = DateSeries.Latest();

    /// <summary>Any later return is lone. It is judged among the returns, which may be sparser than sales.</summary>
    public DateOnly? LastReturn => Returns.End;

    /// <summary>Any later record is lone. A unit sold from old stock is not, while returns go on.</summary>
    public DateOnly? Last
    {
        get
        {
            DateOnly?[] limits = [Others.With(Returns).End, LastReturn?.AddDays(DateSeries.ShortestLateGap - 1)];
            DateOnly?[] ends = [LastReturn, limits.Max() is { } limit ? Others.Within(limit) : null];
            return ends.Max();
        }
    }
}
