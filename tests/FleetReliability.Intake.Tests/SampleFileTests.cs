using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.LifeTables;
using FleetReliability.Intake.Sources;
using FleetReliability.Testing;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake.Tests;

/// <summary>Each file in samples/, saved in other ways, and damaged.</summary>
public class SampleFileTests
{
    private static readonly string[] Names = [.. Directory.GetFiles(Scratch.Sample(""), "*.csv").Select(path => Path.GetFileName(path)).Order()];

    public static TheoryData<string> Samples => [.. Names];

    public static MatrixTheoryData<string, string> Resavings => new(Names, Resaving.Ways.Keys);

    [Theory]
    [MemberData(nameof(Resavings))]
    public void A_sample_saved_in_another_way_gives_the_clean_result(string sample, string way) =>
        Assert.Equal(Digest(sample, Bytes(sample)), Digest(sample, Resaving.Ways[way](Rows(sample))));

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_damaged_sample_is_read_or_refused_and_never_crashes(string sample)
    {
        var (random, refused) = (new Random(11), 0);
        byte[][] forms = [Bytes(sample), .. Resaving.Ways.Values.Select(way => way(Rows(sample)[..15])), WorkbookTests.Fixture("awkward.xls")];
        for (var round = 0; round < 400; round++)
        {
            var fault = Record.Exception(() => Digest(sample, Mutation.Of(forms[round % 2 * random.Next(forms.Length)], random)));
            Assert.True(fault is null or InputException or SettingException, $"Round {round}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 390);
    }

    private static byte[] Bytes(string sample) => File.ReadAllBytes(Scratch.Sample(sample));

    private static string[][] Rows(string sample) => [.. File.ReadLines(Scratch.Sample(sample)).Select(line => line.Split(','))];

    private static string Digest(string sample, byte[] content)
    {
        using var file = new DataFile(sample, content);
        var findings = new Findings();
        if (sample == "life-table.csv")
        {
            return string.Join('\n', LifeTableFile.Read(file, new(), findings));
        }

        var other = sample switch { "units.csv" => "returns.csv", "returns.csv" or "claim-lines.csv" => "units.csv", _ => null };
        var files = new FleetFiles(other is null ? [file] : [file, new(other, Bytes(other))], new(), null, "fleet", findings);
        return string.Concat(files.Histories(findings).Select(history => history.Fingerprint())) + files.Dates.Last;
    }
}
