using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Scenarios;

/// <summary>Fits a product once, and then answers any number of questions from the same simulated paths.</summary>
public sealed class WhatIfStudy
{
    private const int FewestMonthsTried = 120;

    private readonly FleetModel model;
    private readonly Lazy<Outlook> baseline;

    /// <summary>Takes what <see cref="FleetAnalysis.Run"/> takes, and its baseline is that analysis's forecast.</summary>
    public WhatIfStudy(FleetHistory history, DateOnly asOf, WarrantyTerms warranty, AnalysisOptions options)
    {
        model = new FleetModel(new FleetExposure(history, asOf, warranty, options));
        baseline = new(() => Outlook(warranty, null));
    }

    /// <summary>The mechanisms that have a model. If there are none, no question can be answered.</summary>
    public IReadOnlyList<string> Mechanisms => [.. model.Simulation.Causes.Where(cause => cause.Fitted is not null).Select(cause => cause.Name)];

    /// <exception cref="SettingException">The question names a mechanism or a date that it cannot, or the product has no model.</exception>
    public WhatIfAnswer Answer(WhatIf question)
    {
        var (fleet, terms) = (model.Fleet, question.Warranty ?? model.Fleet.Warranty);
        var remedy = Mechanisms.Count > 0
            ? Remedy(question)
            : throw new SettingException("product", fleet.History.Product, "It has no failures to fit, so there is nothing to vary.");
        if (terms.UsageLimit is not null && model.Usage == UsageRates.None && terms.UsageLimit != fleet.Warranty.UsageLimit)
        {
            throw new SettingException(
                "warranty", $"{terms}", "This analysis has no rates of use. Give months alone; or give the units' usage, and set 'life by' to usage.");
        }

        var longest = question.ClaimsUnder is { } share ? Longest(share, terms, remedy) : null;
        var reach = model.ProjectNewUnit(terms.Lasting(Math.Max(1, Math.Max(terms.Months ?? 0, longest?.Months ?? 0))), 600).OldestLife;
        return new WhatIfAnswer(
            question,
            baseline.Value,
            terms == fleet.Warranty && remedy is null ? baseline.Value : Outlook(terms, remedy),
            longest,
            [.. FitWarnings.Extrapolation(reach, model.OldestAge, model.AgeSuffix)]);
    }

    private Remedy? Remedy(WhatIf question)
    {
        int Find(string setting, string? name) => name is null ? -1
            : Mechanisms.ToList().FindIndex(other => Label.Key(other) == Label.Key(name)) is >= 0 and var index ? index
            : throw new SettingException(setting, name, $"'{model.Fleet.History.Product}' has no such mechanism. It has: {string.Join(", ", Mechanisms)}.");

        var (designedOut, mended, asOf) = (Find("designOut", question.DesignOut), Find("fix", question.Fix), model.Fleet.AsOf);
        if (question.FixOn is { } date && (date <= asOf || mended < 0))
        {
            throw new SettingException("fixOn", date.Iso(), mended < 0 ? "Name the mechanism to fix as well." : $"Give a date after {asOf.Iso()}.");
        }

        var stops = question.FixOn is not { } day ? 0
            : model.Fleet.Clock.Between(asOf, day) - 1 + (model.Fleet.Clock.IsMonthly ? (day.Day - 1.0) / day.MonthEnd().Day : 0);
        return designedOut < 0 && mended < 0 ? null : (mechanism, coming, from, to) =>
            mechanism == designedOut && coming ? 0 : mechanism == mended ? Math.Clamp((stops - from) / (to - from), 0, 1) : 1;
    }

    private Outlook Outlook(WarrantyTerms terms, Remedy? remedy)
    {
        var futures = model.Simulate(model.Project(terms, remedy));
        var unit = terms.Months is { } months ? NewUnit(terms, months, remedy)[^1] : default;
        return new Outlook(terms, futures.Total(Period.Horizon), terms.Months is null ? null : futures.Total(Period.Remaining), unit.Claims, unit.Cost);
    }

    private LongestWarranty Longest(double share, WarrantyTerms terms, Remedy? remedy)
    {
        var most = Math.Clamp(2 * (terms.Months ?? 0), FewestMonthsTried, 600);
        var byMonth = NewUnit(terms.Lasting(most), most, remedy);
        return new LongestWarranty(share, byMonth.Count(m => m.Claims.Expected <= share), byMonth.Count(m => m.Claims.Upper <= share), most);
    }

    // Cumulative, by month of service. A mean over many units has no counting noise.
    private (Prediction Claims, Prediction? Cost)[] NewUnit(WarrantyTerms terms, int months, Remedy? remedy)
    {
        (double Claims, double Cost)[] Cumulative(Claims claims, double[]? prices)
        {
            var sums = new (double Claims, double Cost)[months + 1];
            for (var month = 1; month <= months; month++)
            {
                sums[month] = sums[month - 1];
                for (var j = 0; j < claims.Mechanisms; j++)
                {
                    sums[month] = (sums[month].Claims + claims[true, month, j], sums[month].Cost + (claims[true, month, j] * (prices?[j] ?? 0)));
                }
            }

            return sums[1..];
        }

        var (paths, level) = (new (double Claims, double Cost)[Cause.Paths][], new IntervalLevel(model.Fleet.Options.Confidence, false));
        var (_, mean) = model.Simulation.Run(
            model.ProjectNewUnit(terms, months, remedy),
            (path, claims, random) => paths[path] = Cumulative(claims, model.Costs?.Select(cost => cost.DrawMean(random)).ToArray()));
        return
        [
            .. Cumulative(mean, model.Costs?.Select(cost => cost.Mean).ToArray()).Select((sum, k) => (
                level.Amounts(sum.Claims, paths.Select(path => path[k].Claims)),
                model.Costs is null ? null : level.Amounts(sum.Cost, paths.Select(path => path[k].Cost)))),
        ];
    }
}
