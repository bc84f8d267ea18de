using FleetReliability.Intake.LifeTables;
using FleetReliability.Statistics.LifeData;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Intake.Tests;

/// <summary>Life tables as users of Minitab, JMP, SAS and R have them.</summary>
public class OtherToolsTests
{
    [Theory]
    [InlineData("Failure times,Suspensions|10,300|20,300|25,")]
    [InlineData("Failure Times,Censored Times|10,300|20,300|25,*")]
    [InlineData("F,S|10,300|20,300|25,")]
    [InlineData("Time to Failure,Qty,Time to Suspension,Qty|10,1,300,2|20,1,,|25,1,,")]
    [InlineData("Failure Time,Number Failed,Suspension Time,Number Suspended|10,1,300,2|20,1,,|25,1,,")]
    [InlineData("failures,freq_f,right_censored,freq_c|10,1,300,2|20,1,NA,NA|25,1,NA,NA")]
    [InlineData("event time,censor code,number of events|10,F,1|20,F,1|25,F,1|300,C,2")]
    [InlineData("time,event|10,1.00|20,1.00|25,1.00|300,0.00|300,0.00")]
    [InlineData("time,failures|10,1|20,1|25,1|300,0|300,0")]
    [InlineData("time,status,event,count|10,Failed,1,1|20,Failed,1,1|25,Failed,1,1|300,Censored,0,2")]
    public void Three_failures_and_two_survivors_are_read_in_each_layout(string table) => Assert.Equal(
        [Observation.Failure(10), Observation.Failure(20), Observation.Failure(25), Observation.Suspension(300, 2)], Read(table));

    [Theory]
    [InlineData("Start time,End time,Frequencies|*,1,4|1,2,6|2,*,790")]
    [InlineData("lower,upper,_FREQ_|.,1,4|1,2,6|2,.,790")]
    [InlineData("time1,time2,n|NA,1,4|1,2,6|2,Inf,790")]
    [InlineData("Start,End,Number|,1,4|1,2,6|2,,790")]
    public void Intervals_keep_their_frequencies(string table) =>
        Assert.Equal([Observation.LeftCensored(1, 4), Observation.Interval(1, 2, 6), Observation.Suspension(2, 790)], Read(table));

    [Fact]
    public void Times_to_failure_and_to_suspension_are_two_lists() => Assert.Equal(
        [Observation.Failure(120), Observation.Failure(340), Observation.Suspension(600)], Read("TTF,TTS|120,600|340,"));

    [Fact]
    public void Of_two_state_columns_that_agree_the_one_that_says_more_is_read() => Assert.Equal(
        [Observation.LeftCensored(10, 3), Observation.Suspension(10, 40)],
        Read("Hours,Result,Censoring Indicator,Count|10,Fail,Left,3|10,Pass,Right,40"));

    [Theory]
    [InlineData("Start,End,Wt|0,1,4|1,2,6|2,,790", "--column \"count=Wt\"")]
    [InlineData("hours,status,temp|10,F,80|20,S,80|30,F,90", "--column \"ignore=temp\"")]
    [InlineData("time,failures|10,3|20,2|30,5", "--column \"count=failures\"")]
    [InlineData("time,status,event|10,Failed,1|20,Censored,0|30,Failed,0", "line 4: Both 'status' and 'event'")]
    [InlineData("Time,State,No.|100,F,1|200,F,2|300,F,3|400,S,40", "--column \"count=No.\"")]
    public void Numbers_that_would_go_unread_are_a_question(string table, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<InputException>(() => Read(table)).Message, StringComparison.Ordinal);

    private static List<Observation> Read(string table) =>
    [
        .. LifeTableFile.Read(Csv("t.csv", table), new(), new Findings()).Select(row => row.Observation)
            .GroupBy(row => (row.Lower, row.Upper)).OrderBy(rows => rows.Key)
            .Select(rows => double.IsFinite(rows.Key.Upper) ? rows.Single() : Observation.Suspension(rows.Key.Lower, rows.Sum(row => row.Count))),
    ];
}
