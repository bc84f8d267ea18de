using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Sources;
using FleetReliability.Testing;

namespace FleetReliability.Intake.Tests;

/// <summary>
/// LibreOffice saved both workbooks. They have a cover, a hidden sheet, titles, a merged label, serials that are numbers padded by their format,
/// and formulas. The last sheet has an error value in place of a cost.
/// </summary>
public class WorkbookTests
{
    private readonly Findings findings = new();

    public static byte[] Fixture(string name) => File.ReadAllBytes(Path.Combine(Scratch.Repository, "tests/FleetReliability.Intake.Tests/Files", name));

    [Theory]
    [InlineData("awkward.xlsx")]
    [InlineData("awkward.xls")]
    public void A_workbook_is_read_as_it_looks(string name)
    {
        var clean = Read(
            new ReadOptions(),
            Scratch.Csv("u.csv", "serial,in_service,plant|0007,2025-01-10,Zürich|0008,2025-01-11,Zürich|0009,2025-02-01,Łódź"),
            Scratch.Csv("r.csv", "serial,failed,mechanism,cost|0007,2025-03-02,Seal,1.234|0009,2025-04-01,Belt,60"));

        Assert.Equal(clean, Read(new ReadOptions().With("sheet", "units").With("sheet", "Returns"), new DataFile(name, Fixture(name))));
    }

    [Theory]
    [InlineData("awkward.xlsx")]
    [InlineData("awkward.xls")]
    public void An_error_value_is_refused_and_the_sheets_passed_over_are_named(string name)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => Read(new ReadOptions(), new DataFile(name, Fixture(name)))).Problems);

        Assert.Equal((new Place($"{name}, sheet Late", 2), "Cost"), (problem.Place, problem.Column));
        Assert.StartsWith("'#DIV/0!'", problem.Message, StringComparison.Ordinal);
        Assert.Equal(2, findings.Notes.Count(note => note.Code == "ignored-sheets"));
    }

    private string Read(ReadOptions options, params DataFile[] files) =>
        new FleetFiles(files, options, "Pump", null, findings).Histories(findings)[0].Fingerprint();
}
