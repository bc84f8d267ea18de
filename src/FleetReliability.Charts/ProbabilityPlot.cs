using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty.Mechanisms;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FleetReliability.Charts;

/// <summary>Mechanisms' observed shares failed and their fitted models, with bounds, on probability paper.</summary>
internal sealed class ProbabilityPlot
{
    private const int CurveSteps = 80;
    private static readonly int[] LeadingDigits = [1, 5, 2, 3, 7];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];
    private readonly ProbabilityPaper paper;
    private readonly PlotModel model;

    private ProbabilityPlot(ProbabilityPaper paper, List<PlotPoint> points, double oldestAge, string ageTitle)
    {
        var (youngest, oldest) = (paper.Across(points.Min(p => p.Age)), paper.Across(Math.Max(oldestAge, points.Max(p => p.Age))));
        var (lowest, highest) = (paper.Up(points.Min(p => p.Unreliability)), paper.Up(points.Max(p => p.Unreliability)));
        var (left, right) = paper.HasLogAges ? (youngest - 0.14, oldest + 0.14) : (0, 1.05 * oldest);
        var margin = paper == ProbabilityPaper.Weibull ? 0.7 : 0.35;
        var (bottom, top) = paper == ProbabilityPaper.Exponential ? (0, 1.25 * highest) : (lowest - margin, highest + margin);
        Axis across = paper.HasLogAges
            ? new MarkedAxis(left, right, Ages(left, right).Select(age => (Math.Log10(age), Figure.Brief(age))))
            : new LinearAxis { Minimum = left, Maximum = right, LabelFormatter = Figure.Brief };
        (across.Title, across.MajorGridlineStyle) = (ageTitle, LineStyle.Solid);
        var up = new MarkedAxis(bottom, top, Shares().Select(share => (paper.Up(share), Figure.Percent(share)))) { Title = "Share failed" };
        (this.paper, model) = (paper, Theme.Plot(across, up));
    }

    /// <summary>Null where there is no point to plot.</summary>
    /// <param name="mechanisms">One by itself is drawn with its rival models. Of several, only those with a colour are drawn.</param>
    /// <param name="chosen">By default the paper of the models, if they share one, or else Weibull paper.</param>
    public static Chart? Of(
        IReadOnlyList<MechanismResult> mechanisms, MechanismColours colours, double oldestAge, string ageTitle, ProbabilityPaper? chosen = null)
    {
        var drawn = mechanisms.Where(m => m.Plot.Count > 0 && (mechanisms.Count == 1 || colours.Of(m.Name) != Theme.Grey)).ToList();
        if (drawn is [])
        {
            return null;
        }

        var paper = chosen ?? (drawn.DistinctBy(m => m.Model).Count() == 1 ? ProbabilityPaper.Named(drawn[0].Model) : null) ?? ProbabilityPaper.Weibull;
        var plot = new ProbabilityPlot(paper, [.. drawn.SelectMany(mechanism => mechanism.Plot)], oldestAge, ageTitle);
        var rival = mechanisms is [{ Candidates: [_, { Weight: >= 0.005 } second, ..] }] && second.Distribution() is not null ? second : null;
        if (rival?.Distribution() is { } other)
        {
            plot.AddLine(other, OxyColor.Parse(Theme.Ink), isDashed: true);
        }

        foreach (var (index, mechanism) in drawn.Index())
        {
            plot.Add(mechanism, colours.Of(mechanism.Name), Markers[index % Markers.Length]);
        }

        return new Chart("Probability plot", plot.model)
        {
            Caption = $"{char.ToUpperInvariant(paper.Name[0])}{paper.Name[1..]} paper, on which other models bend. Points are the observed share "
                + "failed, were the mechanism acting alone, and the line is its model"
                + (drawn.Exists(mechanism => mechanism.Band is not null) ? ", with its confidence bounds." : ".")
                + (mechanisms.Count > 1 ? colours.Omission : ""),
            Legend =
            [
                .. drawn.Select(m =>
                    new LegendEntry(rival is not null ? $"Used: {m.Model}" : m.Name == Label.All ? "All failures" : m.Name, colours.Of(m.Name))),
                .. rival is null ? [] : new LegendEntry[] { new($"Next best, dashed: {rival.Model}", Theme.Ink) },
            ],
            Hovers = [.. drawn.SelectMany(mechanism => mechanism.Plot.Select(point => plot.Describe(mechanism, point)))],
            Data = drawn.SelectMany(Numbers).Prepend(["Mechanism", ageTitle, "Observed share failed", "Fitted", "Lower", "Upper"]),
        };
    }

    private static IEnumerable<IReadOnlyList<object?>> Numbers(MechanismResult m) =>
    [
        .. m.Plot.Select(IReadOnlyList<object?> (p) => [m.Name, p.Age, p.Unreliability, m.Distribution()?.Unreliability(p.Age), null, null]),
        .. (m.Band ?? []).Select(IReadOnlyList<object?> (p) =>
            [m.Name, p.Age, null, 1 - p.Reliability.Estimate, 1 - p.Reliability.Upper, 1 - p.Reliability.Lower]),
    ];

    // Round values, the roundest first: the axis keeps each that has room.
    private static IEnumerable<double> Ages(double left, double right) =>
        from digit in LeadingDigits
        from power in Enumerable.Range((int)Math.Floor(left), (int)(right - left) + 2)
        where digit == 1 || (digit is 2 or 5 && right - left < 2.6) || right - left < 1.2
        select digit * Math.Pow(10, power);

    private static IEnumerable<double> Shares() =>
        [0, .. Decades(1), 0.5, 0.9, 0.999, .. Decades(3), 0.7, 0.99, .. Decades(5), .. Decades(2), 0.8, 0.95, .. Decades(4), .. Decades(7)];

    private static IEnumerable<double> Decades(int digit) => Enumerable.Range(1, 12).Select(power => digit * Math.Pow(10, -power));

    private Hover Describe(MechanismResult mechanism, PlotPoint point) => new(
        paper.Across(point.Age),
        paper.Across(point.Age),
        paper.Up(point.Unreliability),
        $"{mechanism.Name}: {Figure.Share(point.Unreliability)} failed by age {Figure.Brief(Math.Round(point.Age, 4))}");

    private DataPoint At(double age, double share) =>
        new(paper.Across(age), Math.Clamp(paper.Up(share), model.Axes[1].Minimum - 50, model.Axes[1].Maximum + 50));

    private IEnumerable<double> Sweep() => CurveChart.Steps(0, 1, CurveSteps)
        .Select(share => model.Axes[0].Minimum + (share * (model.Axes[0].Maximum - model.Axes[0].Minimum))).Select(x => paper.HasLogAges ? Math.Pow(10, x) : x);

    private void AddLine(LifeDistribution life, OxyColor colour, bool isDashed)
    {
        var line = new LineSeries { Color = colour, StrokeThickness = isDashed ? 1 : 1.5, Dashes = isDashed ? [4, 3] : null };
        line.Points.AddRange(Sweep().Select(age => At(age, life.Unreliability(age))));
        model.Series.Add(line);
    }

    private void Add(MechanismResult mechanism, string colour, MarkerType marker)
    {
        var scatter = new ScatterSeries { MarkerType = marker, MarkerSize = 2.6, MarkerFill = OxyColor.Parse(colour) };
        scatter.Points.AddRange(mechanism.Plot.Select(point => new ScatterPoint(paper.Across(point.Age), paper.Up(point.Unreliability))));
        model.Series.Add(scatter);
        if (mechanism.Distribution() is { } life)
        {
            AddLine(life, OxyColor.Parse(colour), isDashed: false);
            var known = (mechanism.Band ?? []).Where(point => point.Reliability is { Estimate: > 0 and < 1, Lower: not null, Upper: not null }).ToList();
            var band = new AreaSeries { Fill = Theme.Veil(colour), Color = OxyColors.Transparent, Color2 = OxyColors.Transparent };
            foreach (var (from, to) in known.Zip(known.Skip(1)))
            {
                band.Points.AddRange(Between(life, from, to, point => point.Reliability.Lower!.Value));
                band.Points2.AddRange(Between(life, from, to, point => point.Reliability.Upper!.Value));
            }

            model.Series.Insert(0, band);
        }
    }

    // Between the ages at which a bound was worked out, its distance from the model is interpolated on Weibull paper.
    private IEnumerable<DataPoint> Between(LifeDistribution life, ReliabilityPoint start, ReliabilityPoint to, Func<ReliabilityPoint, double> bound)
    {
        double Factor(ReliabilityPoint point) => Math.Clamp(Math.Log(bound(point)) / Math.Log(point.Reliability.Estimate!.Value), 1e-30, 1e30);
        return
            from share in CurveChart.Steps(0, 1, 8)
            let age = start.Age * Math.Pow(to.Age / start.Age, share)
            select At(age, 1 - Math.Exp(-life.CumulativeHazard(age) * Factor(start) * Math.Pow(Factor(to) / Factor(start), share)));
    }
}
