namespace FleetReliability.Warranty.Costs;

/// <summary>A regression, with its chance among those that were tried.</summary>
internal sealed record WeighedRegression(CostRegression Regression, double Chance)
{
    public bool Has(CostTermKind kind) => Regression.Terms.Any(term => term.Kind == kind);

    public bool VariesWithTime => Has(CostTermKind.Step) || Has(CostTermKind.Trend);
}

/// <summary>Weighs the ways in which costs may have moved: a step in any month, a trend, age, or several.</summary>
/// <remarks>A step that is beyond doubt is kept, and the search is made again for one more.</remarks>
internal static class CostSearch
{
    private const int FewestReturns = 30;
    private const int FewestOnEachSide = 10;
    private const int MostSteps = 3;
    private const int MostMechanismsWithOwnSteps = 6;

    private const double CommonStepPrior = 0.15;
    private const double OwnStepPrior = 0.1;
    private const double TrendPrior = 0.2;
    private const double AgePrior = 0.15;
    private const double BeyondDoubt = 0.95;
    private const double Negligible = 1e-5;
    private const double Rounding = 1e-9;

    /// <summary>Empty where there are too few returns to tell, or each mechanism has one cost.</summary>
    public static List<WeighedRegression> Of(CostTable table)
    {
        if (table.Freedom < FewestReturns || table.Logs.All(log => Math.Abs(log) < Rounding))
        {
            return [];
        }

        var steps = StepsWithPriors(table);
        List<CostTerm> kept = [];
        var weighed = Weigh(table, kept, steps);
        while (kept.Count + 1 < MostSteps && ChanceOfAnotherStep(weighed, kept) > BeyondDoubt)
        {
            var best = weighed.Where(each => NewStep(each, kept) is not null).MaxBy(each => each.Chance)!;
            kept = [.. kept, NewStep(best, kept)!];
            var further = Weigh(table, kept, steps);
            if (ChanceOfAnotherStep(further, kept) < 0.5)
            {
                break;
            }

            weighed = further;
        }

        return weighed;
    }

    private static CostTerm? NewStep(WeighedRegression weighed, List<CostTerm> kept) =>
        weighed.Regression.Terms.FirstOrDefault(term => term.Kind == CostTermKind.Step && !kept.Contains(term));

    private static double ChanceOfAnotherStep(List<WeighedRegression> weighed, List<CostTerm> kept) =>
        weighed.Sum(each => NewStep(each, kept) is null ? 0 : each.Chance);

    private static List<WeighedRegression> Weigh(CostTable table, List<CostTerm> kept, List<Choice> steps)
    {
        var open = steps.FindAll(step => !kept.Contains(step.Term!));
        Choice[] trends = [new(null, 1 - TrendPrior), new(CostTerm.Trend, TrendPrior)];
        Choice[] ages = [new(null, 1 - AgePrior), new(CostTerm.Age, AgePrior)];
        var regressions = (
            from step in open.Prepend(new Choice(null, 1 - open.Sum(each => each.Prior)))
            from trend in trends
            from age in ages
            let terms = kept.Concat(new[] { step.Term, trend.Term, age.Term }.OfType<CostTerm>())
            select new CostRegression(table, [.. terms], step.Prior * trend.Prior * age.Prior)).ToList();

        var highest = regressions.Max(regression => regression.LogWeight);
        regressions.RemoveAll(regression => Math.Exp(regression.LogWeight - highest) < Negligible);
        var total = regressions.Sum(regression => Math.Exp(regression.LogWeight - highest));
        return regressions.ConvertAll(each => new WeighedRegression(each, Math.Exp(each.LogWeight - highest) / total));
    }

    private static List<Choice> StepsWithPriors(CostTable table)
    {
        var common = Steps(table.Cells, mechanism: null);
        var own = table.ByMechanism.OrderByDescending(cells => cells.Sum(cell => cell.Returns))
            .Take(table.ByMechanism.Count > 1 ? MostMechanismsWithOwnSteps : 0)
            .SelectMany(cells => Steps([.. cells], cells.Key))
            .ToList();
        return
        [
            .. common.Select(step => new Choice(step, CommonStepPrior / common.Count)),
            .. own.Select(step => new Choice(step, OwnStepPrior / own.Count)),
        ];
    }

    private static List<CostTerm> Steps(IReadOnlyList<CostCell> cells, string? mechanism)
    {
        var steps = new List<CostTerm>();
        var all = cells.Sum(cell => cell.Returns);
        var before = 0;
        foreach (var month in cells.GroupBy(cell => cell.Month))
        {
            if (Math.Min(before, all - before) >= FewestOnEachSide)
            {
                steps.Add(new CostTerm(CostTermKind.Step, month.Key, mechanism));
            }

            before += month.Sum(cell => cell.Returns);
        }

        return steps;
    }

    /// <param name="Term">Null for doing without.</param>
    private sealed record Choice(CostTerm? Term, double Prior);
}
