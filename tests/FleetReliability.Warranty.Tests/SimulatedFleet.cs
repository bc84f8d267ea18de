using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

/// <summary>A Weibull mechanism. Its scale is in days, or in usage where the fleet ages by that.</summary>
internal sealed record Wear(string Name, double Shape, double Scale)
{
    /// <summary>A factor on its hazard, for the whole life of a unit.</summary>
    public Func<SimulatedUnit, double> Ratio { get; init; } = _ => 1;

    /// <summary>A further factor on one day, which is at most <see cref="Peak"/>.</summary>
    public Func<SimulatedUnit, DateOnly, double>? OnDay { get; init; }

    public double Peak { get; init; } = 1;
}

internal sealed record SimulatedUnit(DateOnly Built, DateOnly Start, string Plant, string? Lot);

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

    /// <summary>A unit's plant, from its number and its build date.</summary>
    public Func<int, DateOnly, string> Plant { get; init; } = (unit, _) => $"P{unit % 3}";

    /// <summary>How many values the attribute <c>lot</c> has, if any.</summary>
    public int Lots { get; init; }

    public AnalysisOptions Options { get; init; } = new() { Backtests = 0 };

    public WarrantyTerms Warranty => WarrantyTerms.Parse(UsageLimit is null ? $"{Months}m" : $"{Months}m/{UsageLimit}");

    /// <summary>The history runs on past the as-of date, to the end of every warranty.</summary>
    public (FleetHistory History, List<Claim> Claims) Simulate(int seed)
    {
        var random = new Random(seed);
        var units = new List<UnitCount>();
        var readings = new List<UsageRecord>();
        var claims = new List<Claim>();
        var traitsOf = new Dictionary<(string, string?), UnitTrait[]>();
        for (var number = 0; number < Units; number++)
        {
            var start = AsOf.AddDays(-random.Next(SalesDays));
            var daily = 5 + (25 * Math.Pow(Exponential(random), 1 / 1.8));
            var built = start.AddDays(-5 - (int)Math.Min(120, 30 * Exponential(random)));
            var retires = Math.Ceiling(RetiresAfter * Exponential(random));
            var unit = new SimulatedUnit(built, start, Plant(number, built), Lots > 0 ? $"L{number % Lots}" : null);
            var days = start.AddMonths(Months).DayNumber - start.DayNumber;
            var covered = Math.Min(Math.Min(days, retires), (UsageLimit / daily) ?? double.MaxValue);
            var pace = Options.LifeBy == LifeScale.Usage ? daily : 1;
            var failures = Fail(covered, (wear, fitted) => FailureAge(wear, unit, fitted, pace, covered, random));

            var isGone = failures.Count > 0 && Options.AfterFailure == AfterFailure.Removed;
            var isDated = random.NextDouble() >= ShareUndated;
            var retired = retires < 5000 && !isGone ? start.AddDays((int)retires - 1) : (DateOnly?)null;
            var dates = new UnitDates(isDated ? start : null, built, retired);
            traitsOf.TryAdd((unit.Plant, unit.Lot), TraitsOf(unit));
            var traits = traitsOf[(unit.Plant, unit.Lot)];
            units.Add(new UnitCount { Dates = dates, Built = built, Attributes = traits, Count = 1 });
            if (random.NextDouble() < ShareRead && isDated && retires > 200 && !(isGone && failures[0].Age < 200))
            {
                var reading = new UsageRecord(start, start.AddDays(199), 200 * daily);
                readings.Add(
                    reading with { Serial = $"{number}", Retired = retired, Built = built, Attributes = traits });
            }

            foreach (var (age, name) in failures)
            {
                var record = new FailureRecord($"{number}", dates, start.AddDays((int)age))
                {
                    Mechanism = name,
                    Usage = age * daily,
                    Reported = start.AddDays((int)age + (int)Math.Min(200, MeanDelay * Exponential(random))),
                    Cost = 100 * Exponential(random),
                    Attributes = traits,
                    Built = built,
                };
                claims.Add(new Claim(start, record));
            }
        }

        static Cohort CohortOf(UnitCount unit) => new(unit.Dates, unit.Count);
        var records = claims.ConvertAll(each => each.Record);
        var history = new FleetHistory("P", units.ConvertAll(CohortOf), records, readings)
        {
            Attributes = AttributeGroup.Of(
                units.SelectMany(unit => unit.Attributes!.Select(trait => (trait, CohortOf(unit))))),
            Breakdown = units,
        };
        return (history, claims);
    }

    public (ProductAnalysis Result, List<Claim> Claims) Analyse(int seed)
    {
        var (history, claims) = Simulate(seed);
        return (FleetAnalysis.Run(history, AsOf, Warranty, Options), claims);
    }

    private static double Exponential(Random random) => -Math.Log(1 - random.NextDouble());

    private static UnitTrait[] TraitsOf(SimulatedUnit unit) =>
        unit.Lot is null ? [new("plant", unit.Plant)] : [new("plant", unit.Plant), new("lot", unit.Lot)];

    /// <summary>The unit's age in days when a part fails. A factor that follows the day is met by thinning.</summary>
    /// <param name="fitted">The unit's age when the part was new.</param>
    private double FailureAge(Wear wear, SimulatedUnit unit, double fitted, double pace, double covered, Random random)
    {
        var ratio = Frailty(unit.Built, unit.Plant) * wear.Ratio(unit) * wear.Peak;
        var cumulativeHazard = 0.0;
        while (true)
        {
            cumulativeHazard += Exponential(random) / ratio;
            var age = fitted + (wear.Scale * Math.Pow(cumulativeHazard, 1 / wear.Shape) / pace);
            if (wear.OnDay is null || age >= covered
                || random.NextDouble() * wear.Peak < wear.OnDay(unit, unit.Start.AddDays((int)age)))
            {
                return age;
            }
        }
    }

    private List<(double Age, string Name)> Fail(double covered, Func<Wear, double, double> failureAge)
    {
        var due = Array.ConvertAll(Mechanisms, wear => failureAge(wear, 0));
        var failures = new List<(double, string)>();
        while (due.Min() is var age && age < covered)
        {
            failures.Add((age, Mechanisms[Array.IndexOf(due, age)].Name));
            if (Options.AfterFailure == AfterFailure.Removed)
            {
                break;
            }

            var renewsAll = Options.AfterFailure == AfterFailure.Replaced;
            due = [.. due.Zip(Mechanisms, (next, wear) => next == age || renewsAll ? failureAge(wear, age) : next)];
        }

        return failures;
    }
}
