using System.IO.Hashing;
using System.Text;

namespace FleetReliability.Intake.Values;

/// <summary>Serials and claim numbers are compared in any letter case, and otherwise exactly: 007 is not 7.</summary>
internal static class SerialKey
{
    public static string Of(string serial) => serial.ToUpperInvariant();

    /// <summary>The same in UTF-8. It is in <paramref name="room"/> if it is ASCII.</summary>
    public static ReadOnlySpan<byte> OfBytes(ReadOnlySpan<byte> serial, Span<byte> room)
    {
        var all = 0;
        for (var index = 0; index < serial.Length; index++)
        {
            all |= serial[index];
            room[index] = (byte)(serial[index] - ((uint)(serial[index] - 'a') <= 'z' - 'a' ? 'a' - 'A' : 0));
        }

        return all < 0x80 ? room[..serial.Length] : Encoding.UTF8.GetBytes(Of(Encoding.UTF8.GetString(serial)));
    }

    /// <summary>Stands for a key among millions that are not kept. Two of ten million share one with a chance of 3 in a million.</summary>
    public static ulong Hash(string serial) => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(Of(serial)));
}
