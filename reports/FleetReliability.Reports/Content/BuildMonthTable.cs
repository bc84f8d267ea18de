using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Forecasting;

namespace FleetReliability.Reports.Content;

/// <summary>The claims of each build month, so far and to come.</summary>
internal static class BuildMonthTable
{
    /// <summary>Null where the analysis holds no build months.</summary>
    /// <param name="mostRows">Where there are more months, the oldest share the first row.</param>
    public static TextTable? Of(ProductAnalysis analysis, int mostRows = int.MaxValue)
    {
        if (analysis.ByBuildMonth is not [_, ..] months)
        {
            return null;
        }

        var ordered = months.OrderBy(month => month.Month == BuildMonthClaims.Undated).ToList();
        var oldest = ordered.Count > mostRows ? ordered[..^(mostRows - 1)] : [];
        var rows = ordered.Skip(oldest.Count).Select(Row);
        var hasForecast = months.Any(month => month.Remaining is not null);
        Column? Ahead(string heading) => hasForecast ? new(heading) : null;

        var name = analysis.BuildBasis.MonthName();
        var range = ForecastWording.RangeName(analysis.Options.Confidence);
        Column?[] columns =
        [
            new(Phrase.Capitalised(name), false), new("Units"), new("Failures"), Ahead("To come"), Ahead(range),
            new("So far per 100"), Ahead("In all per 100"), Ahead(range),
        ];
        return new TextTable($"Claims by {name}", columns, oldest is [] ? rows : rows.Prepend(Together(oldest)))
        {
            Caption = "Per 100 is the claims for each 100 units in service."
                + (hasForecast ? " The claims to come include those that are not reported yet." : "")
                + (months.Any(month => month is { Remaining: not null, ClaimsPerUnit: null })
                    ? " A month whose early claims are not on record has no figure in all."
                    : "")
                + (oldest is [] ? "" : " The dashboard, the export and the JSON give each of the older months."),
        };
    }

    private static TableRow Row(BuildMonthClaims month) => new(
    [
        Figure.BuildMonth(month.Month),
        Figure.Whole(month.Units),
        Figure.Whole(month.Failures),
        Figure.Expected(month.Remaining?.Expected),
        Figure.Range(month.Remaining?.Lower, month.Remaining?.Upper),
        Figure.PerHundred(month.ClaimsPerUnitSoFar),
        Figure.PerHundred(month.ClaimsPerUnit?.Expected),
        month.ClaimsPerUnit is { } all
            ? $"{Figure.PerHundred(all.Lower)} to {Figure.PerHundred(all.Upper)}"
            : Figure.Missing,
    ]);

    // Means add up, and ranges do not.
    private static TableRow Together(List<BuildMonthClaims> months)
    {
        var units = months.Sum(month => month.Units);
        var hasForecast = months.TrueForAll(month => month.Remaining is not null);
        var inAll = months.Sum(month => month.Units * month.ClaimsPerUnit?.Expected) / units;
        return new(
        [
            $"Up to {Figure.BuildMonth(months[^1].Month)}",
            Figure.Whole(units),
            Figure.Whole(months.Sum(month => month.Failures)),
            Figure.Expected(hasForecast ? months.Sum(month => month.Remaining?.Expected) : null),
            Figure.Missing,
            Figure.PerHundred(months.Sum(month => month.Units * month.ClaimsPerUnitSoFar) / units),
            Figure.PerHundred(months.TrueForAll(month => month.ClaimsPerUnit is not null) ? inAll : null),
            Figure.Missing,
        ]);
    }
}
