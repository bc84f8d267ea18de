using FleetReliability.Intake;

namespace FleetReliability.Store.Records;

/// <summary>The request was sound, but the store has moved on, or other records stand in its way. Nothing was changed.</summary>
internal sealed class ConflictException(IReadOnlyList<InputProblem> problems) : InputException(problems, problems.Count);
