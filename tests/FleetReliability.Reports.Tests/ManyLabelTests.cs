using FleetReliability.Charts;
using FleetReliability.Reports.Content;
using FleetReliability.Warranty;

namespace FleetReliability.Reports.Tests;

public class ManyLabelTests
{
    private static readonly (string, int)[] Common = [.. Enumerable.Range(1, 8).Select(k => ($"Part {k}", 200 + k))];

    private static readonly ProductAnalysis Many =
        Results.Analyse([.. Common, .. Enumerable.Range(1, 235).Select(k => ($"Oddity {k}", 1))]);

    [Fact]
    public void The_report_on_243_labels_is_about_as_long_as_that_on_eight()
    {
        var pages = Many.Pages();

        Assert.InRange(pages.Count - Results.Analyse(Common).Pages().Count, 0, 1);
        Assert.Contains(
            "The other 235 mechanisms have caused 235 failures in all.", string.Join(' ', pages),
            StringComparison.Ordinal);
    }

    [Fact]
    public void The_rest_share_one_row_which_links_to_no_mechanism()
    {
        var table = ForecastTables.Causes(Many, MechanismListing.Leading(Many)).Linked(name => name);
        var listed = Many.Forecast.Total.ByMechanism.Where(part => part.Name[0] == 'P').Sum(part => part.Expected);

        Assert.Equal(8 + 1 + 1, table.Rows.Count);
        Assert.Equal(
            ["235 others", "", "235", Figure.Expected(Many.Forecast.Total.Expected - listed)],
            table.Rows[8].Cells.Take(4));
        Assert.Null(table.Rows[8].Link);
        Assert.Equal(243 + 1, ForecastTables.Causes(Many, MechanismListing.Whole(Many)).Rows.Count);
    }

    [Fact]
    public void The_terminal_shows_the_leading_few_and_counts_the_cautions_of_the_rest()
    {
        var warnings = Many.Mechanisms.Select(m => new AnalysisWarning(WarningCodes.PoorFit, m.Name, m.Name));

        var blocks = ManagementReport.Summary(Many with { Warnings = [.. warnings] });

        Assert.All(blocks.OfType<TableBlock>(), block => Assert.DoesNotContain(
            block.Table.Rows, row => row.Cells[0].StartsWith("Oddity", StringComparison.Ordinal)));
        Assert.Equal(
            new Caution("The 235 smaller mechanisms have 235 cautions of their own. See their pages, or the JSON."),
            blocks[^1]);
    }
}
