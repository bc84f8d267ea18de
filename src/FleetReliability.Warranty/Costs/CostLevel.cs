using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Costs;

/// <summary>How the cost of a claim has moved with the calendar and with age, as far as the returns show it.</summary>
/// <remarks>
/// Where they show nothing, no cost is restated, so that a mechanism's price is the plain mean that anyone can check.
/// What they might have hidden still widens the range.
/// </remarks>
internal sealed class CostLevel
{
    private const double Shown = 0.9;

    // Among units of one age, time and age cannot be told apart, and both are then kept.
    private const double WorthKeeping = 0.25;

    private readonly CostTable table;
    private readonly TimeScale timeScale;
    private readonly int now;
    private readonly double usualAge;
    private readonly List<WeighedRegression> all;
    private readonly Dictionary<CostTerm, double> coefficients = [];
    private readonly Dictionary<(string Mechanism, int Month), double> rises;

    private CostLevel(RiskSet riskSet)
    {
        table = CostTable.Of(riskSet);
        timeScale = riskSet.TimeScale;
        now = riskSet.AsOf.MonthNumber();
        usualAge = table.Mean(mechanism: null, cell => cell.MeanAge);
        all = CostSearch.Of(table);

        double Chance(Func<WeighedRegression, bool> holds) => all.Where(holds).Sum(each => each.Chance);
        var isShown = Chance(each => each.Regression.Terms.Count > 0) >= Shown;
        TimeChance = Chance(each => each.VariesWithTime);
        AgeChance = Chance(each => each.Has(CostTermKind.Age));
        FollowsTime = isShown && TimeChance >= WorthKeeping;
        FollowsAge = isShown && AgeChance >= WorthKeeping;
        Followed = all.FindAll(each =>
            (FollowsTime || !each.VariesWithTime) && (FollowsAge || !each.Has(CostTermKind.Age)));

        var total = Followed.Sum(each => each.Chance);
        foreach (var (regression, chance) in Followed)
        {
            foreach (var term in regression.Terms)
            {
                var share = chance / total * regression.Coefficient(term);
                coefficients[term] = coefficients.GetValueOrDefault(term) + share;
            }
        }

        rises = table.Cells.ToDictionary(
            cell => (cell.Mechanism, cell.Month),
            cell => Mean(term => term.At(cell.Mechanism, now) - term.At(cell.Mechanism, cell.Month)));
    }

    /// <summary>That costs have moved with the calendar.</summary>
    public double TimeChance { get; }

    /// <summary>That they depend on age.</summary>
    public double AgeChance { get; }

    public bool FollowsTime { get; }

    public bool FollowsAge { get; }

    /// <summary>The regressions that the prices are averaged over.</summary>
    public IReadOnlyList<WeighedRegression> Followed { get; }

    /// <summary>The rise in the log of the cost for each year of a unit's age.</summary>
    public double AgeSlope => coefficients.GetValueOrDefault(CostTerm.Age);

    /// <summary>Today's level over that of the past returns on average.</summary>
    public double AgainstThePast => Math.Exp(table.Mean(mechanism: null, cell => rises[(cell.Mechanism, cell.Month)]));

    public static CostLevel Of(RiskSet riskSet) => new(riskSet);

    /// <summary>What each unit of a return would cost today, at the usual age. Null where it gives no cost.</summary>
    public double? Restated(CountedFailure failure)
    {
        var rise = rises.GetValueOrDefault((failure.Mechanism, failure.Record.Failed.MonthNumber()));
        var each = failure.Record.Cost / failure.Quantity;
        return each * Math.Exp(rise) / AgeFactor(CostTable.YearsOld(failure, timeScale));
    }

    /// <summary>Against the usual age of a claim. Beyond the oldest that has a cost, it stays level.</summary>
    public double AgeFactor(double years) => Math.Exp(AgeSlope * (Within(years) - usualAge));

    public double Within(double years) => Math.Clamp(years, 0, table.OldestAge);

    /// <summary>The standard deviation of the log of a mechanism's level, beyond that of its past mean.</summary>
    /// <param name="age">The mean of its claims to come, in years. Null where age is not followed.</param>
    public double Doubt(string mechanism, double? age)
    {
        var gaps = all.SelectMany(each => each.Regression.Terms).Distinct().ToDictionary(
            term => term,
            term => term == CostTerm.Age
                ? age - table.Mean(mechanism, cell => cell.MeanAge) ?? 0
                : term.At(mechanism, now) - table.Mean(mechanism, cell => term.At(cell.Mechanism, cell.Month)));
        double Gap(CostTerm term) => gaps[term];

        var used = Mean(Gap);
        return Math.Sqrt(all.Sum(each =>
            each.Chance * (Math.Pow(each.Regression.Mean(Gap) - used, 2) + each.Regression.Variance(Gap))));
    }

    private double Mean(Func<CostTerm, double> weight) => coefficients.Sum(pair => weight(pair.Key) * pair.Value);
}
