namespace FleetReliability.Warranty.History;

/// <summary>Marks a history that came from a Nevada chart. Only the months of its dates count, and it is analysed in months.</summary>
/// <param name="HasSameMonth">The chart has cells for returns in the month of shipping, which moves every age up by half a month.</param>
/// <param name="LastMonthInService">Where the columns are months in service, the last of them. No later return would show.</param>
public sealed record NevadaLayout(bool HasSameMonth, int? LastMonthInService = null);
