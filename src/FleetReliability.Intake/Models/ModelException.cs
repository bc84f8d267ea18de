namespace FleetReliability.Intake.Models;

/// <summary>The calculator refused a model. The message quotes the model, and then gives the reason.</summary>
internal sealed class ModelException(string model, string reason)
    : InputException(default, null, $"{InputProblem.Quote(model)}: {reason}")
{
    /// <summary>What is wrong and what to do, for a form, where nobody typed the model as one text.</summary>
    public string Reason { get; } = reason;
}
