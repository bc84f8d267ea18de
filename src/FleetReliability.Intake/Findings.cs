using System.Runtime.InteropServices;
using FleetReliability.Intake.Layouts;
using FleetReliability.Warranty;

namespace FleetReliability.Intake;

/// <summary>What one reading turned up: problems, which refuse the input, and notes, which say what was passed over.</summary>
/// <param name="skipped">The rows to pass over, with the reasons. Null unless the user chose to skip bad rows.</param>
internal sealed class Findings(IReadOnlyDictionary<Place, string>? skipped = null)
{
    private readonly List<InputProblem> problems = [];
    private readonly List<Question> questions = [];
    private readonly HashSet<Place> badRows = [];
    private readonly Dictionary<(string? File, Field), string> headings = [];
    private readonly List<AnalysisWarning> notes = [];
    private readonly Dictionary<(string Code, string Treatment), (Place First, Place Last, long Rows)> tallies = [];

    public bool IsSkipping => skipped is not null;

    public IReadOnlyDictionary<Place, string> Skipped { get; } = skipped ?? new Dictionary<Place, string>();

    public IReadOnlyList<AnalysisWarning> Notes =>
    [
        .. notes,
        .. tallies.Select(tally => new AnalysisWarning(
            tally.Key.Code,
            $"{tally.Key.Treatment}: {Phrase.Counted(tally.Value.Rows, "row")}{(tally.Value.Rows > 1 ? ", the first" : "")} at {tally.Value.First}.")),
    ];

    /// <summary>
    /// Runs <paramref name="read"/>, and if bad rows are to be skipped, runs it again without them until none is left. So what remains
    /// meets every check by itself, as if the file had never held the others.
    /// </summary>
    public static async Task<T> CollectAsync<T>(bool skipBadRows, Func<Findings, Task<T>> read)
    {
        var skipped = skipBadRows ? new Dictionary<Place, string>() : null;
        while (true)
        {
            var findings = new Findings(skipped);
            try
            {
                return await read(findings);
            }
            catch (InputException refusal) when (skipped is not null && refusal.BadRows > 0 && !findings.badRows.Any(skipped.ContainsKey))
            {
                foreach (var row in findings.problems.GroupBy(problem => problem.Place))
                {
                    skipped[row.Key] = string.Join(' ', row.Select(problem => $"{problem with { Place = default }}"));
                }
            }
        }
    }

    public void NameColumn(string file, Field field, string heading) => headings[(file, field)] = heading;

    /// <summary>What the row's file calls this field.</summary>
    public string Heading(Place place, Field field) => headings.GetValueOrDefault((place.File, field)) ?? field.Name();

    public void Refuse(Place place, Field field, string message) => Refuse(place, Heading(place, field), message);

    /// <exception cref="InputException">There are too many bad rows to go on.</exception>
    public void Refuse(Place place, string? column, string message)
    {
        problems.Add(new InputProblem(place, column, message));
        if (badRows.Add(place) && badRows.Count + Skipped.Count > Limits.BadRows)
        {
            var stop = new InputProblem(place, null, $"Reading stopped here, after {Limits.BadRows:N0} bad rows. Correct the cause, and try again.");
            throw new InputException([.. Shown(), stop], problems.Count + 1);
        }
    }

    /// <summary>Offers the answers to a problem that has been refused, once however many rows have it.</summary>
    public void Ask(Question question)
    {
        if (questions.Count < Limits.ProblemsShown && !questions.Exists(asked => asked.Text == question.Text))
        {
            questions.Add(question);
        }
    }

    /// <summary>In this reading, or in an earlier one.</summary>
    public bool IsRefused(Place place) => (badRows.Count > 0 && badRows.Contains(place)) || (Skipped.Count > 0 && Skipped.ContainsKey(place));

    public void Note(string code, string message)
    {
        if (!notes.Contains(new AnalysisWarning(code, message)))
        {
            notes.Add(new AnalysisWarning(code, message));
        }
    }

    /// <summary>All the rows that were treated alike share one note.</summary>
    public void Note(string code, string treatment, Place row)
    {
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(tallies, (code, treatment), out var exists);
        tally = !exists ? (row, row, 1) : (tally.First, row, tally.Rows + (tally.Last == row ? 0 : 1));
    }

    /// <exception cref="InputException">There are problems.</exception>
    public void ThrowIfRefused()
    {
        if (problems.Count > 0)
        {
            throw new InputException(Shown(), problems.Count)
            {
                BadRows = badRows.All(place => place.Line is not null) ? badRows.Count : 0,
                Questions = questions,
            };
        }
    }

    private List<InputProblem> Shown() =>
        [.. problems.OrderBy(problem => problem.Place.File, StringComparer.Ordinal).ThenBy(problem => problem.Place.Line).Take(Limits.ProblemsShown)];
}
