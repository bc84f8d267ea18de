using FleetReliability.Intake;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Web.Parts;

/// <summary>What has been typed into a form, and what was refused. A refusal leaves the typing as it was.</summary>
internal sealed class FormState
{
    public Dictionary<string, string?> Values { get; set; } = [];

    public InputException? Refusal { get; private set; }

    public bool IsBusy { get; private set; }

    /// <summary>The problems that belong to no field.</summary>
    public IEnumerable<string> GeneralErrors =>
        Refusal?.Problems.Where(problem => !Values.ContainsKey(problem.Column ?? "")).Select(problem => problem.Message) ?? [];

    public string? this[string field]
    {
        get => Values.GetValueOrDefault(field);
        set => Values[field] = value;
    }

    public string? Error(string field) =>
        Values.ContainsKey(field) ? Refusal?.Problems.FirstOrDefault(problem => problem.Column == field)?.Message : null;

    /// <summary>Ignores a second click while the first is at work.</summary>
    public async Task SubmitAsync(Func<Task> save)
    {
        if (IsBusy)
        {
            return;
        }

        (IsBusy, Refusal) = (true, null);
        try
        {
            await save();
        }
        catch (InputException refusal)
        {
            Refusal = refusal;
        }
        catch (SettingException refusal)
        {
            Refusal = InputException.Of(refusal);
        }
        finally
        {
            IsBusy = false;
        }
    }
}
