using System.Text.Json;
using FleetReliability.Warranty;

namespace FleetReliability.Intake.Models;

/// <summary>A model as a person writes it: <c>name:parameter=value,...</c>.</summary>
internal sealed class ModelText
{
    /// <summary>A double holds every whole number up to this.</summary>
    public const double LargestWhole = 1e15;

    private readonly string text;
    private readonly Dictionary<string, string> values = [];

    private ModelText(string text, string name)
    {
        this.text = text;
        Name = name;
    }

    public string Name { get; }

    public IEnumerable<string> Keys => values.Keys;

    /// <exception cref="ModelException">The text has another form.</exception>
    public static ModelText Parse(string text)
    {
        var halves = text.Split(':', 2);
        var model = new ModelText(text, halves[0].Trim().ToLowerInvariant());
        var parameters = halves is [_, var list] ? list.Split(',', StringSplitOptions.TrimEntries) : [];
        foreach (var parameter in parameters)
        {
            if (parameter.Split('=', StringSplitOptions.TrimEntries) is not [var key, var value]
                || !model.values.TryAdd(key.ToLowerInvariant(), value))
            {
                throw model.Refuse($"{InputProblem.Quote(parameter)} is not understood. "
                    + "Give each parameter once, as in weibull:shape=2.5,scale=1000.");
            }
        }

        return model;
    }

    public bool Has(string key) => values.ContainsKey(key);

    /// <summary>Refuses a model that lacks a needed parameter or has an unknown one.</summary>
    public void Require(IReadOnlyList<string> needed, params IReadOnlyList<string> optional)
    {
        var extras = optional.Count == 0 ? "" : $", and optionally {string.Join(", ", optional)}";
        var usage = $"It takes {string.Join(", ", needed)}{extras}.";
        if (Keys.Except(needed.Concat(optional)).FirstOrDefault() is { } unknown)
        {
            throw Refuse($"There is no {InputProblem.Quote(unknown)}. {usage}");
        }

        if (needed.Except(Keys).FirstOrDefault() is { } missing)
        {
            throw Refuse($"'{missing}' is missing. {usage}");
        }
    }

    public double Number(string key) => Read(key, values[key]);

    public long Whole(string key)
    {
        var number = Number(key);
        return double.IsInteger(number) && Math.Abs(number) <= LargestWhole
            ? (long)number
            : throw Refuse($"{key} cannot be '{values[key]}'. Give a whole number.");
    }

    /// <summary>Numbers with / between them.</summary>
    public List<double> Numbers(string key) =>
        Has(key) ? [.. values[key].Split('/').Select(part => Read(key, part))] : [];

    /// <summary>Turns the library's complaint about a parameter into one that names this model.</summary>
    public T Build<T>(Func<ModelText, T> create)
    {
        try
        {
            return create(this);
        }
        catch (ArgumentOutOfRangeException fault)
        {
            // .NET appends the parameter and its value to the library's sentence, and offers it in no other form.
            var sentence = fault.Message.Split(" (Parameter")[0];
            var name = JsonNamingPolicy.KebabCaseLower.ConvertName(fault.ParamName ?? "");
            throw Refuse($"{name} cannot be '{fault.ActualValue}'. {sentence}");
        }
    }

    public ModelException Refuse(string reason) => new(text, reason);

    private double Read(string key, string value) =>
        Phrase.ReadNumber(value)
        ?? throw Refuse($"{key} cannot be {InputProblem.Quote(value)}. Give a number, such as 2.5 or 4e-7.");
}
