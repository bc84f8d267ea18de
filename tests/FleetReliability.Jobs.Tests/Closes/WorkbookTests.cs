using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;
using FleetReliability.Testing;

namespace FleetReliability.Jobs.Tests.Closes;

public class WorkbookTests(Databases databases) : CloseTest(databases)
{
    private static readonly XNamespace Sheets = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    [Fact]
    public async Task LibreOffice_works_every_formula_out_to_the_figure_that_was_booked()
    {
        var office = Scratch.FindProgram("soffice");
        Assert.SkipWhen(office is null, "LibreOffice is not installed.");
        await OpenAsync(Databases.Sqlite, "=1+1", "Pump", "Fan");
        await SetAsync("Fan", "currency=CHF;discount=0.05");
        await BookAsync(1);
        var draft = await DraftAsync(2);
        await AdjustAsync(draft, "Pump", "1234.56");
        var booked = await BookAsync(draft);
        using var scratch = new Scratch();
        var (ours, bare) = (scratch.PathOf("ours.xlsx"), scratch.PathOf("bare.xlsx"));
        await File.WriteAllBytesAsync(ours, await booked.WorkbookAsync(Store));
        File.Copy(ours, bare);
        RemoveResults(bare);

        string[] arguments =
            [$"-env:UserInstallation={new Uri(scratch.PathOf("profile"))}", "--headless", "--convert-to", "xlsx", "--outdir", scratch.PathOf("out"), bare];
        using var process = Process.Start(new ProcessStartInfo(office, arguments) { RedirectStandardOutput = true })!;
        await process.WaitForExitAsync();

        var (expected, worked) = (Results(ours), Results(scratch.PathOf("out/bare.xlsx")));
        Assert.Equal(expected.Keys.Order(), worked.Keys.Order());
        Assert.All(expected, cell => Assert.True(Math.Abs(cell.Value - worked[cell.Key]) < 0.001, $"{cell.Key} is {worked[cell.Key]}, not {cell.Value}."));

        // Fan and its total come first, and then two products and theirs.
        Assert.Equal(booked.Statement!.Totals.Select(total => (double)total.Closing), [worked["sheet1.xml!G3"], worked["sheet1.xml!G6"]]);
        Assert.DoesNotContain(worked.Keys, cell => cell.Contains("!A", StringComparison.Ordinal));
    }

    private static IEnumerable<XElement> Formulas(XDocument sheet) => sheet.Descendants(Sheets + "c").Where(cell => cell.Element(Sheets + "f") is not null);

    private static bool IsSheet(ZipArchiveEntry entry) => entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal);

    private static void RemoveResults(string path)
    {
        using var book = ZipFile.Open(path, ZipArchiveMode.Update);
        foreach (var entry in book.Entries.Where(IsSheet))
        {
            using var stream = entry.Open();
            var sheet = XDocument.Load(stream);
            Formulas(sheet).Elements(Sheets + "v").Remove();
            stream.SetLength(0);
            sheet.Save(stream);
        }
    }

    // A cell may leave its address to its place in the row.
    private static Dictionary<string, double> Results(string path)
    {
        using var book = ZipFile.OpenRead(path);
        var results = new Dictionary<string, double>();
        foreach (var entry in book.Entries.Where(IsSheet))
        {
            using var stream = entry.Open();
            foreach (var cell in Formulas(XDocument.Load(stream)))
            {
                var address = (string?)cell.Attribute("r") ?? $"{(char)('A' + cell.ElementsBeforeSelf().Count())}{cell.Parent!.Attribute("r")!.Value}";
                results[$"{entry.Name}!{address}"] = double.Parse(cell.Element(Sheets + "v")!.Value, CultureInfo.InvariantCulture);
            }
        }

        return results;
    }
}
