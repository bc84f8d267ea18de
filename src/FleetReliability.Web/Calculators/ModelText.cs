using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Warranty;

namespace FleetReliability.Web.Calculators;

/// <summary>A model as a person writes it: <c>name:parameter=value,...</c>.</summary>
internal sealed class ModelText
{
    private readonly string text;
    private readonly Dictionary<string, string> values = [];

    private ModelText(string text) => (this.text, Name) = (text, text.Split(':')[0].Trim().ToLowerInvariant());

    public string Name { get; }

    public IEnumerable<string> Keys => values.Keys;

    /// <exception cref="InputException">The text has another form.</exception>
    public static ModelText Parse(string text)
    {
        var model = new ModelText(text);
        foreach (var part in text.Split(':', 2).ElementAtOrDefault(1)?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            if (part.Split('=', StringSplitOptions.TrimEntries) is not [var key, var value] || !model.values.TryAdd(key.ToLowerInvariant(), value))
            {
                throw model.Refuse($"{InputProblem.Quote(part)} is not understood. Give each parameter once, as in weibull:shape=2.5,scale=1000.");
            }
        }

        return model;
    }

    public bool Has(string key) => values.ContainsKey(key);

    /// <summary>Refuses a model that lacks a needed parameter or has an unknown one.</summary>
    public ModelText Takes(IReadOnlyList<string> needed, params IReadOnlyList<string> optional)
    {
        var usage = $"It takes {string.Join(", ", needed)}{(optional.Count == 0 ? "" : $", and optionally {string.Join(", ", optional)}")}.";
        return Keys.Except(needed.Concat(optional)).FirstOrDefault() is { } unknown ? throw Refuse($"There is no {InputProblem.Quote(unknown)}. {usage}")
            : needed.Except(Keys).FirstOrDefault() is { } missing ? throw Refuse($"'{missing}' is missing. {usage}")
            : this;
    }

    public double Number(string key) => Read(key, values[key]);

    public long Whole(string key) => Number(key) is var number && double.IsInteger(number) && Math.Abs(number) <= 1e15
        ? (long)number
        : throw Refuse($"{key} cannot be '{values[key]}'. Give a whole number.");

    /// <summary>Numbers with / between them.</summary>
    public List<double> Numbers(string key) => Has(key) ? [.. values[key].Split('/').Select(part => Read(key, part))] : [];

    /// <summary>Turns the library's complaint about a parameter into one that names this model.</summary>
    public T Build<T>(Func<ModelText, T> create)
    {
        try
        {
            return create(this);
        }
        catch (ArgumentOutOfRangeException fault)
        {
            var name = JsonNamingPolicy.KebabCaseLower.ConvertName(fault.ParamName ?? "");
            throw Refuse($"{name} cannot be '{fault.ActualValue}'. {fault.Message.Split(" (Parameter")[0]}");
        }
    }

    public InputException Refuse(string message) => new(default, null, $"{InputProblem.Quote(text)}: {message}");

    private double Read(string key, string value) =>
        Phrase.ReadNumber(value) ?? throw Refuse($"{key} cannot be {InputProblem.Quote(value)}. Give a number, such as 2.5 or 4e-7.");
}
