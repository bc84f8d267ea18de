using FleetReliability.Intake;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Web.Parts;

/// <summary>What has been typed into a form, and what was refused. A refusal leaves the typing as it was. Public only for Razor.</summary>
public sealed class FormState
{
    internal Dictionary<string, string?> Values { get; set; } = [];

    internal InputException? Refusal { get; private set; }

    internal bool IsBusy { get; private set; }

    /// <summary>The problems that belong to no field.</summary>
    internal IEnumerable<string> GeneralErrors =>
        Refusal?.Problems.Where(problem => !Values.ContainsKey(problem.Column ?? "")).Select(problem => problem.Message) ?? [];

    internal string? this[string field]
    {
        get => Values.GetValueOrDefault(field);
        set => Values[field] = value;
    }

    internal string? Error(string field) =>
        Values.ContainsKey(field) ? Refusal?.Problems.FirstOrDefault(problem => problem.Column == field)?.Message : null;

    /// <summary>Ignores a second click while the first is at work.</summary>
    internal async Task SubmitAsync(Func<Task> save)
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
