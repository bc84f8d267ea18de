using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Scenarios;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

/// <summary><c>--what-if NAME=VALUE</c>, with the names of <see cref="WhatIf"/> spelled as flags are.</summary>
internal sealed class WhatIfOption : Option<string[]>
{
    private const string Examples = "warranty=36m, claims-under=5%, design-out=MECHANISM, fix=MECHANISM or fix-on=DATE";

    public WhatIfOption()
        : base("--what-if") => (HelpName, Description) = ("NAME=VALUE", $"Try a change on one product: {Examples}. One of each kind.");

    /// <exception cref="InputException">There are several products, or the question does not suit this one.</exception>
    public static WhatIfAnswer Answer(WhatIf question, IReadOnlyList<FleetHistory> histories, Func<FleetHistory, WhatIfStudy> study)
    {
        var only = histories is [var history] ? study(history) : throw new InputException(default, null, "--what-if takes one product. Add --product NAME.");
        return only.Mechanisms.Count > 0
            ? Naming(() => only.Answer(question))
            : throw new InputException(default, null, "The product has no failures to fit, so there is nothing to vary. Leave out --what-if.");
    }

    /// <summary>Null if it was not given.</summary>
    public WhatIf? Read(ParseResult parsed) => parsed.GetValue(this) is not [_, ..] changes ? null
        : changes.GroupBy(change => change.Split('=')[0].Trim()).FirstOrDefault(kind => kind.Count() > 1) is { } twice
            ? throw new SettingException("whatIf", twice.Last(), $"'{twice.First()}' is given already. Give one change of each kind.")
            : changes.Aggregate(new WhatIf(), With);

    private static WhatIf With(WhatIf question, string change) =>
        change.Split('=', 2) is [var key, not "" and var value] && WhatIf.Names.FirstOrDefault(name => Key(name) == key.Trim()) is { } known
            ? Naming(() => question.With(known, value))
            : throw new SettingException("whatIf", change, $"Give {Examples}.");

    private static string Key(string name) => AnalysisFlags.Flag(name)[2..];

    private static T Naming<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (SettingException refusal)
        {
            throw new SettingException("whatIf", $"{Key(refusal.Setting)}={refusal.Value}", refusal.Remedy);
        }
    }
}
