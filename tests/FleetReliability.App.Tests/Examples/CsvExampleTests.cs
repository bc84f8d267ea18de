using System.Text;
using FleetReliability.Intake;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.LifeTables;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Tables;
using FleetReliability.Store;
using FleetReliability.Store.Imports;
using FleetReliability.Testing;

namespace FleetReliability.App.Tests.Examples;

/// <summary>Each is read with no options. Returns and events are of the units that their page lists first.</summary>
public class CsvExampleTests(Databases databases)
{
    // Under these headings of docs/data.md, a file must be taken for the layout that the heading names.
    private static readonly Dictionary<string, FileKind> KindByHeading = new()
    {
        ["Units"] = FileKind.Units,
        ["A unit's own warranty"] = FileKind.Units,
        ["Returns"] = FileKind.Returns,
        ["One sheet"] = FileKind.UnitsAndReturns,
        ["Events"] = FileKind.Events,
        ["Nevada charts"] = FileKind.NevadaChart,
        ["Life tables"] = FileKind.LifeTable,
    };

    public static TheoryData<string> Places => Example.PlacesOf("csv");

    [Theory]
    [MemberData(nameof(Places))]
    public async Task It_is_read_whole_as_the_layout_that_it_shows(string place)
    {
        var example = Example.At(place);
        var kind = KindOf(example);
        if (example.Page == "docs/data.md")
        {
            Assert.Equal(KindByHeading[example.Heading], kind);
        }

        if (kind == FileKind.LifeTable)
        {
            Assert.NotEmpty(LifeTableFile.Read(FileOf(example), new ReadOptions(), new Findings()));
            return;
        }

        var store = await FleetStore.OpenAsync(databases.Create(Databases.Sqlite), TimeProvider.System);
        if (kind is FileKind.Returns or FileKind.Events)
        {
            var units = Example.All
                .Where(other => other.Page == example.Page && other.Language == "csv")
                .First(other => KindOf(other) == FileKind.Units);
            await ImportAsync(store, units);
        }

        var imported = await ImportAsync(store, example);

        var table = Assert.Single(imported.Account.Tables);
        Assert.Equal(example.Text.Split('\n').Length - 1, table.Rows);
        Assert.DoesNotContain(table.Columns, column => column.ReadAs == "ignore");
        Assert.True(imported.Import.Added + imported.Import.Updated > 0, "Nothing was stored.");
    }

    private static DataFile FileOf(Example example) => new("example.csv", Encoding.UTF8.GetBytes(example.Text));

    // A user says which files are life tables, by giving them to 'fleetrel fit'. Here the heading says so.
    private static FileKind? KindOf(Example example)
    {
        var isLifeTable = example.Heading.Contains("life table", StringComparison.OrdinalIgnoreCase);
        return TableSet.Find([FileOf(example)], isLifeTable, new ReadOptions()).Single().Kind;
    }

    // The files that name no product need one.
    private static Task<ImportResult> ImportAsync(FleetStore store, Example example)
    {
        var namesProduct = example.Text.Split('\n')[0].Split(',').Contains("product");
        var addsUnits = KindOf(example) is not (FileKind.Returns or FileKind.Events);
        return store.ImportAsync([FileOf(example)], new ImportOptions(addsUnits && !namesProduct ? "Example" : null));
    }
}
