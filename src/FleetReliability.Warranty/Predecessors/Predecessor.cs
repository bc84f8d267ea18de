using System.Collections.Concurrent;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Predecessors;

/// <summary>A product that others start from, with the terms and options of its own analysis.</summary>
/// <remarks>
/// Give it as a history's <see cref="FleetHistory.Predecessor"/>. It is fitted with only what was known on each as-of
/// date, and once for each, however many successors share it and on whatever threads.
/// </remarks>
public sealed class Predecessor(FleetHistory history, WarrantyTerms warranty, AnalysisOptions options)
{
    private readonly ConcurrentDictionary<Question, Answer> answers = new();

    /// <summary>Its records. They may have a predecessor in turn.</summary>
    public FleetHistory History => history;

    /// <summary>Its own terms.</summary>
    public WarrantyTerms Warranty => warranty;

    /// <summary>Its own options. It is fitted by time or by usage as the successor is, whatever these say.</summary>
    public AnalysisOptions Options => options;

    /// <summary>The date up to which its returns are complete. No later time at risk is counted.</summary>
    public DateOnly? DataThrough { get; init; }

    /// <exception cref="SettingException">Its own analysis is refused.</exception>
    internal PredecessorFit FitAsOf(DateOnly asOf, LifeScale lifeBy, CancellationToken cancellation)
    {
        var question = new Question(DataThrough < asOf ? DataThrough.Value : asOf, lifeBy);
        var answer = answers.GetOrAdd(question, _ => new Answer());

        // A Lazy would keep one caller's cancellation, and throw it at all the others.
        lock (answer.Turn)
        {
            return answer.Fit ??= PredecessorFit.Of(this, question.AsOf, lifeBy, cancellation);
        }
    }

    private readonly record struct Question(DateOnly AsOf, LifeScale LifeBy);

    private sealed class Answer
    {
        public Lock Turn { get; } = new();

        public PredecessorFit? Fit { get; set; }
    }
}
