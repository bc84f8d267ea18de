using FleetReliability.Warranty;

namespace FleetReliability.Intake;

/// <summary>What reading turned up: problems, which refuse the input, and notes, which say what was passed over.</summary>
internal sealed class Findings
{
    private const int MostProblemsShown = 50;

    private readonly List<InputProblem> problems = [];
    private readonly List<AnalysisWarning> notes = [];

    public int ProblemCount { get; private set; }

    public IReadOnlyList<AnalysisWarning> Notes => notes;

    public void Refuse(Place place, string? column, string message)
    {
        if (++ProblemCount <= MostProblemsShown)
        {
            problems.Add(new InputProblem(place, column, message));
        }
    }

    public void Note(string code, string message) => notes.Add(new AnalysisWarning(code, message));

    /// <summary>One note for all the rows that were treated alike, if there were any.</summary>
    public void Note(string code, string treatment, IReadOnlyList<Place> rows)
    {
        if (rows.Count > 0)
        {
            Note(code, $"{treatment}: {Phrase.Counted(rows.Count, "row")}{(rows.Count > 1 ? ", the first" : "")} at {rows[0]}.");
        }
    }

    /// <exception cref="InputException">There are problems.</exception>
    public void ThrowIfRefused()
    {
        if (ProblemCount > 0)
        {
            throw new InputException([.. problems.OrderBy(problem => problem.Place.File).ThenBy(problem => problem.Place.Line)], ProblemCount);
        }
    }
}
