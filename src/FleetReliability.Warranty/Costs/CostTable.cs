using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Costs;

/// <summary>The priced returns of one mechanism that failed in one month.</summary>
/// <param name="MeanAge">In years.</param>
internal sealed record CostCell(string Mechanism, int Month, int Returns, double MeanAge, double MeanLog);

/// <summary>The logs of the past costs, as vectors with the dot products of a regression on the returns.</summary>
/// <remarks>
/// Each vector is centred within its mechanism, so a change in the mix of mechanisms is no change of price. It has an
/// element for each cell, and two more for what age and cost vary within the cells.
/// </remarks>
internal sealed class CostTable
{
    // A slip of the hand must not pass for a new level, so a cost counts as no further than this from its median.
    private const double FurthestRatio = 10;

    private readonly List<CostCell> cells = [];
    private readonly Dictionary<CostTerm, double[]> columns = [];

    private CostTable(List<PricedReturn> returns)
    {
        var (ageAge, ageLog, logLog) = (0.0, 0.0, 0.0);
        foreach (var alike in returns.GroupBy(each => (each.Mechanism, each.Month)).OrderBy(alike => alike.Key.Month))
        {
            var (age, log) = (alike.Average(each => each.Age), alike.Average(each => each.Log));
            cells.Add(new CostCell(alike.Key.Mechanism, alike.Key.Month, alike.Count(), age, log));
            ageAge += alike.Sum(each => (each.Age - age) * (each.Age - age));
            ageLog += alike.Sum(each => (each.Age - age) * (each.Log - log));
            logLog += alike.Sum(each => (each.Log - log) * (each.Log - log));
        }

        ByMechanism = cells.ToLookup(cell => cell.Mechanism);
        Returns = returns.Count;
        OldestAge = returns.Select(each => each.Age).DefaultIfEmpty().Max();
        var alongAge = ageAge > 0 ? ageLog / Math.Sqrt(ageAge) : 0;
        Logs = Centred(cell => cell.MeanLog, alongAge, Math.Sqrt(Math.Max(0, logLog - (alongAge * alongAge))));
        columns[CostTerm.Age] = Centred(cell => cell.MeanAge, Math.Sqrt(ageAge), 0);
    }

    /// <summary>In the order of their months.</summary>
    public IReadOnlyList<CostCell> Cells => cells;

    public ILookup<string, CostCell> ByMechanism { get; }

    public int Returns { get; }

    /// <summary>What is left once each mechanism has its mean.</summary>
    public int Freedom => Returns - ByMechanism.Count;

    /// <summary>Of any priced return, in years.</summary>
    public double OldestAge { get; }

    public double[] Logs { get; }

    /// <summary>Of the returns that give a cost above zero.</summary>
    public static CostTable Of(RiskSet riskSet) => new(
    [
        .. riskSet.Failures.Where(failure => failure.Record.Cost > 0)
            .GroupBy(failure => failure.Mechanism)
            .SelectMany(failures => Priced([.. failures], riskSet.TimeScale)),
    ]);

    public static double YearsOld(CountedFailure failure, TimeScale scale) => scale.Years(failure.Day + 0.5);

    public double[] Column(CostTerm term) => columns.TryGetValue(term, out var known)
        ? known
        : columns[term] = Centred(cell => term.At(cell.Mechanism, cell.Month), 0, 0);

    /// <summary>Over one mechanism's returns, or over all if it has none.</summary>
    public double Mean(string? mechanism, Func<CostCell, double> value)
    {
        var own = mechanism is not null && ByMechanism.Contains(mechanism) ? ByMechanism[mechanism] : cells;
        return own.Sum(cell => cell.Returns * value(cell)) / Math.Max(1, own.Sum(cell => cell.Returns));
    }

    private static IEnumerable<PricedReturn> Priced(List<CountedFailure> failures, TimeScale scale)
    {
        var logs = failures.ConvertAll(failure => Math.Log(failure.Record.Cost!.Value / failure.Quantity));
        var median = logs.Order().ElementAt(logs.Count / 2);
        var reach = Math.Log(FurthestRatio);
        return failures.Zip(logs, (failure, log) => new PricedReturn(
            failure.Mechanism,
            failure.Record.Failed.MonthNumber(),
            YearsOld(failure, scale),
            Math.Clamp(log, median - reach, median + reach)));
    }

    private double[] Centred(Func<CostCell, double> value, double alongAge, double acrossAge)
    {
        var means = ByMechanism.ToDictionary(own => own.Key, own => Mean(own.Key, value));
        var vector = new double[VectorSums.Padded(cells.Count + 2)];
        foreach (var (index, cell) in cells.Index())
        {
            vector[index] = Math.Sqrt(cell.Returns) * (value(cell) - means[cell.Mechanism]);
        }

        vector[cells.Count] = alongAge;
        vector[cells.Count + 1] = acrossAge;
        return vector;
    }

    private readonly record struct PricedReturn(string Mechanism, int Month, double Age, double Log);
}
