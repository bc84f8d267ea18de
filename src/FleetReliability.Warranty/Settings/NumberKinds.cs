using System.Globalization;

namespace FleetReliability.Warranty.Settings;

/// <summary>A number between two limits.</summary>
/// <param name="noun">What a refusal asks for, such as "a Weibull shape".</param>
internal sealed class NumberKind(string placeholder, string noun, double least, double most, string example)
    : OptionKind<double>(placeholder)
{
    // An upper limit this high only keeps the arithmetic finite, so a refusal names it only if it was passed.
    private const double Vast = 1e9;

    /// <summary>Whether the limits themselves are refused.</summary>
    public bool ExcludesLimits { get; init; }

    /// <summary>Such as "a Weibull shape from 0.01 to 100".</summary>
    public string Description => ExcludesLimits
        ? $"{noun} between {Write(least)} and {Write(most)}"
        : $"{noun} from {Write(least)} to {Write(most)}";

    public bool Holds(double number) =>
        ExcludesLimits ? number > least && number < most : number >= least && number <= most;

    public override double Read(string setting, string text)
    {
        var number = Phrase.ReadNumber(text.Trim());
        if (number is { } given && Holds(given))
        {
            return given;
        }

        var wanted = most < Vast || number > most ? Description : $"{noun} of {Write(least)} or more";
        throw new SettingException(setting, text, $"Give {wanted}, such as {example}.");
    }
}

/// <summary>A whole number between two limits, which it may equal.</summary>
internal sealed class WholeKind(int least, int most) : OptionKind<int>("N")
{
    public override int Read(string setting, string text) =>
        int.TryParse(text.Trim(), CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw new SettingException(setting, text, $"Give a whole number from {least} to {most}.");
}

/// <summary>A number of months, written as <c>12m</c> in the API too.</summary>
internal sealed class MonthsKind(int least, int most) : OptionKind<int>("Nm")
{
    public override Type ApiType => typeof(string);

    public override int Read(string setting, string text) =>
        WarrantyTerms.ReadMonths(text) is { } months && months >= least && months <= most
            ? months
            : throw new SettingException(setting, text, $"Give {least} to {most} months, such as 12m.");

    public override string Write(int value) => $"{value}m";

    public override object ApiValue(int value) => Write(value);
}
