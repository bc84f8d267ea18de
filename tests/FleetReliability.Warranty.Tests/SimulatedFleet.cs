using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

/// <summary>A Weibull mechanism. Its scale is in days, or in usage where the fleet ages by that.</summary>
internal sealed record Wear(string Name, double Shape, double Scale);

/// <summary>A warranty failure that really happens, reported or not.</summary>
internal sealed record Claim(DateOnly Start, FailureRecord Record);

/// <summary>A fleet whose future is known. It shares no code with the engine.</summary>
internal sealed record SimulatedFleet(int Units, params Wear[] Mechanisms)
{
    public static DateOnly AsOf { get; } = new(2025, 12, 31);

    public int SalesDays { get; init; } = 1000;

    public int Months { get; init; } = 24;

    public int? UsageLimit { get; init; }

    public double MeanDelay { get; init; }

    public double ShareRead { get; init; } = 0.1;

    public double ShareUndated { get; init; }

    /// <summary>The mean age at retirement, which comes at random.</summary>
    public double RetiresAfter { get; init; } = double.PositiveInfinity;

    /// <summary>A factor on the hazards of a unit, from its build date and plant.</summary>
    public Func<DateOnly, string, double> Frailty { get; init; } = (_, _) => 1;

    public AnalysisOptions Options { get; init; } = new() { Backtests = 0 };

    public WarrantyTerms Warranty => WarrantyTerms.Parse(UsageLimit is null ? $"{Months}m" : $"{Months}m/{UsageLimit}");

    /// <summary>The history runs on past the as-of date, to the end of every warranty.</summary>
    public (FleetHistory History, List<Claim> Claims) Simulate(int seed)
    {
        var random = new Random(seed);
        double Exponential() => -Math.Log(1 - random.NextDouble());

        var (units, readings, claims) = (new List<(UnitTrait Plant, Cohort Cohort)>(), new List<UsageRecord>(), new List<Claim>());
        for (var unit = 0; unit < Units; unit++)
        {
            var (start, daily, plant) = (AsOf.AddDays(-random.Next(SalesDays)), 5 + (25 * Math.Pow(Exponential(), 1 / 1.8)), $"P{unit % 3}");
            var (built, retires) = (start.AddDays(-5 - (int)Math.Min(120, 30 * Exponential())), Math.Ceiling(RetiresAfter * Exponential()));
            var covered = Math.Min(Math.Min(start.AddMonths(Months).DayNumber - start.DayNumber, retires), (UsageLimit / daily) ?? double.MaxValue);
            var (pace, frailty) = (Options.LifeBy == LifeScale.Usage ? daily : 1, Frailty(built, plant));
            var failures = Fail(covered, wear => wear.Scale * Math.Pow(Exponential() / frailty, 1 / wear.Shape) / pace);

            var isGone = failures.Count > 0 && Options.AfterFailure == AfterFailure.Removed;
            var isDated = random.NextDouble() >= ShareUndated;
            var dates = new UnitDates(isDated ? start : null, built, retires < 5000 && !isGone ? start.AddDays((int)retires - 1) : null);
            units.Add((new UnitTrait("plant", plant), new Cohort(dates, 1)));
            if (random.NextDouble() < ShareRead && isDated && retires > 200 && !(isGone && failures[0].Age < 200))
            {
                readings.Add(new UsageRecord(start, start.AddDays(199), 200 * daily) { Serial = $"{unit}", Retired = dates.Retired });
            }

            claims.AddRange(failures.Select(failure => new Claim(start, new FailureRecord($"{unit}", dates, start.AddDays((int)failure.Age))
            {
                Mechanism = failure.Name,
                Usage = failure.Age * daily,
                Reported = start.AddDays((int)failure.Age + (int)Math.Min(200, MeanDelay * Exponential())),
                Cost = 100 * Exponential(),
                Attributes = [new("plant", plant)],
            })));
        }

        var history = new FleetHistory("P", [.. units.Select(unit => unit.Cohort)], [.. claims.Select(claim => claim.Record)], readings);
        return (history with { Attributes = AttributeGroup.Of(units) }, claims);
    }

    public (ProductAnalysis Result, List<Claim> Claims) Analyse(int seed)
    {
        var (history, claims) = Simulate(seed);
        return (FleetAnalysis.Run(history, AsOf, Warranty, Options), claims);
    }

    private List<(double Age, string Name)> Fail(double covered, Func<Wear, double> life)
    {
        var (due, failures) = (Mechanisms.Select(life).ToArray(), new List<(double, string)>());
        while (due.Min() is var age && age < covered && (failures.Count == 0 || Options.AfterFailure != AfterFailure.Removed))
        {
            failures.Add((age, Mechanisms[Array.IndexOf(due, age)].Name));
            due = [.. due.Zip(Mechanisms, (next, wear) => next == age || Options.AfterFailure == AfterFailure.Replaced ? age + life(wear) : next)];
        }

        return failures;
    }
}
