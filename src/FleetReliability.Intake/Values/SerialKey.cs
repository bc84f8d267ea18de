using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace FleetReliability.Intake.Values;

/// <summary>Serials and claim numbers are compared in any letter case, and otherwise exactly: 007 is not 7.</summary>
internal static class SerialKey
{
    private const ulong TopBits = 0x8080808080808080;

    public static string Of(string serial) => serial.ToUpperInvariant();

    /// <summary>The same in UTF-8. It is in <paramref name="room"/> if it is ASCII.</summary>
    public static ReadOnlySpan<byte> OfBytes(ReadOnlySpan<byte> serial, Span<byte> room)
    {
        if (serial.Length < sizeof(ulong))
        {
            return Ascii.ToUpper(serial, room, out var length) == OperationStatus.Done ? room[..length] : Unicode(serial);
        }

        // Eight letters at a time, the last eight overlapping. The top bit of a byte differs between the two sums only from a to z.
        var all = 0UL;
        for (var next = 0; next < serial.Length; next += sizeof(ulong))
        {
            var at = Math.Min(next, serial.Length - sizeof(ulong));
            var word = BinaryPrimitives.ReadUInt64LittleEndian(serial[at..]);
            var lower = ((word + 0x1F1F1F1F1F1F1F1F) ^ (word + 0x0505050505050505)) & TopBits;
            BinaryPrimitives.WriteUInt64LittleEndian(room[at..], word ^ (lower >> 2));
            all |= word;
        }

        return (all & TopBits) == 0 ? room[..serial.Length] : Unicode(serial);
    }

    /// <summary>Stands for a key among millions that are not kept. Two of ten million share one with a chance of 3 in a million.</summary>
    public static ulong Hash(string serial) => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(Of(serial)));

    /// <summary>Whether it is a long number as a spreadsheet shows it, with its last digits lost: 2.02503E+11 or 2E+11.</summary>
    public static bool IsRounded(ReadOnlySpan<byte> serial) =>
        serial is [>= (byte)'1' and <= (byte)'9', .. var rest, (byte)'E' or (byte)'e', (byte)'+', >= (byte)'0' and <= (byte)'9', >= (byte)'0' and <= (byte)'9']
        && rest is [] or [(byte)'.' or (byte)',', ..];

    /// <summary>Whether it holds only ASCII from the space to the tilde.</summary>
    public static bool IsPrintable(ReadOnlySpan<byte> serial)
    {
        if (serial.Length < sizeof(ulong))
        {
            return !serial.ContainsAnyExceptInRange((byte)' ', (byte)'~');
        }

        var outside = 0UL;
        for (var next = 0; next < serial.Length; next += sizeof(ulong))
        {
            var word = BinaryPrimitives.ReadUInt64LittleEndian(serial[Math.Min(next, serial.Length - sizeof(ulong))..]);
            outside |= word | (word + 0x0101010101010101) | ~(word + 0x6060606060606060);
        }

        return (outside & TopBits) == 0;
    }

    private static byte[] Unicode(ReadOnlySpan<byte> serial) => Encoding.UTF8.GetBytes(Of(Encoding.UTF8.GetString(serial)));
}
