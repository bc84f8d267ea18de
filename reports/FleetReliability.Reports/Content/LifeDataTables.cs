using FleetReliability.Charts;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>The tables that only a life table's report has.</summary>
internal static class LifeDataTables
{
    private const int MostMemberships = 100;

    private static readonly Column[] Chances = [new("Reliability"), new("Lower"), new("Upper")];

    public static TextTable AtAge(AgeFigures age, AnalysisOptions options, MechanismColours colours)
    {
        var several = age.ByMechanism.Count > 1;
        var parts = age.ByMechanism.Zip(age.Incidence, (part, removed) =>
            new TableRow([part.Name, .. Cells(part.Reliability), Share(removed.Fitted), Share(removed.Observed)], colours.Of(part.Name)));
        TableRow[] whole =
        [
            new(["Whole unit", .. Cells(age.Reliability), Share(1 - age.Reliability.Estimate), Share(1 - age.ObservedReliability)], IsTotal: several),
            new(["Without a model", .. Cells(new Bounded(age.ObservedReliability, age.ObservedLower, age.ObservedUpper)), "", ""]),
        ];
        return new TextTable(
            $"Reliability at age {Figure.Brief(age.Time)}",
            [new("Of", false), .. Chances, several ? new("Removed, fitted") : null, several ? new("Removed, observed") : null],
            several ? parts.Concat(whole) : whole)
        {
            Caption = (several ? "A mechanism's reliability is as if it acted alone; the share that it removes allows for the others. " : "")
                + (age.Reliability is { Estimate: not null, Lower: not null } ? $"The models have {ModelTables.BoundsInWords(options)}." : ""),
        };
    }

    public static TextTable Mission(AgeFigures age, MechanismColours colours) => new(
        $"Chance of lasting a further {Figure.Brief(age.Mission!.Value)} from age {Figure.Brief(age.Time)}",
        [new("Of", false), .. Chances],
        age.ByMechanism.Where(_ => age.ByMechanism.Count > 1)
            .Select(part => new TableRow([part.Name, .. Cells(part.ConditionalReliability!)], colours.Of(part.Name)))
            .Append(new TableRow(["Whole unit", .. Cells(age.ConditionalReliability!)], IsTotal: age.ByMechanism.Count > 1)));

    public static TextTable WithoutAModel(LifeTableAnalysis analysis, AnalysisOptions options) => new(
        "Without a model",
        [new("Ages", false), new("Failures"), new("Hazard"), .. Chances, new("Cumulative hazard")],
        analysis.Observed.Bands.Select(band =>
        {
            var step = analysis.Observed.Steps.LastOrDefault(step => step.Age <= band.To);
            string[] counts = [$"{Figure.Brief(band.From)} to {Figure.Brief(band.To)}", $"{band.Failures:#,0.#}", Figure.Precise(band.Hazard, 3)];
            return new TableRow([.. counts, .. step is null ? ["100%", "", ""] : Cells(step.Reliability), Figure.Precise(step?.CumulativeHazard ?? 0)]);
        }))
    {
        Caption = "All mechanisms together. The hazard is failures over the time spent in the band. At its end stand the Kaplan-Meier or Turnbull "
            + $"reliability, with {Figure.Percent(options.Confidence)} bounds unless intervals overlap, and the Nelson-Aalen cumulative hazard.",
    };

    public static TextTable Memberships(MechanismResult mechanism)
    {
        var every = ((mechanism.Memberships!.Count - 1) / MostMemberships) + 1;
        var rows = mechanism.Memberships.Where((_, index) => index % every == 0).Select(m => new TableRow(
            [(m.TimeFrom is { } from ? $"{Figure.Brief(from)} to " : "") + Figure.Brief(m.Time), Figure.Whole(m.Count), Share(m.First), Share(m.Second)]));
        Column[] columns = [new("Age", false), new("Failures"), new("First"), new("Second")];
        return new TextTable($"Which Weibull each failure of {mechanism.Name} belongs to", columns, rows)
        {
            Caption = every == 1 ? "" : $"One age in {every} is shown. The JSON has them all.",
        };
    }

    private static string[] Cells(Bounded chance) => [.. new[] { chance.Estimate, chance.Lower, chance.Upper }.Select(Figure.Reliability)];

    private static string Share(double? share) => share switch { null => Figure.Missing, > 0 and < 0.00005 => "<0.01%", _ => $"{100 * share:0.00}%" };
}
