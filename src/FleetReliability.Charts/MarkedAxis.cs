using OxyPlot.Axes;

namespace FleetReliability.Charts;

/// <summary>An axis with chosen marks. It keeps each that has room, in the order given.</summary>
internal sealed class MarkedAxis : LinearAxis
{
    private readonly SortedList<double, string> marks = [];

    public MarkedAxis(double minimum, double maximum, IEnumerable<(double At, string Label)> wishes, double mostMarks = 11)
    {
        foreach (var (at, label) in wishes.Where(wish => wish.At >= minimum && wish.At <= maximum))
        {
            if (marks.Keys.All(taken => Math.Abs(taken - at) >= (maximum - minimum) / mostMarks))
            {
                marks.Add(at, label);
            }
        }

        (Minimum, Maximum, LabelFormatter) = (minimum, maximum, at => marks[at]);
    }

    public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
        (majorLabelValues, majorTickValues, minorTickValues) = (marks.Keys, marks.Keys, []);
}
