using FleetReliability.Charts;

namespace FleetReliability.Web.Calculators;

/// <summary>One figure, with its JSON key and its label for a person.</summary>
internal sealed record Answer(string Key, string Label, double? Raw)
{
    private const int Digits = 6;

    /// <summary>Null where the quantity is infinite or does not exist.</summary>
    public double? Value => double.IsFinite(Raw ?? double.NaN) ? Raw : null;

    /// <summary>A chance just short of 1 keeps enough digits to show by how much.</summary>
    public string Text => Value switch
    {
        { } whole when double.IsInteger(whole) && Math.Abs(whole) < 1e15 => Figure.Whole(whole),
        > 0.999 and < 1 => Figure.Precise(Value, Math.Min(16, 3 - (int)Math.Log10(1 - Value.Value))),
        _ => Figure.Precise(Value, Digits),
    };

    /// <summary>A failure rate per hour in the two forms that data sheets use.</summary>
    public static Answer[] Rates(double? perHour) =>
        [new("fit", "  in FIT, if ages are hours", perHour * 1e9), new("percentPer1000Hours", "  in % per 1,000 hours", perHour * 1e5)];
}
