using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>Carries a fleet's survivors forward through the calendar, each until its warranty ends.</summary>
internal sealed class FleetForecaster
{
    // A quiet spell in which the models expect this many failures has a chance below 1 in 20,000.
    private const double SuspiciousSilence = 10;
    private const int ShortestSilenceDays = 31;

    private readonly FleetExposure fleet;
    private readonly WarrantyTerms warranty;
    private readonly IReadOnlyList<string> mechanisms;
    private readonly List<(Survivors Group, int Age, int End)> inWarranty;
    private readonly DateOnly horizon;
    private readonly ClaimTable table;

    public FleetForecaster(FleetExposure fleet, FittedMechanisms fitted, UsageCover usage, WarrantyTerms warranty, AnalysisOptions options)
    {
        (this.fleet, this.warranty, mechanisms) = (fleet, warranty, fitted.Names);
        horizon = MonthEnd(fleet.AsOf.AddMonths(options.HorizonMonths));
        inWarranty =
        [
            .. fleet.Survivors.Where(group => group.Retired is null)
                .Select(group => (Group: group, Age: group.AgeAt(fleet.AsOf), End: LastAge(group, horizon)))
                .Where(entry => entry.Age < entry.End),
        ];
        OldestAge = inWarranty.Select(entry => entry.End).DefaultIfEmpty().Max();
        var days = fleet.Survivors.Select(group => Math.Min(group.AgeAt(fleet.AsOf), warranty.CoveredDays(group.Start))).Append(OldestAge).Max();
        table = new ClaimTable(fitted.Life, usage, options.Observed, days);
    }

    /// <summary>The greatest age that the forecast reaches, in days.</summary>
    public int OldestAge { get; }

    /// <summary>Unreturned units still covered after the as-of date; an estimate where there is a usage limit.</summary>
    public long UnitsInWarranty => (long)Math.Round(inWarranty.Sum(entry => entry.Group.Count * table.Covered(entry.Age)));

    public WarrantyForecast Forecast(IReadOnlyDictionary<string, double> claimCosts)
    {
        ForecastCount Count(DateOnly after, DateOnly through) => ForecastCount.Of(mechanisms, Claims(after, through), claimCosts);

        var months = new List<MonthForecast>();
        for (var done = fleet.AsOf; done < horizon; done = MonthEnd(done.AddDays(1)))
        {
            months.Add(new MonthForecast(done.AddDays(1), Count(done, MonthEnd(done.AddDays(1)))));
        }

        return new WarrantyForecast(months, Count(fleet.AsOf, horizon), warranty.Months is null ? null : Count(fleet.AsOf, DateOnly.MaxValue));
    }

    /// <summary>Warns where the returns seem to stop before the as-of date, which credits survivors with time that nobody watched.</summary>
    public AnalysisWarning? CheckForSilence()
    {
        if (fleet.Failures.Max(failure => (DateOnly?)failure.Record.Known) is not { } last || last.AddDays(ShortestSilenceDays) > fleet.AsOf)
        {
            return null;
        }

        var claims = new double[mechanisms.Count];
        foreach (var group in fleet.Survivors)
        {
            var age = Math.Max(0, group.AgeAt(last));
            table.AddClaims(claims, group.Count, age, age, Math.Min(group.AgeAt(fleet.AsOf), warranty.CoveredDays(group.Start)));
        }

        return claims.Sum() < SuspiciousSilence ? null : new AnalysisWarning(
            "stale-data",
            $"No return is dated after {last.Iso()}, though the models expect {Phrase.Counted((long)claims.Sum(), "failure")} between then "
            + $"and {fleet.AsOf.Iso()}. If the records stop there, the forecast runs low: analyse as of that date.");
    }

    private static DateOnly MonthEnd(DateOnly date) => new(date.Year, date.Month, DateTime.DaysInMonth(date.Year, date.Month));

    private int LastAge(Survivors group, DateOnly withoutWarranty) =>
        warranty.Months is null ? group.AgeAt(withoutWarranty) : warranty.CoveredDays(group.Start);

    private double[] Claims(DateOnly after, DateOnly through)
    {
        var claims = new double[mechanisms.Count];
        foreach (var (group, age, end) in inWarranty)
        {
            table.AddClaims(claims, group.Count, age, group.AgeAt(after), Math.Min(group.AgeAt(through), end));
        }

        return claims;
    }
}
