using System.Text.Json;
using FleetReliability.Reports.Content;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Web.Workbench;

/// <summary>The workbench's fields, which are the options of <c>fleetrel fit</c>. Saved data sets keep their names.</summary>
internal static class FitChoices
{
    private const int MostValues = 12;

    private static readonly string[] OwnFields =
        ["method", "positions", "ties", "at", "mission", "fraction", "horizon", "paper", "failureCode", "encoding"];

    /// <summary>The analysis options among the fields.</summary>
    public static IReadOnlyList<OptionDeclaration> Options { get; } =
        [.. AnalysisOptions.Declarations.Where(option => option.AppliesToFit)];

    public static IReadOnlyList<(string, string)> Methods { get; } =
        [("", "Maximum likelihood"), ("X", "Rank regression on X"), ("Y", "Rank regression on Y")];

    public static IReadOnlyList<(string, string)> Positions { get; } =
        [("", "As suits the method"), .. Enum.GetNames<PlottingRule>().Select(name => (name, JsonNamingPolicy.KebabCaseLower.ConvertName(name)))];

    public static IReadOnlyList<(string, string)> Ties { get; } = [("", "Rank them all"), ("Highest", "Only the highest, as Weibull++")];

    public static Dictionary<string, string?> Defaults()
    {
        var fields = Options.ToDictionary(option => option.Name, string? (option) => option.DefaultText);
        foreach (var name in OwnFields)
        {
            fields.Add(name, "");
        }

        return fields;
    }

    /// <exception cref="SettingException">A field cannot take its value, or does not suit these data.</exception>
    public static LifeDataReport Fit(
        string name, IReadOnlyList<LifeRow> rows, IReadOnlyList<AnalysisWarning> notes, IReadOnlyDictionary<string, string?> fields)
    {
        List<double> Numbers(string field, double below, int most, string remedy) =>
            (fields[field] ?? "").Split([' ', ';'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => Phrase.ReadNumber(word.TrimEnd(',', '%')) ?? -1).ToList()
            is var numbers && numbers.Count <= most && numbers.TrueForAll(number => (number > 0 || (number == 0 && field == "at")) && number < below)
                ? numbers
                : throw new SettingException(field, fields[field]!, remedy);
        double? One(string field) => Numbers(field, 1e15, 1, "Give one age above zero, such as 300.") is [var only] ? only : null;
        T? Word<T>(string field)
            where T : struct => Enum.TryParse<T>(fields[field], out var word) ? word : null;

        var options = Options.Aggregate(
            new AnalysisOptions(), (chosen, option) => option.With(chosen, fields[option.Name] ?? ""));
        var questions = new LifeTableQuestions
        {
            Band = true,
            Regression = Word<RegressionAxis>("method"),
            Positions = Word<PlottingRule>("positions"),
            Ties = Word<TiedFailures>("ties") ?? TiedFailures.All,
            Ages = Numbers("at", 1e15, MostValues, "Give a few ages with spaces between, such as 100 500.") is [_, ..] ages ? ages
                : One("mission") is null ? [] : [0],
            Mission = One("mission"),
            Horizon = One("horizon"),
            Fractions = Numbers("fraction", 100, MostValues, "Give a few percentages with spaces between, such as 1 50.").ConvertAll(percent => percent / 100),
        };
        var analysis = LifeTableAnalysis.Run(rows, options, questions);
        return new LifeDataReport(name, analysis with { Warnings = [.. analysis.Warnings, .. notes] }, options, questions);
    }
}
