using FleetReliability.Warranty.Projections;

namespace FleetReliability.Warranty.Closing;

/// <summary>Some claims to expect, with their cost and its present value.</summary>
internal readonly record struct Owed(double Claims, double Cost, double PresentValue)
{
    public static Owed operator +(Owed x, Owed y) =>
        new(x.Claims + y.Claims, x.Cost + y.Cost, x.PresentValue + y.PresentValue);

    public static Owed operator *(double share, Owed x) =>
        new(share * x.Claims, share * x.Cost, share * x.PresentValue);
}

/// <summary>A reserve by mechanism and by the month of failure.</summary>
/// <param name="byMechanism">For each, the unreported claims and then every month until cover ends.</param>
internal sealed class ReserveSchedule(
    DateOnly asOf, Projection projection, IReadOnlyDictionary<string, Owed[]> byMechanism)
{
    public IEnumerable<string> Mechanisms => byMechanism.Keys;

    public Owed Total => Sum(byMechanism.Values.SelectMany(months => months));

    /// <summary>The unreported claims, and the failures up to a date.</summary>
    public Owed Until(DateOnly date) => Total + (-1 * Sum(Mechanisms.Select(name => After(date, name))));

    /// <summary>The failures after a date. A month that the date divides is shared by its days.</summary>
    public Owed After(DateOnly date, string mechanism)
    {
        var ahead = projection.TimeScale.StepsBetween(asOf, date);
        double Share(int month)
        {
            var end = projection.MonthEnds[month - 1];
            return Math.Clamp((end - ahead) / (end - projection.StartOf(month)), 0, 1);
        }

        var months = byMechanism.GetValueOrDefault(mechanism) ?? [];
        return Sum(months.Index().Skip(1).Select(month => Share(month.Index) * month.Item));
    }

    private static Owed Sum(IEnumerable<Owed> parts) => parts.Aggregate(default(Owed), (sum, part) => sum + part);
}
