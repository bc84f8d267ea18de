using FleetReliability.Intake.Fleets;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Intake.Tests;

public class SeenUnitsTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_serial_counts_once_in_any_order_and_letter_case(bool isSorted)
    {
        var random = new Random(1);
        string[] Serials(int count) => [.. Enumerable.Range(0, count).Select(k => $"{(random.Next(2) == 0 ? "ab" : "AB")}{random.Next(40_000)}")];
        var (first, second) = (Serials(30_000), Serials(5000));
        first = isSorted ? [.. first.OrderBy(serial => (serial.Length, serial.ToUpperInvariant()))] : first;
        static string Lines(string[] serials) => $"serial,in_service|{string.Join('|', serials.Select(serial => $"{serial},2025-01-01"))}";

        var files = new FleetFiles([Csv("a.csv", Lines(first)), Csv("b.csv", Lines(second))], new(), "Pump", null, new Findings());

        Assert.Equal(first.Concat(second).Distinct(StringComparer.OrdinalIgnoreCase), files.Units().Select(unit => unit.Serial));
    }
}
