using FleetReliability.Store.Closes;
using FleetReliability.Testing;
using FleetReliability.Warranty.Closing;

namespace FleetReliability.Store.Tests.Formats;

public class StoredCloseTests
{
    // The options are guarded with the results.
    [Fact]
    public void No_key_of_a_stored_close_is_lost_or_changes_its_type()
    {
        var recorded = File.ReadAllLines(Path.Combine(Scratch.Repository, "tests/FleetReliability.Store.Tests/Formats/close.txt"));
        var shape = JsonShape.Of<ProductClose>("figures").Concat(JsonShape.Of<CloseStatement>("statement"))
            .Concat(JsonShape.Of<LedgerEntry>("claim")).Concat(JsonShape.Of<CloseInput>("input"))
            .Select(slot => slot.ToString()).Where(line => !line.Contains(".options.", StringComparison.Ordinal)).ToList();

        var found = Path.Combine(AppContext.BaseDirectory, "close-shape.txt");
        File.WriteAllLines(found, shape);
        Faults.AssertNone(
            [.. shape.Except(recorded).Select(line => $"added: {line}"), .. recorded.Except(shape).Select(line => $"gone: {line}")],
            $"Booked closes are read for ever, so a key is never removed or changed. If you have only added optional ones, copy {found} to close.txt.");
    }
}
