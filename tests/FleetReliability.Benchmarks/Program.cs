using System.Runtime.InteropServices;
using FleetReliability.Benchmarks;
using FleetReliability.Testing;

using var scratch = new Scratch();
using var databases = new Databases();
var million = new SimulatedFleet(scratch.PathOf("million"));
var groups = new OrderedDictionary<string, Func<Task>>
{
    ["fit"] = () => FitBenchmarks.RunAsync(scratch.PathOf("ages.csv")),
    ["analyze"] = () => AnalyzeBenchmarks.AgainstPeerAsync(million),
    ["import"] = () => ImportBenchmarks.RunAsync(million, databases),
    ["service"] = () => ServiceBenchmarks.RunAsync(million, databases),
    ["growth"] = () => AnalyzeBenchmarks.GrowthAsync(scratch),
    ["products"] = () => ServiceBenchmarks.ManyProductsAsync(scratch, databases),
};
if (args.Except(groups.Keys).Any())
{
    Console.Error.WriteLine($"Name any of {string.Join(", ", groups.Keys)}; or nothing, for them all.");
    return 2;
}

Console.WriteLine($"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}, {Environment.ProcessorCount} cores.\n");
Console.WriteLine("| Work | Time | Beside | Its time | Ratio |\n|---|---|---|---|---|");
foreach (var (_, run) in groups.Where(group => args.Length == 0 || args.Contains(group.Key)))
{
    await run();
}

return 0;
