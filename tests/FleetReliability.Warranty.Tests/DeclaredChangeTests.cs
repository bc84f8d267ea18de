using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

public class DeclaredChangeTests
{
    private static readonly DateOnly December = new(2024, 12, 1);
    private static readonly DateOnly March = new(2025, 3, 15);

    [Fact]
    public void A_list_is_read_earliest_first_with_or_without_its_optional_parts() => Assert.Equal(
        [new(December, "Seal: lip", "Viton, d=3"), new(March, null, ""), new(March, "Fan", "\"Quiet\" blades")],
        DeclaredChange.Parse(" 2025-03-15 ;; 2024-12-01 : Seal: lip = Viton, d=3;2025-03-15:Fan=\"Quiet\" blades;"));

    [Theory]
    [InlineData("Seal", "Viton lip; 2025-01-01:Fan=new spring")]
    [InlineData("R=0", "a=b")]
    [InlineData("Seal; lip", "")]
    [InlineData("\"Seal\"", "\"Viton\"")]
    [InlineData("3/4\" hose", "\"")]
    [InlineData(null, "\";\"\";=")]
    public void Any_label_and_description_come_back_as_they_were_given(string? mechanism, string description)
    {
        DeclaredChange[] changes = [new(December, mechanism, description), new(March, "Fan", "1/2\"")];

        Assert.Equal(changes, DeclaredChange.Parse(DeclaredChange.Write(changes)));
    }

    [Theory]
    [InlineData("December", "year-month-day")]
    [InlineData("2024-12-01:", "year-month-day")]
    [InlineData("2024-12-01=Viton; new spring", "in double quotes")]
    [InlineData("2024-12-01=one\ntwo", "one line")]
    [InlineData("2024-12-01:Seal; 2024-12-01:SEAL=again", "given twice")]
    public void A_slip_is_refused_with_its_remedy(string text, string remedy) => Assert.Contains(
        remedy, Assert.Throws<SettingException>(() => DeclaredChange.Parse(text)).Remedy, StringComparison.Ordinal);

    [Theory]
    [InlineData("2024-12-01:seal=Viton; 2025-03-15", "A=B", "2024-12-01:\"A=B\"=Viton; 2025-03-15")]
    [InlineData("2024-12-01:Seal=Viton; 2024-12-01:Leak=Lip", "Leak", "2024-12-01:Leak=Lip")]
    [InlineData("2024-12-01:Seal=Viton; 2024-12-01:Leak", "Leak", "2024-12-01:Leak=Viton")]
    [InlineData("2024-12-01:Fan", "Leak", "2024-12-01:Fan")]
    public void A_change_follows_its_mechanism_through_a_rename_or_a_merge(string before, string name, string after) =>
        Assert.Equal(after, new AnalysisOptions { Change = before }.WithMechanismRenamed("Seal", name).Change);
}
