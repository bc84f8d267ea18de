using System.Text;

namespace FleetReliability.Testing;

/// <summary>Damages a file, as editing, truncation and bad transfers do.</summary>
internal static class Mutation
{
    private static readonly byte[][] Insertions =
    [
        [0xFF], [0xFF, 0xFE], [0xC3],
        .. ",|;|\t|\n|\r|\"|\"\"|\0|-|+|.|/|=|e400|NaN|99999999999999999999|0000-00-00|9999-12-31|2200-12-31|31/02/25|Total|€|\u202E|𝟘|٣|1e-320"
            .Split('|').Select(Encoding.UTF8.GetBytes),
    ];

    public static byte[] Of(byte[] content, Random random)
    {
        var bytes = content.ToList();
        for (var step = random.Next(1, 4); step > 0 && bytes.Count > 0; step--)
        {
            var at = random.Next(random.Next(4) == 0 ? Math.Min(bytes.Count, 60) : bytes.Count);
            var length = Math.Min(bytes.Count - at, random.Next(1, random.Next(2) == 0 ? 4 : 60));
            Action[] changes =
            [
                () => bytes[at] = (byte)random.Next(256),
                () => bytes[at] = (byte)('0' + random.Next(10)),
                () => bytes.RemoveRange(at, length),
                () => bytes.RemoveRange(at, random.Next(4) == 0 ? bytes.Count - at : 1),
                () => bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)),
                () => bytes.InsertRange(at, Insertions[random.Next(Insertions.Length)]),
            ];
            changes[random.Next(changes.Length)]();
        }

        return [.. bytes];
    }
}
