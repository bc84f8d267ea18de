namespace FleetReliability.Warranty.Exposure;

/// <summary>Parts under watch between two ages of their unit, in days. They age by <paramref name="Pace"/> a day: 1, or their usage.</summary>
internal readonly record struct Stretch(Spell Part, double Until, double Pace, double Count)
{
    /// <summary>The part's age at an age of its unit, held to the stretch.</summary>
    public double LifeAt(double unitAge) => Pace * Math.Max(0, Math.Min(unitAge, Until) - Part.Born);

    public double LifeAt(DateOnly endOf) => LifeAt(Part.AgeAt(endOf));
}
