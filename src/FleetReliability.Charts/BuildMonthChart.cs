using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Forecasting;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FleetReliability.Charts;

/// <summary>
/// The claims for each unit of every build month: those on file, those to come, and the range of their sum.
/// </summary>
internal sealed class BuildMonthChart
{
    private const string ToCome = "#9cc5e0";
    private const string Batch = "#fbe3c4";
    private const string Declared = "#009e73";
    private const int MostWithCaps = 72;

    // A month with fewer units than this share of the median has a range so wide that it would flatten the rest.
    private const double SmallMonth = 0.2;

    private readonly ProductAnalysis analysis;
    private readonly IReadOnlyList<BuildMonthClaims> months;
    private readonly BuildMonthAxis axis;
    private readonly List<ReportedEffect> marked;

    private BuildMonthChart(ProductAnalysis analysis, IReadOnlyList<BuildMonthClaims> months)
    {
        this.analysis = analysis;
        this.months = months;
        axis = new BuildMonthAxis(months);
        marked = analysis.Effects().FindAll(found => found.Effect is
        { Kind: EffectKind.Step or EffectKind.Window, From: not null });
    }

    private bool HasForecast => months.Any(month => month.ClaimsPerUnit is not null);

    /// <summary>Null where the analysis holds no build months.</summary>
    public static Chart? Of(ProductAnalysis analysis) =>
        analysis.ByBuildMonth is [_, ..] months ? new BuildMonthChart(analysis, months).Draw() : null;

    private static double Top(BuildMonthClaims month) => month.ClaimsPerUnit?.Upper ?? month.ClaimsPerUnitSoFar;

    // Its units were in service before the records start.
    private static bool IsPartial(BuildMonthClaims month) => month is { Remaining: not null, ClaimsPerUnit: null };

    private static LegendEntry KindOf(HazardEffect effect) => effect switch
    {
        { Kind: EffectKind.Window } => new("Batch that stands out", Batch),
        { IsDeclared: true } => new("Declared change", Declared),
        _ => new("Step found", Theme.Caution),
    };

    private Chart Draw()
    {
        var name = analysis.BuildBasis.MonthName();
        var ceiling = Ceiling();
        var model = Theme.Plot(
            axis.Marked(Phrase.Capitalised(name)),
            new LinearAxis
            {
                Title = "Claims for each 100 units",
                Minimum = 0,
                Maximum = ceiling,
                IntervalLength = 40,
                LabelFormatter = claims => Figure.Brief(100 * claims),
            });
        model.Series.Add(Bars());
        model.Series.Add(Whiskers());
        marked.ForEach(found => model.Annotations.Add(Mark(found.Effect)));
        LegendEntry[] ahead =
            [new("To come", ToCome), new($"{Figure.Percent(analysis.Options.Confidence)} range", Theme.Ink)];
        LegendEntry[] partial = [new("Partly on record", Theme.Grey)];
        return new Chart($"Claims for each unit, by {name}", model)
        {
            Caption = Caption(isCutOff: months.Any(month => Top(month) > ceiling)),
            Legend =
            [
                new("So far", Theme.Accent),
                .. HasForecast ? ahead : [],
                .. months.Any(IsPartial) ? partial : [],
                .. marked.Select(found => KindOf(found.Effect)).Distinct(),
            ],
            Hovers = [.. months.Select(Describe)],
            Data = months.Select(Numbers).Prepend(
                [Phrase.Capitalised(name), "Units", "Claims a unit so far", "Claims a unit in all", "Lower", "Upper"]),
        };
    }

    private static IReadOnlyList<object?> Numbers(BuildMonthClaims month) =>
    [
        month.Month, month.Units, month.ClaimsPerUnitSoFar,
        month.ClaimsPerUnit?.Expected, month.ClaimsPerUnit?.Lower, month.ClaimsPerUnit?.Upper,
    ];

    private double Ceiling()
    {
        var median = months.Select(month => month.Units).Order().ElementAt(months.Count / 2);
        var usual = months.Where(month => month.Units >= SmallMonth * median).Max(Top);
        var highest = usual > 0 ? Math.Min(months.Max(Top), 1.5 * usual) : months.Max(Top);
        return highest > 0 ? 1.08 * highest : 0.01;
    }

    private string Caption(bool isCutOff) =>
        (HasForecast
            ? "Each bar holds one month's claims over their whole cover, so young and old months can be compared. "
                + "The whisker is the range of that sum."
            : "Each bar holds one month's claims so far. Younger months have had less time to fail.")
        + ((analysis.Options.RecordsFrom ?? analysis.Options.SurvivorsFrom) is { } start
            ? $" The older months lack their claims from before {start.Iso()}."
            : "")
        + (analysis.UnitsWithOwnTerms > 0 ? " A month with more units on long terms has more claims." : "")
        + (isCutOff ? " A month with few units runs off the top." : "");

    private RectangleBarSeries Bars()
    {
        var series = new RectangleBarSeries { StrokeThickness = 0 };
        foreach (var month in months)
        {
            var left = axis.Place(month) - axis.HalfBar;
            var right = axis.Place(month) + axis.HalfBar;
            var soFar = month.ClaimsPerUnitSoFar;
            var colour = OxyColor.Parse(IsPartial(month) ? Theme.Grey : Theme.Accent);
            series.Items.Add(new RectangleBarItem(left, 0, right, soFar) { Color = colour });
            if (month.ClaimsPerUnit is { Expected: var total } && total > soFar)
            {
                series.Items.Add(new RectangleBarItem(left, soFar, right, total) { Color = OxyColor.Parse(ToCome) });
            }
        }

        return series;
    }

    private LineSeries Whiskers()
    {
        var hasCaps = months.Count <= MostWithCaps;
        var series = new LineSeries { Color = OxyColor.Parse(Theme.Ink), StrokeThickness = hasCaps ? 1 : 0.6 };
        foreach (var month in months)
        {
            if (month.ClaimsPerUnit is not { } range || range.Upper <= range.Lower)
            {
                continue;
            }

            var x = axis.Place(month);
            var cap = axis.HalfBar / 2.5;
            series.Points.AddRange(new(x, range.Lower), new(x, range.Upper), DataPoint.Undefined);
            foreach (var end in hasCaps ? new[] { range.Lower, range.Upper } : [])
            {
                series.Points.AddRange(new(x - cap, end), new(x + cap, end), DataPoint.Undefined);
            }
        }

        return series;
    }

    private Annotation Mark(HazardEffect effect)
    {
        var from = effect.From!.Value;
        var colour = OxyColor.Parse(KindOf(effect).Colour);
        return effect.Kind == EffectKind.Window
            ? new RectangleAnnotation
            {
                MinimumX = axis.Before(from),
                MaximumX = axis.After(effect.Through ?? from),
                Fill = colour,
                Layer = AnnotationLayer.BelowAxes,
            }
            : new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = axis.Before(from),
                Color = colour,
                StrokeThickness = 2,
                LineStyle = effect.IsDeclared ? LineStyle.Solid : LineStyle.Dash,
            };
    }

    private Hover Describe(BuildMonthClaims month)
    {
        var x = axis.Place(month);
        bool IsHere(HazardEffect effect) => effect.Kind == EffectKind.Window
            ? x > axis.Before(effect.From!.Value) && x < axis.After(effect.Through ?? effect.From!.Value)
            : x - 0.5 == axis.Before(effect.From!.Value);

        List<string> lines =
        [
            $"{Figure.BuildMonth(month.Month)}: {Phrase.Counted(month.Units, "unit")}",
            $"  So far: {Figure.PerHundred(month.ClaimsPerUnitSoFar)} claims for each 100",
        ];
        if (month.ClaimsPerUnit is { } all)
        {
            var range = $"{Figure.PerHundred(all.Lower)} to {Figure.PerHundred(all.Upper)}";
            lines.Add($"  In all: {Figure.PerHundred(all.Expected)} ({range})");
        }

        lines.AddRange(marked.Where(found => IsHere(found.Effect)).Take(3).Select(found => found.Statement()));
        return new Hover(x - 0.5, x + 0.5, null, string.Join('\n', lines));
    }
}
