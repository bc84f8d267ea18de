using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Warranty.Hazards;

/// <summary>H(t) = <paramref name="hazardRatio"/> · H₀(<paramref name="ageRatio"/> · t).</summary>
/// <param name="ageRatio">One unit of this life's age, in the units of the other's.</param>
internal sealed class ScaledLife(LifeDistribution life, double hazardRatio, double ageRatio = 1) : LifeDistribution
{
    public override double Hazard(double age) => hazardRatio * ageRatio * life.Hazard(ageRatio * age);

    public override double CumulativeHazard(double age) => hazardRatio * life.CumulativeHazard(ageRatio * age);
}
