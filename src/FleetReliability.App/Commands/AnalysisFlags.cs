using System.CommandLine;
using System.Text.Json;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

/// <summary>The flags that stand for <see cref="AnalysisOptions"/>.</summary>
internal sealed class AnalysisFlags
{
    private readonly Option<bool> pool = new("--pool") { Description = "Ignore the mechanism labels, and fit all failures as one." };
    private readonly Option<string[]> pin = new("--pin")
    {
        HelpName = "MECHANISM=CHOICE",
        Description = "A model or a Weibull shape for one mechanism, such as Seal=lognormal or Bearing=2.5. May repeat.",
    };

    private readonly Dictionary<string, Option<string>> flags = [];

    /// <param name="forFleet">Adds those that need dates and a warranty.</param>
    public AnalysisFlags(Command command, bool forFleet)
    {
        void Add(string name, string value, string description) =>
            command.Add(flags[name] = new Option<string>(Flag(name)) { HelpName = value, Description = description });

        if (forFleet)
        {
            Add("horizon", "Nm", "Forecast the rest of the as-of month, then N calendar months. Default: 12m.");
            Add("observed", "warranty|always", "Which failures come back: only those under warranty (the default), or all.");
            Add("claimCost", "X", "The cost of a claim, for returns that give none.");
            Add("currency", "SIGN", "The sign or code of the costs' currency, such as € or CHF. It is only a label.");
            Add("afterFailure", "removed|replaced|repaired", "A failed unit leaves (the default), gives way to a new one, or has that part renewed.");
            Add("lifeBy", "time|usage", "The scale on which mechanisms age. Default: time.");
            Add("nevadaAges", "interval|exact", "Where a Nevada chart's returns lie: within their month (the default), or at its number.");
            Add("futureSales", "N", "New units a month over the horizon. Default: 0.");
            Add("serviceLevel", "P", "The chance with which the spares should suffice. Default: 0.95.");
            Add("backtests", "N", "Past cut-offs to replay, a quarter apart. Default: 6.");
        }

        Add("model", "NAME", $"{string.Join(", ", LifeModel.All.Select(model => model.Name))}, or auto (the default) to let the data choose.");
        Add("shape", "B", "Fit a Weibull with this shape (Weibayes). It works with no failures too.");
        Add("confidence", "LEVEL", "The two-sided level of bounds and prediction intervals. Default: 0.9.");
        Add("bounds", "likelihood|fisher", "Likelihood-ratio bounds (the default), or Fisher-matrix bounds.");
        Add("seed", "N", "Starts the simulation behind the prediction intervals. Default: 1.");
        command.Add(pin);
        command.Add(pool);
    }

    /// <summary>claimCost as --claim-cost.</summary>
    public static string Flag(string setting) => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(setting)}";

    /// <exception cref="SettingException">A flag has a value that it cannot take.</exception>
    public AnalysisOptions Read(ParseResult parsed) => flags.Aggregate(
        new AnalysisOptions { Pool = parsed.GetValue(pool) }.With("pin", string.Join(';', parsed.GetValue(pin) ?? [])),
        (options, flag) => parsed.GetValue(flag.Value) is { } text ? options.With(flag.Key, text) : options);
}
