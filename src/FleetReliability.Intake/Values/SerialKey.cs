using System.IO.Hashing;
using System.Text;

namespace FleetReliability.Intake.Values;

/// <summary>Serials and claim numbers are compared in any letter case, and otherwise exactly: 007 is not 7.</summary>
internal static class SerialKey
{
    public static string Of(string serial) => serial.ToUpperInvariant();

    /// <summary>Stands for a key among millions that are not kept. Two of ten million share one with a chance of 3 in a million.</summary>
    public static ulong Hash(ReadOnlySpan<byte> serial)
    {
        Span<byte> upper = stackalloc byte[Math.Min(serial.Length, Limits.NameLength)];
        return XxHash3.HashToUInt64(Ascii.ToUpper(serial, upper, out _) == System.Buffers.OperationStatus.Done
            ? upper
            : Encoding.UTF8.GetBytes(Of(Encoding.UTF8.GetString(serial))));
    }

    public static ulong Hash(string serial) => Hash(Encoding.UTF8.GetBytes(serial));
}
