using System.Text.Json.Nodes;

namespace FleetReliability.App.Tests;

/// <summary>The expected values are worked by hand.</summary>
public class CalcTests
{
    [Theory]
    [InlineData("weibull:shape=2,scale=1000 --at 500 --mission 200 --units 100", "expectedFailures", 21.33721389)]
    [InlineData("exponential:rate=2e-6 --at 0 --target 0.99", "longestMission", 5025.167927)]
    [InlineData("exponential:rate=2e-6 --at 10", "fit", 2000.0)]
    [InlineData("exponential:rate=2e-6 --at 10", "percentPer1000Hours", 0.2)]
    [InlineData("exponential:rate=0.1 exponential:rate=0.4", "mean", 2.0)]
    [InlineData("exponential:rate=0.1,weight=0.25 exponential:rate=0.4,weight=0.75", "mean", 4.375)]
    [InlineData("uniform:min=10,max=30 --fraction 0.1", "life", 12.0)]
    [InlineData("uniform:min=10,max=30 --at 40", "hazard", null)]
    [InlineData("loglogistic:mu=1,sigma=1", "mean", null)]
    [InlineData("poisson:mean=1 --fraction 0.95", "quantile", 3.0)]
    [InlineData("k-out-of-n:needed=2,reliabilities=0.9/0.8/0.7", "reliability", 0.902)]
    [InlineData("mtbf:units=12,failed-at=200/500/625/800 --ended-by failure", "mtbf", 2131.25)]
    [InlineData("mtbf:time=1000,failures=0", "mtbf", null)]
    public async Task Calc_answers(string arguments, string key, double? expected)
    {
        var answers = JsonNode.Parse((await CommandLineTests.RunAsync(["calc", .. arguments.Split(' '), "--json"])).Output)!.AsObject();

        Assert.True(answers.ContainsKey(key));
        Assert.Equal(expected ?? double.NaN, (double?)answers[key] ?? double.NaN, 1e-6);
    }

    [Theory]
    [InlineData("wiebull:shape=2,scale=3", "Choose from weibull")]
    [InlineData("weibull:shape=2", "'scale' is missing")]
    [InlineData("weibull:shape=-2,scale=3", "shape cannot be '-2'. It must be above zero")]
    [InlineData("weibull:shape=2,scale=3 --mission 5", "need --at")]
    [InlineData("weibull:shape=2,scale=3,weight=0.5 exponential:rate=1", "Give every model a weight")]
    [InlineData("weibull:shape=2,scale=3,weight=0.5 exponential:rate=1,weight=0.4", "1 in total")]
    [InlineData("poisson:mean=2 --target 0.9", "--target has no meaning here")]
    [InlineData("poisson:mean=2 --at 1.5", "Give a whole count")]
    [InlineData("mtbf:units=12,failed-at=200/500", "Give duration=T")]
    public async Task Calc_refuses_with_the_remedy(string arguments, string message)
    {
        var (exit, output, errors) = await CommandLineTests.RunAsync(["calc", .. arguments.Split(' ')]);

        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(message, errors, StringComparison.Ordinal);
    }
}
