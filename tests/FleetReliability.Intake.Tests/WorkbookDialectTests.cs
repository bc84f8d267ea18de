using System.IO.Compression;
using System.Xml.Linq;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Writing;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Tests;

/// <summary>Workbooks that are written here part by part, after ECMA-376. Day 45,667 is 10 January 2025, and 44,205 in the system of 1904.</summary>
public class WorkbookDialectTests
{
    private const string Transitional = "http://schemas.openxmlformats.org/";
    private const string Strict = "http://purl.oclc.org/ooxml/";

    private static readonly string Headings = $"<row r='1'>{Text("serial")}{Text("in_service")}{Text("failed")}</row>";

    private readonly Findings findings = new();

    [Theory]
    [InlineData("", 45_667, false)]
    [InlineData("<workbookPr date1904='1'/>", 44_205, false)]
    [InlineData("<workbookPr date1904='true'/>", 44_205, false)]
    [InlineData("<workbookPr date1904='false'/>", 45_667, true)]
    [InlineData("<workbookPr date1904='true'/>", 44_205, true)]
    public void Dates_count_from_the_workbooks_own_first_day(string settings, int day, bool isStrict)
    {
        var failure = Assert.Single(Read($"<row r='2'>{Text("A")}{Date(day)}<c><v>{day + 22}</v></c></row>", settings, isStrict: isStrict).Failures);

        Assert.Equal((new DateOnly(2025, 1, 10), new DateOnly(2025, 2, 1)), (failure.Unit.InService, failure.Failed));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("true")]
    public void A_hidden_row_is_read_with_a_note(string hidden)
    {
        Assert.Single(Read($"<row r='2' hidden=\"{hidden}\">{Text("A")}{Date(45_667)}{Date(45_689)}</row>").Failures);
        Assert.Contains(findings.Notes, note => note.Code == NoteCodes.HiddenRows);
    }

    [Fact]
    public void A_merged_date_belongs_to_each_of_its_rows()
    {
        var rows = $"<row r='2'>{Text("A")}{Date(45_667)}{Date(45_689)}</row><row r='3'>{Text("B")}{Date(45_667)}<c s='1'/></row>";

        Assert.Equal(["A", "B"], Read(rows, after: "<mergeCells><mergeCell ref='C2:C3'/></mergeCells>").Failures.Select(failure => failure.Serial));
    }

    [Theory]
    [InlineData("<c s='1'><f>B2+9</f></c>", "")]
    [InlineData("<c s='1'><f>B2+9</f><v/></c>", "")]
    [InlineData("<c s='1' t='str'><f>B2+9</f></c>", "")]
    [InlineData("<c s='1'><f>B2+9</f><v>0</v></c>", "<calcPr fullCalcOnLoad='1'/>")]
    public void An_uncalculated_failure_date_makes_no_survivor(string cell, string settings)
    {
        var rows = $"<row r='2'>{Text("A")}{Date(45_667)}{cell}</row><row r='3'>{Text("B")}{Date(45_667)}{Date(45_689)}</row>";

        Assert.Contains("not calculated", Assert.Throws<InputException>(() => Read(rows, settings)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("r='3' hidden='1'", "hidden-rows")]
    [InlineData("r='65536'", "row-limit")]
    [InlineData("r='1048576'", "row-limit")]
    public void A_hidden_row_and_a_sheet_that_is_full_are_read_with_a_note(string row, string code)
    {
        var history = Read($"<row r='2'>{Text("A")}{Date(45_667)}{Date(45_689)}</row><row {row}>{Text("B")}{Date(45_667)}</row>");

        Assert.Equal((2, code), (history.Cohorts.Sum(cohort => cohort.Count), Assert.Single(findings.Notes).Code));
    }

    [Theory]
    [InlineData("a\uFFFEb")]
    [InlineData("a_x000D_b")]
    [InlineData("a\u0001_x005F_b")]
    public async Task Any_text_comes_back_from_an_exported_workbook_as_it_was(string text)
    {
        using var stream = new MemoryStream();
        await new[] { new OutputTable("Returns", ["serial", "failed", "note"], [["A", new DateOnly(2025, 2, 1), text]]) }
            .WriteAsync(stream, FileFormat.Xlsx, default);
        await using var archive = new ZipArchive(new MemoryStream(stream.ToArray()));

        Assert.NotNull(XDocument.Load(await archive.GetEntry("xl/worksheets/sheet1.xml")!.OpenAsync()).Root);
        Assert.Equal(text, TableSet.Find([new DataFile("r.xlsx", stream.ToArray())], lifeTables: false, new())[0].Scan().Select(row => row.Text(2)).Single());
    }

    private static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    private static string Date(int day) => $"<c s='1'><v>{day}</v></c>";

    private FleetHistory Read(string rows, string settings = "", string after = "", bool isStrict = false)
    {
        var main = isStrict ? $"{Strict}spreadsheetml/main" : $"{Transitional}spreadsheetml/2006/main";
        var links = isStrict ? $"{Strict}officeDocument/relationships" : $"{Transitional}officeDocument/2006/relationships";
        string Relationships(params (string Type, string Target)[] parts) => $"<Relationships xmlns='{Transitional}package/2006/relationships'>"
            + string.Concat(parts.Select(part => $"<Relationship Id='{part.Type}' Type='{links}/{part.Type}' Target='{part.Target}'/>")) + "</Relationships>";
        (string Name, string Xml)[] parts =
        [
            ("_rels/.rels", Relationships(("officeDocument", "xl/workbook.xml"))),
            ("xl/_rels/workbook.xml.rels", Relationships(("worksheet", "worksheets/sheet1.xml"), ("styles", "styles.xml"))),
            ("xl/workbook.xml", $"<workbook xmlns='{main}' xmlns:r='{links}'>{settings}<sheets><sheet name='S' sheetId='1' r:id='worksheet'/></sheets></workbook>"),
            ("xl/styles.xml", $"<styleSheet xmlns='{main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs></styleSheet>"),
            ("xl/worksheets/sheet1.xml", $"<worksheet xmlns='{main}'><sheetData>{Headings}{rows}</sheetData>{after}</worksheet>"),
        ];
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, xml) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }

        return new FleetFiles([new DataFile("w.xlsx", stream.ToArray())], new(), "Pump", null, findings).Histories(findings)[0];
    }
}
