using System.Text;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Tests;

public sealed class SerialKeyTests
{
    [Fact]
    public void Every_character_at_every_place_is_treated_as_the_string_functions_treat_it()
    {
        var serials =
            from length in Enumerable.Range(1, 18)
            from place in Enumerable.Range(0, length)
            from code in Enumerable.Range(0, 0x100)
            select "aZ0-zA9/mM_q{@`[bY"[..length].Remove(place, 1).Insert(place, $"{(char)code}");

        Assert.All(serials, serial =>
        {
            var bytes = Encoding.UTF8.GetBytes(serial);
            Assert.Equal(serial.ToUpperInvariant(), Encoding.UTF8.GetString(SerialKey.OfBytes(bytes, new byte[40])));
            Assert.Equal(serial.All(letter => letter is >= ' ' and <= '~'), SerialKey.IsPrintable(bytes));
        });
    }
}
