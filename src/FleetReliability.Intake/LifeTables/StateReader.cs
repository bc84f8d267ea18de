using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake.LifeTables;

/// <summary>Tells failures from survivors, by a state column or by the failure modes. Where tools disagree, it asks.</summary>
internal sealed class StateReader(Table table, IReadOnlyList<string> failureCodes)
{
    public const string States = "F (failed), S (still working), I (failed within an interval) or L (failed by then)";

    private const int MostLabels = 500;

    private readonly Dictionary<string, LifeState?> states = [];

    // Most columns hold single letters, which are looked up without hashing.
    private readonly LifeState?[] letters = new LifeState?[0x80];
    private readonly bool? flag = table[Field.State] is { } column ? LifeHeadings.Flag(Headings.Words(column.Heading)) : null;
    private bool? lettersAreStates;
    private bool? hasOwnMarks;

    /// <summary>Whether the user said that the column of modes gives the state, so that a blank is a survivor.</summary>
    public bool ModesAreStates { get; init; }

    /// <summary>Null where the row does not say.</summary>
    /// <param name="mechanism">Is cleared where it only gives the state.</param>
    /// <exception cref="InputException">The column is ambiguous.</exception>
    public LifeState? Read(Row row, ref string? mechanism)
    {
        var marked = mechanism is null ? null : ByMode(row, mechanism);
        mechanism = marked is null ? mechanism : null;
        if (table[Field.State] is not { } column)
        {
            return marked ?? (mechanism is null && table[Field.Mechanism] is { } modes ? WithoutMode(row, modes) : null);
        }

        var text = row.Cell(column) ?? "";
        var state = letters[text is [< '\x80' and var letter] ? letter : 0];
        if (state is null && !states.TryGetValue(text, out state))
        {
            state = Interpret(row, column, text);
            if (row.IsSound && states.Count < MostLabels)
            {
                states[text] = state;
                if (text is [> '\0' and < '\x80' and var known])
                {
                    letters[known] = state;
                }
            }
        }

        if (marked == LifeState.Suspended && state is not (null or LifeState.Suspended))
        {
            row.Refuse(Field.Mechanism, $"{row.Quoted(Field.Mechanism)} marks a survivor, but the state is {row.Quoted(Field.State)}. Correct one.");
        }

        return state ?? marked;
    }

    /// <summary>Says how codes were taken.</summary>
    /// <exception cref="SettingException">A failure code was given that the column does not hold.</exception>
    public void Finish()
    {
        if (failureCodes.Count > 0 && !states.Keys.Any(IsFailureCode))
        {
            throw new SettingException("failureCode", string.Join(',', failureCodes), table[Field.State] is { } held
                ? $"The column {InputProblem.Quote(held.Heading)} holds {InputProblem.List(states.Keys)}."
                : "The table has no state column. Name it with --column state=HEADING.");
        }

        var coded = states.Where(state => state.Value is not null && StateWords.Read(state.Key) != state.Value).Take(10);
        table[Field.State]?.Forms.UnionWith(coded.Select(state => $"{InputProblem.Quote(state.Key)} {$"{state.Value}".ToLowerInvariant()}"));
    }

    private bool IsFailureCode(string text) => failureCodes.Any(code => StateWords.IsCode(text, code));

    private LifeState? Interpret(Row row, Column column, string text)
    {
        var (word, isBlank) = (StateWords.Read(text), text == "" || (Spelling.IsBlank(text) && text != "*"));
        if (failureCodes.Count > 0)
        {
            return IsFailureCode(text) ? LifeState.Failed : word is LifeState.Interval or LifeState.Left ? word : LifeState.Suspended;
        }

        if (StateWords.Flag(text) is { } yes && flag is { } meansFailure)
        {
            return yes == meansFailure ? LifeState.Failed : LifeState.Suspended;
        }

        if (word is not null || (isBlank && (flag == false || Headings.Same(column.Heading, "state") || table[Field.TimeFrom] is not null)))
        {
            return word;
        }

        // A blank beside nothing but survivors' marks is a failure, and beside failures' marks it is anyone's guess.
        var values = table.Distinct(column, 6);
        if (isBlank && flag is null && values.TrueForAll(value => value == "" || StateWords.Read(value) == LifeState.Suspended))
        {
            return null;
        }

        if (values.Exists(value => StateWords.Read(value) is not (null or LifeState.Failed)) || values.Count > 5)
        {
            row.Refuse(column.Heading, $"{(text == "" ? "A blank" : InputProblem.Quote(text))} is not a state. Give {States}, or use --failure-code.");
            return null;
        }

        throw new InputException(row.Place, column.Heading, $"The column holds {InputProblem.List(values)}, and tools disagree on which of these "
            + $"means a failure. Say which with --failure-code, such as --failure-code {InputProblem.Tame(values.Max())}"
            + (flag == true && values.Count > 2
                ? $"; or, if they are numbers of failures, give --column \"count={InputProblem.Tame(column.Heading)}\"." : "."));
    }

    private LifeState? ByMode(Row row, string label)
    {
        if (StateWords.MarksSurvivor(label))
        {
            return LifeState.Suspended;
        }

        if (table[Field.State] is not null || !(label.Length == 1 || label.Equals("right", StringComparison.OrdinalIgnoreCase)))
        {
            return label.Length > 1 && Headings.Squash(label) is "failed" or "fail" or "failure" ? LifeState.Failed : null;
        }

        // Modes may be lettered A, B, C, and numbered from 0 or 1.
        var column = table[Field.Mechanism]!;
        lettersAreStates ??= table.Distinct(column, MostLabels).TrueForAll(value =>
            value.ToUpperInvariant() is "F" or "S" or "C" or "0" or "RIGHT" || (value.Length != 1 && StateWords.Read(value) != LifeState.Left));
        return (label.ToUpperInvariant(), lettersAreStates.Value) switch
        {
            ("F", true) => LifeState.Failed,
            ("S" or "C" or "RIGHT", true) => LifeState.Suspended,
            ("S" or "0" or "RIGHT", _) when ModesAreStates => LifeState.Suspended,
            ("S" or "0" or "RIGHT", _) when !table.Layout.Stated.Contains(column.Index) => throw Unclear(row, column, InputProblem.Quote(label)),
            _ => null,
        };
    }

    private LifeState? WithoutMode(Row row, Column modes)
    {
        if (ModesAreStates)
        {
            return LifeState.Suspended;
        }

        if (table.Layout.Stated.Contains(modes.Index) || Headings.Same(modes.Heading, "mechanism") || table[Field.TimeFrom] is not null
            || row.Bytes(Field.Time) is [.., (byte)'+'] or [(byte)'>', ..] || table[Field.Failures] is not null || HasOwnMarks(modes))
        {
            return null;
        }

        throw Unclear(row, modes, "A blank");
    }

    // Where survivors are marked as such, or no row has a mode, a blank is a failure of no known mode.
    private bool HasOwnMarks(Column modes) => hasOwnMarks ??= table.Distinct(modes, MostLabels) is var labels
        && (labels is [_] || labels.Exists(StateWords.MarksSurvivor));

    private static InputException Unclear(Row row, Column column, string value) => new(row.Place, column.Heading,
        $"{value} could mark a survivor, or a failure, and there is no state column. Add one; or give --column \"state={InputProblem.Tame(column.Heading)}\" "
        + $"for a survivor, or --column \"mechanism={InputProblem.Tame(column.Heading)}\" for a failure.");
}
