using FleetReliability.Testing;

namespace FleetReliability.App.Tests;

public class RepeatabilityTests
{
    [Fact]
    public async Task The_output_is_the_same_for_any_number_of_cores()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs the env command.");
        string[] analyze = ["analyze", Scratch.Sample("units.csv"), Scratch.Sample("returns.csv"), "--warranty", "24m", "--json"];
        Task<string> OnAsync(int cores) => Server.RunAsync(["env", $"DOTNET_PROCESSOR_COUNT={cores}", "dotnet", Server.Program, .. analyze]);

        Assert.Equal(await OnAsync(1), await OnAsync(7));
    }
}
