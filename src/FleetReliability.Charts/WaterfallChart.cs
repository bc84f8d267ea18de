using FleetReliability.Warranty.Closing;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FleetReliability.Charts;

/// <summary>The steps from a period's opening reserve to its closing.</summary>
internal static class WaterfallChart
{
    private const double HalfWidth = 0.32;

    // Under the axis there is room for one word.
    private static readonly string[] ShortNames = ["Claims", "Rates", "Cost", "Records", "Discount", "Management"];

    public static Chart Of(RollForward total)
    {
        var steps = Steps(total);
        var highest = Math.Max(1, steps.Max(step => Math.Max(step.From, step.To)));
        var model = Theme.Plot(
            new MarkedAxis(-0.6, steps.Count - 0.4, steps.Select((step, k) => ((double)k, step.Mark)), 2 * steps.Count),
            new LinearAxis { Minimum = Math.Min(0, steps.Min(step => step.To)), Maximum = 1.14 * highest, IsAxisVisible = false });
        var bars = new RectangleBarSeries { StrokeThickness = 0 };
        var links = new LineSeries { Color = OxyColor.Parse(Theme.Grey), StrokeThickness = 1 };
        foreach (var (k, step) in steps.Index())
        {
            bars.Items.Add(new RectangleBarItem(k - HalfWidth, step.From, k + HalfWidth, step.To) { Color = OxyColor.Parse(step.Colour) });
            links.Points.AddRange(k == steps.Count - 1 ? [] : [new(k - HalfWidth, step.To), new(k + 1 + HalfWidth, step.To), DataPoint.Undefined]);
            model.Annotations.Add(new TextAnnotation
            {
                Text = step.IsBalance ? Figure.Whole(step.Amount) : (step.Amount < 0 ? "−" : "+") + Figure.Whole(Math.Abs(step.Amount)),
                TextPosition = new DataPoint(k, Math.Max(step.From, step.To)),
                TextVerticalAlignment = VerticalAlignment.Bottom,
                TextColor = OxyColor.Parse(Theme.Ink),
                StrokeThickness = 0,
                Offset = new ScreenVector(0, -5),
            });
        }

        model.Series.Add(links);
        model.Series.Add(bars);
        return new Chart(total.Currency == "" ? "From opening to closing" : $"From opening to closing ({total.Currency})", model)
        {
            Caption = "The steps between the accruals and the payments are the parts of the change in estimate.",
            Legend = [new("Balance", Theme.Accent), new("Adds to the reserve", Theme.Distinct[1]), new("Takes from it", Theme.Distinct[2])],
            Hovers = [.. steps.Select((step, k) => new Hover(k - 0.5, k + 0.5, null, $"{step.Name}: {Figure.Ledger((decimal)step.Amount)}"))],
            Data = steps.Select(IReadOnlyList<object?> (step) => [step.Name, step.Amount]).Prepend(["Step", "Amount"]),
        };
    }

    private static List<Step> Steps(RollForward total)
    {
        var steps = new List<Step> { new("Opening", "Opening", 0, (double)total.Opening) { IsBalance = true } };
        void Add(string name, string mark, decimal amount) => steps.Add(new Step(name, mark, steps[^1].To, (double)amount));

        Add("Accruals", "Accruals", total.Accruals);
        foreach (var (part, mark) in ChangeInEstimate.Parts.Zip(ShortNames).Where(pair => pair.First.Of(total.Change) != 0))
        {
            Add(part.Name, mark, part.Of(total.Change));
        }

        Add("Payments", "Payments", -total.Payments);
        steps.Add(new Step("Closing", "Closing", 0, (double)total.Closing) { IsBalance = true });
        return steps;
    }

    private sealed record Step(string Name, string Mark, double From, double Amount)
    {
        public bool IsBalance { get; init; }

        public double To => From + Amount;

        public string Colour => IsBalance ? Theme.Accent : Theme.Distinct[Amount > 0 ? 1 : 2];
    }
}
