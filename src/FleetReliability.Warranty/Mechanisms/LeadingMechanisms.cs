using FleetReliability.Warranty.Forecasting;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>The mechanisms that a chart has room for.</summary>
internal static class LeadingMechanisms
{
    private const int Places = 6;

    /// <summary>Those with the most failures, past and to come. A place that none takes is null.</summary>
    /// <param name="before">An earlier result of this, in which each that stays keeps its place.</param>
    public static IReadOnlyList<string?> Of(IEnumerable<MechanismResult> mechanisms, ForecastCount? forecast, IReadOnlyList<string?>? before = null)
    {
        double Size(MechanismResult m) => m.Failures + (forecast?.ByMechanism.FirstOrDefault(part => part.Name == m.Name)?.Expected ?? 0);
        var largest = mechanisms.OrderByDescending(Size).Take(Places).Select(m => m.Name).Order(StringComparer.OrdinalIgnoreCase).ToList();
        string?[] kept = [.. Enumerable.Range(0, Places).Select(k => largest.Find(name => Label.Key(name) == Label.Key(before?.ElementAtOrDefault(k) ?? "")))];
        var newcomers = new Queue<string?>(largest.Except(kept));
        return [.. kept.Select(name => name ?? (newcomers.Count > 0 ? newcomers.Dequeue() : null))];
    }
}
