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
            Csv("t.csv", "time,state,count,time_from,entry|10,,,,|20,s,3,,5|30,I,2,25,|40,L,1,,|50,F,0,,|0,F,4,,"), new ReadOptions(), findings);

        Observation[] expected =
        [
            Observation.Failure(10), Observation.Suspension(20, 3, 5), Observation.Interval(25, 30, 2),
            Observation.LeftCensored(40), Observation.LeftCensored(10, 4),
        ];
        Assert.Equal(expected, rows.Select(row => row.Observation));
        Assert.Equal(["blank-state", "zero-age"], findings.Notes.Select(note => note.Code));
    }

    // Each holds failures at 10 and 20 and two survivors at 30.
    [Theory]
    [InlineData("Number in State\tState F or S\tState End Time|1\tF\t10|1\tF\t20|2\tS\t30", "")]
    [InlineData("Kilometers,Failure Mode,Qty|10,Seal,1|20,Belt,1|30,Censored,2", "")]
    [InlineData("Hours,Censoring Indicator,Count,Truncation Indicator|10,Failed,1,None|20,failed,1,None|30,Right,2,None", "")]
    [InlineData("time,failed,n|10,1,1|20,1,1|30,0,2", "")]
    [InlineData("time,censored,freq|10,0,1|20,no,1|30,1,2", "")]
    [InlineData("time,status,count|10,2,1|20,2,1|30,1,2", "2")]
    [InlineData("Lower,Upper,Count|10,10,1|20,20,1|30,*,2", "")]
    [InlineData("Time,Failures,Suspensions|10,1,0|20,1,|30,0,2", "")]
    [InlineData("Unit,Hours,No. of pcs|a,10,1|b,20,1|c,30+,2|MTBF,45,|Std dev,9,", "")]
    [InlineData("10|20|30+|30+", "")]
    [InlineData("10, 20, 30+, 30+", "")]
    [InlineData("Test 4;;||Cycles;Result;Count|10,0;Fail;1|20,0;Fail;1|30,0;Runout;2|Total;;4", "")]
    public void Everyday_layouts_give_the_same_observations(string lines, string failureCode)
    {
        var options = failureCode == "" ? new ReadOptions() : new ReadOptions().With("failureCode", failureCode);

        var units = LifeTableFile.Read(Csv("t.csv", lines), options, findings)
            .SelectMany(row => Enumerable.Repeat((row.Observation.Lower, row.Observation.Upper), (int)row.Observation.Count));

        Assert.Equal([(10, 10), (20, 20), (30, double.PositiveInfinity), (30, double.PositiveInfinity)], units);
    }

    [Fact]
    public void Truncation_hours_are_the_entry_age_and_their_indicator_is_no_state() => Assert.Equal(
        [Observation.Failure(10, 1, 4), Observation.Failure(20)],
        LifeTableFile.Read(Csv("t.csv", "Hours,Truncation Hours,Truncation Indicator|10,4,Left|20,0,None"), new(), findings).Select(row => row.Observation));

    [Fact]
    public void A_last_age_that_is_the_sum_of_the_others_is_no_total_if_it_has_a_state() =>
        Assert.Equal(4, LifeTableFile.Read(Csv("t.csv", "time,state,mechanism|1,F,Seal|2,F,Seal|3,F,Seal|6,S,"), new(), findings).Count);

    [Theory]
    [InlineData("time|5|-3", "t.csv, line 3, column time: '-3'")]
    [InlineData("time,state|5,1", "t.csv, line 2, column state: The column holds '1', and tools disagree")]
    [InlineData("time,state|5,I", "t.csv, line 2, column state: 'I' needs")]
    [InlineData("time,state,time_from|5,I,5", "t.csv, line 2, column time_from: '5' is not before")]
    [InlineData("time,state,time_from|5,F,2", "t.csv, line 2, column time_from: '2' is read only in state I")]
    [InlineData("time,entry|5,6", "t.csv, line 2, column entry: '6' is after")]
    [InlineData("time,entry|5,5", "t.csv, line 2, column entry: '5' is the age of the failure")]
    [InlineData("Hours,Failure Mode|5,Seal|6,", "t.csv, line 3, column Failure Mode: A blank could mark a survivor")]
    [InlineData("time,censor|5,0|6,1", "t.csv, line 2, column censor: The column holds '0', '1', and tools disagree")]
    [InlineData("size,state|5,F", "t.csv, line 1: A life table needs a column of ages")]
    [InlineData("Time,Failures,Survivors|100,2,14|200,1,13|300,3,10", "t.csv, line 1, column Survivors: These seem to be the same survivors")]
    [InlineData("Unit,Hours|1,100|2,200|3,300|,600", "t.csv, line 5: This last age is the sum")]
    [InlineData("time", "t.csv: No unit has an age above zero")]
    [InlineData("", "t.csv: The file is empty")]
    public void A_bad_table_is_refused_with_its_place_and_value(string lines, string message) => Assert.StartsWith(
        message, Assert.Throws<InputException>(() => LifeTableFile.Read(Csv("t.csv", lines), new(), findings)).Message, StringComparison.Ordinal);
}
