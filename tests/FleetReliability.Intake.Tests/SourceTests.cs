using System.Buffers.Binary;
using System.Text;
using FleetReliability.Intake.LifeTables;
using FleetReliability.Intake.Sources;

namespace FleetReliability.Intake.Tests;

/// <summary>Encodings, files that hold no table, and limits.</summary>
public class SourceTests
{
    [Theory]
    [InlineData("windows-1251", "Утечка масла")]
    [InlineData("shift_jis", "軸受の摩耗")]
    [InlineData("windows-1250", "Łożysko")]
    public void A_code_page_that_is_not_Western_is_asked_for_rather_than_garbled(string page, string label)
    {
        var content = CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes($"time,mechanism\n5,{label}");

        Assert.Contains("--encoding", Refusal(content), StringComparison.Ordinal);
        Assert.Equal(label, LifeTableFile.Read(new("t", content), new ReadOptions().With("encoding", page), new Findings())[0].Mechanism);
    }

    [Theory]
    [InlineData("%PDF-1.7", "", 0, "This is a PDF")]
    [InlineData("<html><table>", "", 0, "HTML or XML")]
    [InlineData("PK\u0003\u0004", "x", 99, "damaged")]
    [InlineData("time", ",x", Limits.Columns, "more than 1,000 columns")]
    [InlineData("time,mechanism\n5,", "x", Limits.NameLength + 1, "longer than 200 characters")]
    [InlineData("time,mechanism\n5,", "x", 3 * Limits.RowBytes, "longer than 1 MB")]
    [InlineData("time,state\n5,F", "\nx,F", Limits.BadRows + 9, "Reading stopped here")]
    public void What_is_no_table_or_is_past_a_limit_is_refused(string start, string filler, int times, string message) =>
        Assert.Contains(message, Refusal(Encoding.UTF8.GetBytes(start + string.Concat(Enumerable.Repeat(filler, times)))), StringComparison.Ordinal);

    [Fact]
    public void A_workbook_is_refused_by_its_declared_size_before_it_is_unpacked()
    {
        var content = WorkbookTests.Fixture("awkward.xlsx");
        BinaryPrimitives.WriteInt32LittleEndian(content.AsSpan(content.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24), int.MaxValue);

        Assert.Contains("unpacks to more than 1 GB", Refusal(content), StringComparison.Ordinal);
    }

    private static string Refusal(byte[] content) =>
        Assert.Throws<InputException>(() => LifeTableFile.Read(new DataFile("t", content), new(), new Findings())).Message;
}
