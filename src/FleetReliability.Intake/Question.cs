namespace FleetReliability.Intake;

/// <summary>What the user must settle before some files can be read, in a form that a page can offer as buttons.</summary>
internal sealed record Question(string Text, IReadOnlyList<Answer> Answers);

/// <param name="Option">With the value, as <see cref="ReadOptions.With"/> takes it.</param>
internal sealed record Answer(string Label, string Option, string Value);
