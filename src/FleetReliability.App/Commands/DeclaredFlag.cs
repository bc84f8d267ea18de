using System.CommandLine;
using System.Text;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

/// <summary>The flag of one analysis option, with its help.</summary>
/// <param name="statesDefault">False where leaving the flag out keeps a stored setting as it is.</param>
internal sealed class DeclaredFlag(OptionDeclaration declaration, bool statesDefault = true)
{
    public OptionDeclaration Declaration { get; } = declaration;

    public Option Option { get; } = Create(declaration, statesDefault);

    /// <summary>What was given, as the declaration reads it, or null if the flag was left out.</summary>
    /// <exception cref="SettingException">The option cannot take that value.</exception>
    public string? Read(ParseResult parsed)
    {
        var text = parsed.GetResult(Option) is not { Implicit: false } ? null : Option switch
        {
            Option<bool> toggle => parsed.GetValue(toggle).ToString(),
            Option<string[]> repeated => string.Join(ListKind.Separator, parsed.GetRequiredValue(repeated)),
            _ => parsed.GetValue((Option<string>)Option),
        };
        if (text is not null)
        {
            Declaration.Check(text);
        }

        return text;
    }

    private static Option Create(OptionDeclaration declaration, bool statesDefault)
    {
        var name = AnalysisFlags.Flag(declaration.Name);
        if (declaration.Kind is SwitchKind)
        {
            return new Option<bool>(name) { Description = declaration.Help };
        }

        Option option = declaration.Kind.Repeats ? new Option<string[]>(name) : new Option<string>(name);
        option.HelpName = declaration.Kind.Placeholder;
        option.Description = Describe(declaration, statesDefault);
        return option;
    }

    private static string Describe(OptionDeclaration declaration, bool statesDefault)
    {
        var help = new StringBuilder(declaration.Help);
        if (declaration.Kind.Repeats)
        {
            help.Append(" May repeat.");
        }

        if (statesDefault && declaration.DefaultText is { Length: > 0 } usual)
        {
            help.Append(" Default: ").Append(usual).Append('.');
        }

        // A choice with a label has a line of its own, and those whose word says it all share one.
        var plainWords = new List<string>();
        foreach (var choice in declaration.Kind.Choices)
        {
            if (choice.Label == choice.Word)
            {
                plainWords.Add(choice.Word);
            }
            else
            {
                help.Append("\n  ").Append(choice.Word).Append(" = ").Append(choice.Label);
            }
        }

        if (plainWords.Count > 0)
        {
            help.Append("\n  ").AppendJoin(", ", plainWords);
        }

        return help.ToString();
    }
}
