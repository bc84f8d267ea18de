using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>Tells whether one label's failures come plainly earlier or later in life than the others'.</summary>
/// <remarks>
/// Where labels have one shape, a failure's label has nothing to do with its age, whatever the time at risk. So this is
/// van der Waerden's test: each failure scores the normal quantile of its rank by age, and a label's sum of scores is
/// set against what a random choice of as many failures would give. Tied failures share their middle rank.
/// </remarks>
internal static class FailureRanks
{
    // For all the labels that are tested, together.
    private const double FalseAlarm = 0.05;

    // Fewer cannot show a shape of their own.
    private const int FewestTested = 5;

    private static readonly Normal Standard = new(0, 1);

    /// <summary>The label that differs most, or null if none differs plainly.</summary>
    public static MechanismFit? Outlier(IReadOnlyList<MechanismFit> labels)
    {
        var tested = Enumerable.Range(0, labels.Count)
            .Where(k => Math.Round(labels[k].Sample.Failures) >= FewestTested)
            .ToList();
        if (labels.Count < 2 || tested.Count == 0)
        {
            return null;
        }

        // Two labels make one comparison.
        var comparisons = Math.Min(tested.Count, labels.Count - 1);
        var scores = StandardScores(labels);
        var furthest = tested.MaxBy(k => Math.Abs(scores[k]));
        return Math.Abs(scores[furthest]) > Standard.Quantile(1 - (FalseAlarm / comparisons / 2))
            ? labels[furthest]
            : null;
    }

    /// <summary>For each label, a standard normal score that is high where its failures come late.</summary>
    public static double[] StandardScores(IReadOnlyList<MechanismFit> labels)
    {
        var failures = labels.SelectMany((label, index) => label.Sample.Observations
            .Where(row => row.IsFailure)
            .Select(row => (Label: index, row.Age, row.Count)));
        var total = labels.Sum(label => label.Sample.Failures);
        var sums = new double[labels.Count];
        var sumOfSquares = 0.0;
        var earlier = 0.0;
        foreach (var tied in failures.GroupBy(failure => failure.Age).OrderBy(tied => tied.Key))
        {
            var count = tied.Sum(failure => failure.Count);
            var score = Standard.Quantile((earlier + ((count + 1) / 2)) / (total + 1));
            foreach (var failure in tied)
            {
                sums[failure.Label] += failure.Count * score;
            }

            sumOfSquares += count * score * score;
            earlier += count;
        }

        var mean = sums.Sum() / total;
        var variance = (sumOfSquares - (total * mean * mean)) / (total - 1);
        double Standardised(MechanismFit label, int index)
        {
            var own = label.Sample.Failures;
            var spread = Math.Sqrt(variance * own * (total - own) / total);
            return spread > 1e-9 ? (sums[index] - (own * mean)) / spread : 0;
        }

        return [.. labels.Select(Standardised)];
    }
}
