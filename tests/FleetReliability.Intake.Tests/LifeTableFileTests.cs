using FleetReliability.Intake.LifeTables;
using FleetReliability.Statistics.LifeData;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Intake.Tests;

public class LifeTableFileTests
{
    private readonly Findings findings = new();

    [Fact]
    public void Each_state_becomes_its_observation()
    {
        var rows = LifeTableFile.Read(
            Csv("t.csv", "time,state,count,time_from,entry|10,,,,|20,s,3,,5|30,I,2,25,|40,L,1,,|50,F,0,,|0,F,4,,"), findings);

        Observation[] expected =
        [
            Observation.Failure(10), Observation.Suspension(20, 3, 5), Observation.Interval(25, 30, 2),
            Observation.LeftCensored(40), Observation.LeftCensored(10, 4),
        ];
        Assert.Equal(expected, rows.Select(row => row.Observation));
        Assert.Equal(["blank-state", "zero-age"], findings.Notes.Select(note => note.Code));
    }

    [Theory]
    [InlineData("time|5|-3", "t.csv, line 3, column time: '-3'")]
    [InlineData("time,state|5,1", "t.csv, line 2, column state: '1' is not a state")]
    [InlineData("time,state|5,I", "t.csv, line 2, column state: 'I' needs")]
    [InlineData("time,state,time_from|5,I,5", "t.csv, line 2, column time_from: '5' is not before")]
    [InlineData("time,time_from|5,2", "t.csv, line 2, column time_from: '2' is read only in state I")]
    [InlineData("time,entry|5,6", "t.csv, line 2, column entry: '6' is after")]
    [InlineData("time,entry|5,5", "t.csv, line 2, column entry: '5' is the age of the failure")]
    [InlineData("time,mechanism|5,Censored", "t.csv, line 2, column mechanism: 'Censored' seems to mark a survivor")]
    [InlineData("time,status|5,0", "t.csv, line 1: With no 'state' column every row would count as a failure, and 'status'")]
    [InlineData("hours|5", "t.csv, line 1: A life table needs a 'time' column")]
    [InlineData("time", "t.csv: No unit has an age above zero")]
    [InlineData("", "t.csv: The file is empty")]
    public void A_bad_table_is_refused_with_its_place_and_value(string lines, string message) => Assert.StartsWith(
        message, Assert.Throws<InputException>(() => LifeTableFile.Read(Csv("t.csv", lines), findings)).Message, StringComparison.Ordinal);
}
